use model::{Paged, catalogue::Card};

use crate::{live::Current, prelude::*};

/// Most visits begin here, and it needs none of the shop's forms.
pub const OWN_WASM: bool = true;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Shown {
    products: std::sync::Arc<Paged<Card>>,
    canonical: String,
}

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    services: &Services,
) -> Result<Current<Shown>> {
    Current::load(event, catalogue::Shelf::Published, async {
        let after = event.query("after");
        let canonical =
            services.absolute(href!("/products-display").query_if("after", after.as_ref()));
        let products =
            catalogue::cards_in_order(db, actor, &after.unwrap_or_default(), model::Limit::of(48))
                .await?;
        Ok(Shown { products, canonical })
    })
    .await
}

pub fn view(data: Data<Current<Shown>>) -> impl IntoView {
    Current::follow(data);
    let shown = Memo::new(move |_| data.get().value.clone());
    let list = move || {
        let Shown { products, canonical } = shown.get();
        let Paged { items, next } = Paged::clone(&products);
        if items.is_empty() {
            return view! { <Empty shape=Shape::Box title="No products here yet">"Please look in again soon."</Empty> }.into_any();
        }
        view! { <Canonical url=canonical /> <ProductGrid products=items /> <Pager first=href!("/products-display") next /> }.into_any()
    };
    view! {
        <Heading text="Products"><SearchBox action=href!("/inventory_search") label="Search the products" /></Heading>
        {list}
    }
}
