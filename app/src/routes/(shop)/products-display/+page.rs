use model::{Paged, catalogue::Product};

use crate::prelude::*;

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Paged<Product>> {
    let listing = catalogue::Listing {
        after: event.query("after"),
        limit: model::Limit::of(48),
        ..Default::default()
    };
    Ok(catalogue::list(db, actor, catalogue::Shelf::Published, listing)
        .await?
        .map(Product::summarised))
}

pub fn view(data: Data<Paged<Product>>) -> impl IntoView {
    let list = move || {
        match Paged::clone(&data.get()) {
        Paged { items, .. } if items.is_empty() => {
            view! { <Empty shape=Shape::Box title="No products here yet">"Please look in again soon."</Empty> }.into_any()
        }
        Paged { items, next } => {
            view! { <ProductGrid products=items /> <Pager first=href!("/products-display") next /> }.into_any()
        }
    }
    };
    view! {
        <Heading text="Products"><SearchBox action=href!("/inventory_search") label="Search the products" /></Heading>
        {list}
    }
}
