use model::catalogue::{Product, ProductForm};

use crate::{
    prelude::*,
    routes::staff::products_maintenance::{layout::Choices, product_fields::ProductFields},
};

#[action]
async fn update(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
    form: ProductForm,
) -> Result {
    // Someone else may have changed its number.
    let number =
        keeping_form(catalogue::trace(db, actor, catalogue::Shelf::Visible, &number).await)?
            .number
            .parse()?;
    let product = match catalogue::update(db, actor, &number, form.clone()).await {
        Err(server::Error::StaleProduct(current)) => {
            return Err(super::conflict::explain(db, form, &current).await?.into());
        }
        outcome => keeping_form(outcome)?,
    };
    event.notify(t!("Saved product {number}.", number = product.number));
    redirect(href!("/products-maintenance"))
}

#[action]
async fn delete(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
) -> Result {
    let product = catalogue::delete(db, actor, &number).await?;
    event.notify(t!("Moved product {number} to the bin.", number = product.number));
    redirect(href!("/products-maintenance"))
}

pub fn view(parent: Data<Product>, parent_choices: Data<Choices>) -> impl IntoView {
    let validate = Validator::new(move |form: ProductForm| {
        form.parse_changes(
            &parent_choices.get_untracked().rules,
            Some(&parent.get_untracked().number),
        )
    });
    let offered = Offered::here();
    let is_overlaid = move || parent.get().translations.contains_key(offered.read().first.code());
    view! {
        <div class="card stack product-editor">
            <Show when=is_overlaid>
                <p class="callout">{t!("This product has a translation into the site's own language. Customers see that in place of the name and details here.")}</p>
            </Show>
            <Form action=UPDATE validate class="stack">
                <ProductFields choices=parent_choices product=parent />
                <Input name="version" value=parent.map(|product| product.version.to_string()) attr:r#type="hidden" />
                <Submit>{t!("Save changes")}</Submit>
            </Form>
            <Confirm
                label=t!("Delete product")
                question=t!("It will go to the bin, with any variants. You can restore it from there.")
                form=DELETE
            >
                <Submit class="button danger">{t!("Yes, delete it")}</Submit>
            </Confirm>
        </div>
    }
}
