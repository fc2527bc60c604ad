use model::{Paged, catalogue::Product};

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Results {
    search: String,
    products: Paged<Product>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Option<Results>> {
    let Some(search) = event.query("q").filter(|search| !search.trim().is_empty()) else {
        return Ok(None);
    };
    let listing = catalogue::Listing {
        search: search.clone(),
        after: event.query("after"),
        limit: model::Limit::of(48),
    };
    let products = catalogue::list(db, actor, catalogue::Shelf::Published, listing)
        .await?
        .map(Product::summarised);
    Ok(Some(Results { search, products }))
}

pub fn view(data: Data<Option<Results>>) -> impl IntoView {
    let results = move || {
        match &*data.get() {
        None => view! {
            <Empty shape=Shape::Search title="What are you looking for?">"Try a name, a product number or a word from the description."</Empty>
        }
        .into_any(),
        Some(Results { search, products }) if products.items.is_empty() => {
            let advice = format!("No product matches “{search}”. Try fewer or shorter words.");
            view! { <Empty shape=Shape::Search title="Nothing found">{advice}</Empty> }.into_any()
        }
        Some(Results { search, products }) => view! {
            <ProductGrid products=products.items.clone() />
            <Pager first=href!("/inventory_search").query("q", search) next=products.next.clone() />
        }
        .into_any(),
    }
    };
    view! {
        <Heading text="Search"><SearchBox action=href!("/inventory_search") label="Search the products" /></Heading>
        {results}
    }
}
