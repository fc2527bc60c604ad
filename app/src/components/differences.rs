use model::catalogue::{ATTRIBUTE_PREFIX, Difference};

use crate::prelude::*;

/// Each field's old and new value.
#[component]
pub fn Differences(differences: Vec<Difference>) -> impl IntoView {
    let line = |Difference { field, before, after }: Difference| {
        let filled = |text: String| (!text.is_empty()).then(|| as_read(&field, text));
        view! {
            <dt>{name_of(&field)}</dt>
            <dd>
                {filled(before).map(|before| view! {
                    <span class="visually-hidden">{t!("was" as "before an old value")} " "</span><del dir="auto">{before}</del>" "
                })}
                {filled(after).map(|after| view! {
                    <span class="visually-hidden">{t!("now" as "before a new value")} " "</span><ins dir="auto">{after}</ins>
                })}
            </dd>
        }
    };
    (!differences.is_empty()).then(|| view! { <dl class="differences">{differences.into_iter().map(line).collect_view()}</dl> })
}

fn as_read(field: &str, stored: String) -> String {
    match (field, &*stored) {
        ("price" | "sale_price", _) => locale::with_decimal_mark(&stored),
        ("status", "published") => t!("published" as "state of a product").to_owned(),
        ("status", "draft") => t!("draft" as "state of a product").to_owned(),
        _ => stored,
    }
}

fn name_of(field: &str) -> String {
    let name = match field {
        "number" => t!("number" as "field of a product"),
        "name" => t!("name" as "field of a product"),
        "details" => t!("details" as "field of a product"),
        "price" => t!("price" as "field of a product"),
        "stock" => t!("stock" as "field of a product"),
        "status" => t!("status" as "field of a product"),
        "category" => t!("category" as "field of a product"),
        "contact" => t!("contact" as "field of a product"),
        "variant_of" => t!("variant of" as "field of a product"),
        "sale_price" => t!("sale price" as "field of a product"),
        "brand" => t!("brand" as "field of a product"),
        "barcode" => t!("barcode" as "field of a product"),
        "tags" => t!("tags" as "field of a product"),
        "organisations" => t!("organisations" as "field of a product"),
        _ => {
            return field
                .strip_prefix(ATTRIBUTE_PREFIX)
                .map_or_else(|| field.replace('_', " "), str::to_owned);
        }
    };
    name.to_owned()
}
