use model::catalogue::{Product, Stock};

use super::avatar::{initial, tone};
use crate::prelude::*;

#[component]
pub fn ProductGrid(products: Vec<Product>) -> impl IntoView {
    let cards = products.into_iter().map(|product| view! { <ProductCard product /> });
    view! { <ul class="product-grid">{cards.collect_view()}</ul> }
}

#[component]
fn ProductCard(product: Product) -> impl IntoView {
    let price = product.price_label();
    view! {
        <li class="product-card">
            <ProductTile name=product.name.clone() />
            <p class="product-number">{product.number.clone()}</p>
            <h2><a href=href!("/products-display/[number]", product.number)>{product.name}</a></h2>
            <p class="product-summary">{product.details}</p>
            <p class="product-facts"><PriceLabel price /> <StockLabel stock=product.stock /></p>
        </li>
    }
}

/// Stands where a picture would.
#[component]
pub fn ProductTile(name: String) -> impl IntoView {
    view! { <div class="product-tile" data-tone=tone(&name) aria-hidden="true">{initial(&name)}</div> }
}

#[component]
pub fn PriceLabel(price: Option<String>) -> impl IntoView {
    let class = if price.is_some() { "price" } else { "muted" };
    view! { <span class=class>{price.unwrap_or_else(|| "Price on request".to_owned())}</span> }
}

#[component]
pub fn StockLabel(stock: Option<Stock>) -> impl IntoView {
    stock.map(|stock| view! { <span class={if stock.0 > 0 { "badge success" } else { "badge" }}>{stock.label()}</span> })
}
