use model::catalogue::{Product, ProductRules, Status};

use crate::prelude::*;

/// The fields of a `ProductForm`, filled in from `product` if there is one.
#[component]
pub fn ProductFields(
    rules: Data<ProductRules>,
    #[prop(optional)] product: Option<Data<Product>>,
) -> impl IntoView {
    let stored = move |name: &'static str| {
        MaybeProp::derive(move || {
            product?
                .get()
                .fields()
                .into_iter()
                .find(|(field, _)| *field == name)
                .map(|(_, value)| value)
        })
    };
    let rules = rules.get_untracked();
    let number_hint = if rules.digits_only {
        "Your own code, in digits."
    } else {
        "Your own code, such as 00417 or AB-12."
    };
    let statuses = Status::ALL
        .iter()
        .map(|status| (status.to_string(), status.description().to_owned()))
        .collect();
    view! {
        <FormMessage />
        <Field name="number" label="Number" value=stored("number") hint=number_hint required=true />
        <Field name="name" label="Name" value=stored("name") required=true />
        <Field name="details" label="Details" kind="textarea" value=stored("details") />
        <div class="field-row">
            <Field name="price" label="Price" inputmode="decimal" value=stored("price") hint=format!("In {}.", rules.currency.code) />
            <Field name="stock" label="Stock" inputmode="numeric" value=stored("stock") hint="Blank if unknown." />
        </div>
        <Select name="status" label="Status" options=statuses value=stored("status") />
    }
}
