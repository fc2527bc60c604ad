use model::catalogue::Card;

use crate::{live::Current, prelude::*};

#[derive(Serialize, Deserialize)]
pub struct Home {
    products: Vec<Card>,
    canonical: String,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, services: &Services) -> Result<Current<Home>> {
    Current::load(event, catalogue::Shelf::Published, async {
        Ok(Home {
            products: catalogue::cards_in_order(db, actor, "", model::Limit::of(8))
                .await?
                .items
                .clone(),
            canonical: services.absolute(href!("/")),
        })
    })
    .await
}

pub fn view(data: Data<Current<Home>>) -> impl IntoView {
    Current::follow(data);
    let cards = Memo::new(move |_| data.get().value.products.clone());
    let products = move || {
        let products = cards.get();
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
        <PageTitle text="" />
        <Canonical url=data.get_untracked().value.canonical.clone() />
        <leptos_meta::Meta name="description" content="Browse our products, and ask us about any of them." />
        <section class="hero">
            <h1>"Find what you need, and ask us anything"</h1>
            <p>"Our whole catalogue with current prices and stock, and people to talk to when you have a question."</p>
            <SearchBox action=href!("/inventory_search") label="Search the products" />
        </section>
        {products}
    }
}
