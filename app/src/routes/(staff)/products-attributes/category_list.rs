use model::catalogue::{Branch, Category, CategoryDetails};

use super::{
    naming::{MoveUp, Naming},
    page::{CHANGE_CATEGORY, DELETE_CATEGORY},
};
use crate::prelude::*;

#[component]
pub fn CategoryList(branches: Signal<Vec<Branch>>) -> impl IntoView {
    let rows = move || branches.get().into_iter().map(row).collect_view();
    let nothing = || view! { <p class="muted">{t!("There are none yet. Give a product one, such as Lighting > Desk lamps.")}</p> };
    view! {
        <Panel title=t!("Categories") about=t!("A change to one takes in those below it.")>
            <Show when=move || !branches.read().is_empty() fallback=nothing>
                <Form action=CHANGE_CATEGORY.keyed_form("list") class="stack">
                    <FormMessage />
                    <ul class="rows tree">{rows}</ul>
                </Form>
            </Show>
        </Panel>
    }
}

fn row(Branch { path, position, products: count, drafts }: Branch) -> impl IntoView {
    let (depth, step) =
        (Category::lineage(&path).count().min(5), Category::split(&path).1.to_owned());
    let unpublished = (drafts > 0).then(|| {
        format!(", {}", plural!(drafts, "{count} not published", "{count} not published"))
    });
    view! {
        <li data-depth=depth>
            <div>
                <a href=href!("/products-attributes").query("category", &path) aria-label=path.clone()><bdi>{step}</bdi></a>
                <p class="muted">{products(count)} {unpublished}</p>
            </div>
            <MoveUp subject=path.clone() place=position as usize />
        </li>
    }
}

#[component]
pub fn CategoryEditor(
    branch: Branch,
    details: CategoryDetails,
    paths: Vec<String>,
) -> impl IntoView {
    let (subject, doomed, place) = (branch.path.clone(), branch.path, branch.position as usize);
    let hint = t!("The whole path, as Lighting > Desk lamps. Another category's merges the two.");
    let CategoryDetails { title, description, .. } = details;
    let statuses = [
        ("", t!("Leave them as they are")),
        ("true", t!("Publish them")),
        ("false", t!("Make them drafts")),
    ];
    view! {
        <Panel title=t!("Change a category")>
            <Form action=CHANGE_CATEGORY class="stack">
                <Naming subject place others=paths hint />
                <Field
                    name="title"
                    label=t!("Title")
                    value=title
                    hint=t!("What customers see it as. Left blank, it is the last step of its name.")
                />
                <Field
                    name="description"
                    label=t!("Description")
                    kind="textarea"
                    value=description
                    hint=t!("Markdown, at the top of its page.")
                />
                <Select name="shown" label=t!("Its products") options=statuses.map(|(value, text)| (value.into(), text.into())).into() />
                <p class="actions"><Submit>{t!("Save")}</Submit><a href=href!("/products-attributes")>{t!("Cancel")}</a></p>
            </Form>
            <Confirm label=t!("Delete category") question=t!("Its products go to the category above it, or to none.") form=DELETE_CATEGORY>
                <button class="button danger" name="subject" value=doomed>{t!("Yes, delete it")}</button>
            </Confirm>
        </Panel>
    }
}
