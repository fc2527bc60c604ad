use model::catalogue::{Product, ProductForm, ProductRules};

use crate::{prelude::*, routes::staff::products_maintenance::product_fields::ProductFields};

#[load]
async fn load(db: &Db, actor: &Actor, number: model::catalogue::ProductNumber) -> Result<Product> {
    Ok(catalogue::get(db, actor, catalogue::Shelf::Visible, &number).await?)
}

#[action]
async fn update(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
    form: ProductForm,
) -> Result {
    let product = match catalogue::update(db, actor, &number, form.clone()).await {
        Err(server::Error::StaleProduct(current)) => {
            return Err(super::conflict::explain(db, form, &current));
        }
        outcome => outcome?,
    };
    event.notify(format!("Saved product {}.", product.number));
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
    event.notify(format!("Deleted product {}.", product.number));
    redirect(href!("/products-maintenance"))
}

pub fn view(data: Data<Product>, parent: Data<ProductRules>) -> impl IntoView {
    let validate = Validator::new(move |form: ProductForm| {
        form.parse_changes(&parent.get_untracked(), Some(&data.get_untracked().number))
    });
    view! {
        <a class="back-link" href=href!("/products-maintenance")><Icon shape=Shape::Back />"All products"</a>
        <div class="card medium stack">
            <Heading text=move || format!("Edit {}", data.get().name) />
            <Form action=UPDATE validate class="stack">
                <ProductFields rules=parent product=data />
                <Input name="version" value=data.map(|product| product.version.to_string()) attr:r#type="hidden" />
                <Submit>"Save changes"</Submit>
            </Form>
            <Confirm label="Delete product" question="It will be gone for good." form=DELETE>
                <Submit class="button danger">"Yes, delete it"</Submit>
            </Confirm>
        </div>
    }
}
