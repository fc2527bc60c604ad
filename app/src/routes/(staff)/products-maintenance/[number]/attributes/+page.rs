use model::catalogue::{ATTRIBUTE_PREFIX, Product};

use crate::prelude::*;

/// The stored attributes, which leaves room in a form for its other fields.
const MOST_SHOWN: usize = 990;

#[action]
async fn save(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
    form: FormData,
) -> Result {
    let (name, value) = (form.text("new_name"), form.text("new_value"));
    let added = match (name.trim(), value.trim()) {
        ("", "") => None,
        ("", _) => return fail(422, [("new_name", t!("Enter a name."))]),
        (_, "") => return fail(422, [("new_value", t!("Enter a value."))]),
        _ => Some((name, value)),
    };
    let stored = form
        .values
        .iter()
        .filter_map(|(field, value)| Some((field.strip_prefix(ATTRIBUTE_PREFIX)?, value)));
    let attributes =
        stored.chain(added).map(|(name, value)| (name.to_owned(), value.to_owned())).collect();
    let changes = model::catalogue::ProductForm {
        attributes: Some(Some(attributes)),
        version: Some(form.text("version").to_owned()),
        ..Default::default()
    };
    super::super::conflict::save_part(db, actor, &number, changes).await?;
    event.notify(t!("Saved the attributes."));
    Ok(())
}

pub fn view(parent: Data<Product>) -> impl IntoView {
    let form = SAVE.form();
    let stored = move || parent.get().attributes.clone().into_iter().take(MOST_SHOWN).enumerate();
    view! {
        <Panel title=t!("Attributes") about=t!("Empty a field to remove it. A new attribute is private.")>
            <Form action=form class="stack">
                <FormMessage />
                {move || form.error("attributes").map(|cause| view! { <p class="callout danger" role="alert">{from_kit(&cause)}</p> })}
                <For each=stored key=Clone::clone let((place, (name, value)))>
                    <Value place name value />
                </For>
                <div class="field-row">
                    <Field name="new_name" label=t!("New attribute") />
                    <Field name="new_value" label=t!("Its value") />
                </div>
                <Input name="version" value=parent.map(|product| product.version.to_string()) attr:r#type="hidden" />
                <p class="actions">
                    <Submit>{t!("Save attributes")}</Submit>
                    <a href=href!("/products-attributes")>{t!("Choose which ones visitors see")}</a>
                </p>
            </Form>
        </Panel>
    }
}

#[component]
fn Value(place: usize, name: String, value: String) -> impl IntoView {
    let (id, field) = (format!("attribute-{place}"), format!("{ATTRIBUTE_PREFIX}{name}"));
    let value = untrack(|| use_form().value(&field)).unwrap_or(value);
    // An `<input>` would drop the line breaks, and Leptos does not escape what is in a `<textarea>`.
    let control = if value.contains('\n') {
        let html = value.replace('&', "&amp;").replace('<', "&lt;");
        view! { <textarea id=id.clone() name=field rows="3" inner_html=html></textarea> }.into_any()
    } else {
        view! { <input id=id.clone() name=field value=value /> }.into_any()
    };
    view! { <div class="field"><label for=id><bdi>{name}</bdi></label>{control}</div> }
}
