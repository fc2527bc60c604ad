use model::catalogue::Product;

use crate::prelude::*;

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Vec<Product>> {
    let listing = catalogue::Listing { limit: model::Limit::of(8), ..Default::default() };
    Ok(catalogue::list(db, actor, catalogue::Shelf::Published, listing)
        .await?
        .map(Product::summarised)
        .items)
}

pub fn view(data: Data<Vec<Product>>) -> impl IntoView {
    let products = move || {
        let products = data.get().to_vec();
        (!products.is_empty()).then(|| {
            view! {
                <header class="heading">
                    <h2>"From the catalogue"</h2>
                    <a href=href!("/products-display")>"See everything"</a>
                </header>
                <ProductGrid products />
            }
        })
    };
    view! {
        <Title text="Showroom" />
        <leptos_meta::Meta name="description" content="Browse our products, and ask us about any of them." />
        <section class="hero">
            <h1>"Find what you need, and ask us anything"</h1>
            <p>"Our whole catalogue with current prices and stock, and people to talk to when you have a question."</p>
            <SearchBox action=href!("/inventory_search") label="Search the products" />
        </section>
        {products}
    }
}
