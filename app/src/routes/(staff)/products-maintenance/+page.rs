use model::{
    Paged,
    catalogue::{Product, ProductForm, ProductRules},
};

use super::{product_fields::ProductFields, product_table::ProductTable};
use crate::prelude::*;

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Paged<Product>> {
    let search = event.query("q").unwrap_or_default();
    let listing =
        catalogue::Listing { search, after: event.query("after"), limit: model::Limit::of(50) };
    Ok(catalogue::list(db, actor, catalogue::Shelf::Visible, listing)
        .await?
        .map(Product::summarised))
}

#[action]
async fn create(event: &Event, db: &Db, actor: &Actor, form: ProductForm) -> Result {
    let product = catalogue::create(db, actor, form).await?;
    event.notify(format!("Added product {}.", product.number));
    Ok(())
}

pub fn view(data: Data<Paged<Product>>, parent: Data<ProductRules>) -> impl IntoView {
    let validate = Validator::new(move |form: ProductForm| form.parse_new(&parent.get_untracked()));
    let page = page();
    let search = move || page.url().query("q").filter(|search| !search.is_empty());
    view! {
        <Heading text="Maintain products" />
        <div class="workbench">
            <section class="card" aria-labelledby="new-product">
                <h2 id="new-product">"New product"</h2>
                <Form action=CREATE validate class="stack">
                    <ProductFields rules=parent />
                    <Submit>"Add product"</Submit>
                </Form>
            </section>
            <section class="stack" aria-label="All products">
                <SearchBox action=href!("/products-maintenance") label="Filter the list" />
                {move || view! { <ProductTable products=Paged::clone(&data.get()) search=search() /> }}
            </section>
        </div>
    }
}
