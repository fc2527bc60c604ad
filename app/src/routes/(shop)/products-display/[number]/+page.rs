use model::catalogue::Product;

use crate::{prelude::*, routes::layout::Viewer};

#[load]
async fn load(db: &Db, actor: &Actor, number: model::catalogue::ProductNumber) -> Result<Product> {
    Ok(catalogue::get(db, actor, catalogue::Shelf::Published, &number).await?)
}

pub fn view(data: Data<Product>, parent: Data<Viewer>) -> impl IntoView {
    let edit = move || {
        let href = href!("/products-maintenance/[number]", data.get().number);
        parent.get().may_maintain.then(|| view! { <a class="button" href=href>"Edit"</a> })
    };
    move || {
        let product = Product::clone(&data.get());
        let price = product.price_label();
        view! {
            <PageTitle text=product.name.clone() />
            <a class="back-link" href=href!("/products-display")><Icon shape=Shape::Back />"All products"</a>
            <article class="product">
                <ProductTile name=product.name.clone() />
                <div>
                    <p class="product-number">"No. " {product.number}</p>
                    <h1>{product.name}</h1>
                    <p class="product-facts"><PriceLabel price /> <StockLabel stock=product.stock /></p>
                    <p class="product-details" dir="auto">{product.details}</p>
                    <p class="actions">
                        <a class="button primary" href=href!("/chat")><Icon shape=Shape::Chat />"Ask us a question"</a>
                        {edit}
                    </p>
                </div>
            </article>
        }
    }
}
