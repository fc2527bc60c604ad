use kit::Rows;
use model::{Paged, catalogue::SortKey};
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::{
    cell::{Cell, Contents},
    layout::Choices,
    page::BULK,
};
use crate::prelude::*;

const FILTERS: [&str; 7] =
    ["q", "status", "category", "min_price", "max_price", "in_stock", "variant_of"];

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Line {
    number: String,
    name: String,
    /// Its category, what it is a variant of, its sale price, and whether it is limited.
    remarks: String,
    price: Contents,
    /// With its currency.
    price_label: Option<String>,
    stock: Contents,
    is_draft: bool,
}

#[cfg(not(target_arch = "wasm32"))]
impl From<model::catalogue::Product> for Line {
    fn from(product: model::catalogue::Product) -> Self {
        let parent = product.variant_of.as_ref().map(|number| t!("Variant of {number}"));
        let sale = product
            .sale_price
            .map(|price| t!("Sale price {price}", price = price.label(&product.currency)));
        Self {
            remarks: product
                .category
                .iter()
                .cloned()
                .chain(parent)
                .chain(sale)
                .chain(
                    (!product.organisations.is_empty())
                        .then(|| t!("Limited to organisations").to_owned()),
                )
                .collect::<Vec<_>>()
                .join(" · "),
            price: Contents::of(catalogue::Cell::Price, &product),
            price_label: product.price_label(),
            stock: Contents::of(catalogue::Cell::Stock, &product),
            is_draft: !product.is_published(),
            number: product.number,
            name: product.name,
        }
    }
}

#[component]
pub fn ProductTable(products: Memo<Paged<Line>>, choices: Data<Choices>) -> impl IntoView {
    let (page, bulk) = (page(), BULK.form());
    let filtered = move || with_query(href!("/products-maintenance"), &page.url(), &FILTERS);
    let nothing = move || {
        let is_filtered = filtered() != href!("/products-maintenance");
        let (title, advice) = if is_filtered {
            (t!("Nothing found"), t!("Try fewer words, or a wider filter."))
        } else {
            (t!("No products here yet"), t!("Add one, or import a spreadsheet."))
        };
        view! { <Empty shape=Shape::Box title>{advice}</Empty> }
    };
    view! {
        <Show when=move || !products.read().items.is_empty() fallback=nothing>
            <div class="stack bulk">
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
                            <Rows each=move || products.get().items key=|line| line.number.clone() let:line>
                                <Row line bulk />
                            </Rows>
                        </tbody>
                    </table>
                </div>
                // Each cell is a form, so the ticks belong to this one by its id.
                <Form action=bulk class="stack bulk-form" attr:id="bulk"><BulkBar choices /></Form>
            </div>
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
    view! {
        <span class="visually-hidden">{t!("Selected")}</span>
        <input type="checkbox" class="needs-wasm" aria-label=t!("Select all") on:change=tick_all />
    }
}

#[component]
fn Row(line: Signal<Line>, bulk: kit::FormState) -> impl IntoView {
    let number = line.get_untracked().number;
    let was_ticked = untrack(|| bulk.values("numbers").contains(&number));
    let (price, stock) =
        (Signal::derive(move || line.get().price), Signal::derive(move || line.get().stock));
    let (for_price, for_stock) = (number.clone(), number.clone());
    let (price_of, stock_of) = (t!("Price of {number}"), t!("Stock of {number}"));
    view! {
        <tr>
            <td class="tick">
                <input type="checkbox" form="bulk" name="numbers" value=number.clone() checked=was_ticked aria-label=t!("Select {number}") />
            </td>
            <td class="product-number">{number.clone()}</td>
            <td>
                <a href=href!("/products-maintenance/[number]", number) dir="auto">{move || line.get().name}</a>
                {move || line.read().is_draft.then(|| view! { " " <span class="badge">{t!("Draft" as "state of a product")}</span> })}
                <p class="product-number">{move || line.get().remarks}</p>
            </td>
            <td class="numeric price-cell">
                <Cell number=for_price field="price" label=price_of contents=price />
                // The focus has moved on by the time a price is saved, so a screen reader is told what it became.
                <span class="visually-hidden" aria-live="polite">{move || line.get().price_label}</span>
            </td>
            <td class="numeric optional"><Cell number=for_stock field="stock" label=stock_of contents=stock /></td>
        </tr>
    }
}

/// The stylesheet shows it while a row is ticked, and each of its other fields for its own action.
#[component]
fn BulkBar(choices: Data<Choices>) -> impl IntoView {
    let form = use_form();
    let actions = [
        ("publish", t!("Publish")),
        ("withdraw", t!("Make drafts")),
        ("set_category", t!("Set the category")),
        ("set_contact", t!("Set the contact")),
        ("reprice", t!("Change prices by a percentage")),
        ("delete", t!("Move to the bin")),
    ];
    view! {
        <FormMessage />
        {move || form.error("numbers").map(|cause| view! { <p class="callout danger" role="alert">{from_kit(&cause)}</p> })}
        <div class="bulk-bar">
            <Select name="action" label=t!("With the selected") options=actions.map(|(value, text)| (value.into(), text.into())).into() />
            <div class="for-category"><Field name="category" id="bulk-category" label=t!("New category") list="categories" /></div>
            <div class="for-contact">
                <Select name="contact" id="bulk-contact" label=t!("New contact") options=choices.get_untracked().contacts.clone() />
            </div>
            <div class="for-percent"><Field name="percent" label=t!("Percentage") /></div>
            <Submit>{t!("Apply")}</Submit>
        </div>
    }
}
