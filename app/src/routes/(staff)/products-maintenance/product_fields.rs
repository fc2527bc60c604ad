use model::catalogue::{Product, Status};

use super::layout::Choices;
use crate::prelude::*;

/// The fields of a `ProductForm`, filled in from `product` if there is one.
#[component]
pub fn ProductFields(
    choices: Data<Choices>,
    #[prop(optional)] product: Option<Data<Product>>,
) -> impl IntoView {
    let stored = move |name: &'static str| {
        MaybeProp::derive(move || {
            let product = product?.get();
            match (name, product.price, product.sale_price) {
                ("price", Some(price), _) | ("sale_price", _, Some(price)) => {
                    Some(price.as_typed())
                }
                _ => product.all_fields().find(|(field, _)| *field == name).map(|(_, value)| value),
            }
        })
    };
    let Choices { rules, contacts, .. } = &*choices.get_untracked();
    let (mut contacts, price_hint) =
        (contacts.clone(), t!("In {currency}.", currency = rules.currency.code));
    // Saving must not clear a contact who is only suspended.
    let former =
        product.and_then(|product| product.get_untracked().contact).map(|id| id.to_string());
    let former = former.filter(|id| contacts.iter().all(|(known, _)| known != id));
    contacts.extend(former.map(|id| (id, t!("Someone who is away or has left").to_owned())));
    let number_hint = if rules.digits_only {
        t!("Your own code, in digits.")
    } else {
        t!("Your own code, such as 00417 or AB-12.")
    };
    let statuses = Status::ALL
        .iter()
        .map(|status| (status.to_string(), status.description().to_owned()))
        .collect();
    view! {
        <FormMessage />
        <Field name="number" label=t!("Number") value=stored("number") hint=number_hint required=true />
        <Field name="name" label=t!("Name") value=stored("name") required=true />
        <Field
            name="details"
            label=t!("Details" as "field")
            kind="textarea"
            value=stored("details")
            hint=t!("Markdown: **bold**, - lists, [links](https://…).")
        />
        <div class="field-row">
            <Field name="price" label=t!("Price") inputmode="decimal" value=stored("price") hint=price_hint />
            <Field
                name="sale_price"
                label=t!("Sale price")
                inputmode="decimal"
                value=stored("sale_price")
                hint=t!("Shown while it is the lower.")
            />
        </div>
        <div class="field-row">
            <Field name="stock" label=t!("Stock") inputmode="numeric" value=stored("stock") hint=t!("Blank if unknown.") />
            <Field name="barcode" label=t!("Barcode") value=stored("barcode") />
        </div>
        <div class="field-row">
            <Field name="brand" label=t!("Brand") value=stored("brand") />
            <Field name="tags" label=t!("Tags") value=stored("tags") hint=t!("With commas between.") />
        </div>
        <div class="field-row">
            <Field
                name="category"
                label=t!("Category")
                list="categories"
                value=stored("category")
                hint=t!("Such as Lighting > Desk lamps.")
            />
            <Field name="variant_of" label=t!("Variant of") value=stored("variant_of") hint=t!("Another product's number.") />
        </div>
        <div class="field-row">
            <Select name="status" label=t!("Status") options=statuses value=stored("status") />
            <Select name="contact" label=t!("Contact" as "person who answers for a product") options=contacts value=stored("contact") />
        </div>
    }
}
