use model::catalogue::Attribute;

use super::{
    naming::{MoveUp, Naming},
    page::{CHANGE_ATTRIBUTE, DELETE_ATTRIBUTE},
};
use crate::prelude::*;

#[component]
pub fn AttributeList(attributes: Signal<Vec<Attribute>>) -> impl IntoView {
    let rows = move || attributes.get().into_iter().enumerate().map(row).collect_view();
    let nothing = || view! { <p class="muted">{t!("There are none yet. An import makes one of each column that is no field.")}</p> };
    view! {
        <Panel title=t!("Attributes") about=t!("Your own columns. Visitors see the public ones on a product's page, in this order.")>
            <Show when=move || !attributes.read().is_empty() fallback=nothing>
                <Form action=CHANGE_ATTRIBUTE.keyed_form("list") class="stack">
                    <FormMessage />
                    <ul class="rows">{rows}</ul>
                </Form>
            </Show>
        </Panel>
    }
}

fn row(
    (place, Attribute { name, public, products: count, example }): (usize, Attribute),
) -> impl IntoView {
    let (field, label) =
        if public { ("hide", t!("Make private")) } else { ("show", t!("Make public")) };
    view! {
        <li>
            <div>
                <a href=href!("/products-attributes").query("attribute", &name)><bdi>{name.clone()}</bdi></a> " "
                {public.then(|| view! { <span class="badge success">{t!("Public")}</span> })}
                <p class="muted">{products(count)} " · " <bdi>{example}</bdi></p>
            </div>
            <MoveUp subject=name.clone() place />
            <button class="button" name=field value=name.clone() aria-label=format!("{label}: {name}")>{label}</button>
        </li>
    }
}

#[component]
pub fn AttributeEditor(attribute: Attribute, place: usize, names: Vec<String>) -> impl IntoView {
    let (subject, doomed) = (attribute.name.clone(), attribute.name);
    let hint = t!(
        "Another attribute's name merges the two, which are then public only if both were. Imports follow a new name."
    );
    view! {
        <Panel title=t!("Change an attribute")>
            <Form action=CHANGE_ATTRIBUTE class="stack">
                <Naming subject place others=names hint />
                <p class="actions"><Submit>{t!("Save")}</Submit><a href=href!("/products-attributes")>{t!("Cancel")}</a></p>
            </Form>
            <Confirm
                label=t!("Delete attribute")
                question=t!("It is taken off every product. Their histories keep the values.")
                form=DELETE_ATTRIBUTE
            >
                <button class="button danger" name="subject" value=doomed>{t!("Yes, delete it")}</button>
            </Confirm>
        </Panel>
    }
}
