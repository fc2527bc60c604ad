use model::{Paged, catalogue::SortKey};
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::{layout::Choices, page::BULK};
use crate::prelude::*;

const FILTERS: [&str; 7] =
    ["q", "status", "category", "min_price", "max_price", "in_stock", "variant_of"];

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Line {
    number: String,
    name: String,
    /// Its category, and what it is a variant of.
    remarks: String,
    price: Option<String>,
    stock: Option<i32>,
    is_draft: bool,
}

#[cfg(not(target_arch = "wasm32"))]
impl From<model::catalogue::Product> for Line {
    fn from(product: model::catalogue::Product) -> Self {
        let parent = product.variant_of.as_ref().map(|number| format!("Variant of {number}"));
        Self {
            remarks: product.category.iter().cloned().chain(parent).collect::<Vec<_>>().join(" · "),
            price: product.price_label(),
            stock: product.stock.map(|stock| stock.0),
            is_draft: !product.is_published(),
            number: product.number,
            name: product.name,
        }
    }
}

#[component]
pub fn ProductTable(products: Memo<Paged<Line>>, choices: Data<Choices>) -> impl IntoView {
    let page = page();
    let filtered = move || with_query(href!("/products-maintenance"), &page.url(), &FILTERS);
    let nothing = move || {
        let is_filtered = filtered() != href!("/products-maintenance");
        let (title, advice) = if is_filtered {
            ("Nothing found", "Try fewer words, or a wider filter.")
        } else {
            ("No products here yet", "Add one, or import a spreadsheet.")
        };
        view! { <Empty shape=Shape::Box title>{advice}</Empty> }
    };
    view! {
        <Show when=move || !products.read().items.is_empty() fallback=nothing>
            <Form action=BULK class="stack bulk">
                <div class="table-frame">
                    <table>
                        <thead>
                            <tr>
                                <th class="tick"><TickAll /></th>
                                <SortingHeading key=SortKey::Number class="" />
                                <SortingHeading key=SortKey::Name class="" />
                                <SortingHeading key=SortKey::Price class="numeric" />
                                <SortingHeading key=SortKey::Stock class="numeric optional" />
                            </tr>
                        </thead>
                        <tbody>
                            // By key, so that a live update leaves the ticks alone.
                            <For each=move || products.get().items key=|line| line.number.clone() let:first>
                                <Row first products />
                            </For>
                        </tbody>
                    </table>
                </div>
                <BulkBar choices />
            </Form>
            {move || view! { <Pager first=with_query(filtered(), &page.url(), &["sort"]) next=products.get().next /> }}
        </Show>
    }
}

#[component]
fn SortingHeading(key: SortKey, class: &'static str) -> impl IntoView {
    let page = page();
    let direction = move || match page.url().query("sort")?.strip_suffix(key.as_str())? {
        "" => Some("ascending"),
        _ => Some("descending"),
    };
    let href = move || {
        let sign = if direction() == Some("ascending") { "-" } else { "" };
        with_query(href!("/products-maintenance"), &page.url(), &FILTERS)
            .query("sort", format!("{sign}{key}"))
            .to_string()
    };
    view! { <th class=class aria-sort=direction><a href=href data-kit-keep-scroll data-kit-keep-focus>{key.description()}</a></th> }
}

#[component]
fn TickAll() -> impl IntoView {
    let tick_all = |event| {
        let Ok(boxes) = document().query_selector_all("input[name=numbers]") else { return };
        for node in (0..boxes.length()).filter_map(|index| boxes.item(index)) {
            node.unchecked_into::<HtmlInputElement>().set_checked(event_target_checked(&event));
        }
    };
    view! { <span class="visually-hidden">"Selected"</span><input type="checkbox" class="needs-wasm" aria-label="Select all" on:change=tick_all /> }
}

#[component]
fn Row(first: Line, products: Memo<Paged<Line>>) -> impl IntoView {
    let number = first.number.clone();
    let was_ticked = untrack(|| use_form().values("numbers").contains(&number));
    let line = Memo::new(move |_| {
        products
            .read()
            .items
            .iter()
            .find(|line| line.number == first.number)
            .unwrap_or(&first)
            .clone()
    });
    let or_dash = |text: Option<String>| text.unwrap_or_else(|| "–".to_owned());
    view! {
        <tr>
            <td class="tick"><input type="checkbox" name="numbers" value=number.clone() checked=was_ticked aria-label=format!("Select {number}") /></td>
            <td class="product-number">{number.clone()}</td>
            <td>
                <a href=href!("/products-maintenance/[number]", number)>{move || line.get().name}</a>
                {move || line.read().is_draft.then(|| view! { " " <span class="badge">"Draft"</span> })}
                <p class="product-number">{move || line.get().remarks}</p>
            </td>
            <td class="numeric">{move || or_dash(line.get().price)}</td>
            <td class="numeric optional">{move || or_dash(line.get().stock.map(|count| count.to_string()))}</td>
        </tr>
    }
}

/// The stylesheet shows it while a row is ticked, and each of its last two fields for its own action.
#[component]
fn BulkBar(choices: Data<Choices>) -> impl IntoView {
    let form = use_form();
    let actions = [
        ("publish", "Publish"),
        ("withdraw", "Make drafts"),
        ("set_category", "Set the category"),
        ("set_contact", "Set the contact"),
        ("delete", "Move to the bin"),
    ];
    view! {
        <FormMessage />
        {move || form.error("numbers").map(|cause| view! { <p class="callout danger" role="alert">{cause}</p> })}
        <div class="bulk-bar">
            <Select name="action" label="With the selected" options=actions.map(|(value, text)| (value.into(), text.into())).into() />
            <div class="for-category"><Field name="category" id="bulk-category" label="New category" list="categories" /></div>
            <div class="for-contact"><Select name="contact" id="bulk-contact" label="New contact" options=choices.get_untracked().contacts.clone() /></div>
            <Submit>"Apply"</Submit>
        </div>
    }
}
