use std::sync::Arc;

use kit::Rows;
use model::catalogue::{Card, Picture, Stock};

use super::avatar::{initial, tone};
use crate::prelude::*;

/// The first row of cards is on screen at once, so its pictures are not left for later.
const EAGER_CARDS: usize = 4;

#[component]
pub fn ProductGrid(
    #[prop(into)] products: Signal<Vec<Card>>,
    #[prop(optional)] is_far_down: bool,
) -> impl IntoView {
    let is_lazy = move |place| is_far_down || place >= EAGER_CARDS;
    let cards = move || products.get().into_iter().map(Arc::new).zip((0..).map(is_lazy)).collect();
    view! {
        <ul class="product-grid">
            <Rows each=cards key=|(card, _): &(Arc<Card>, bool)| card.number.clone() let:row>
                {move || { let (card, is_lazy) = row.get(); view! { <ProductCard card is_lazy /> } }}
            </Rows>
        </ul>
    }
}

/// Each sorted, filtered or searched list is a page of its own, but they are made of the same cards.
#[component]
fn ProductCard(card: Arc<Card>, is_lazy: bool) -> impl IntoView {
    shared_part((card.clone(), is_lazy), move || render(Arc::unwrap_or_clone(card), is_lazy))
}

fn render(card: Card, is_lazy: bool) -> impl IntoView {
    let Card { number, name, summary, price, former_price, stock, picture, in_stock } = card;
    view! {
        <li class="product-card">
            {match picture {
                Some(picture) => view! { <ProductPicture picture sizes="(min-width: 36rem) 16rem, 43vw" is_lazy /> }.into_any(),
                None => view! { <ProductTile name=name.clone() /> }.into_any(),
            }}
            <p class="product-number">{number.clone()}</p>
            <h2 dir="auto"><a href=href!("/products-display/[number]", number)>{name}</a></h2>
            <p class="product-summary" dir="auto">{summary}</p>
            <p class="product-facts"><PriceLabel price former_price /> <StockLabel stock in_stock /></p>
        </li>
    }
}

#[component]
pub fn ProductPicture(
    picture: Picture,
    sizes: &'static str,
    #[prop(optional)] is_lazy: bool,
) -> impl IntoView {
    let files: Vec<_> = picture
        .widths
        .iter()
        .map(|&width| format!("{} {width}w", picture_url(&picture, width)))
        .collect();
    view! {
        <img
            class="product-picture"
            loading=is_lazy.then_some("lazy")
            fetchpriority=(!is_lazy).then_some("high")
            sizes=sizes
            srcset=files.join(", ")
            src=picture_url(&picture, picture.width)
            width=picture.width
            height=picture.height
            alt=picture.alt
        />
    }
}

pub fn picture_url(picture: &Picture, width: u32) -> Href {
    href!("/api/v1/pictures/[id]/[width]", picture.id, width)
}

/// Stands where a picture would.
#[component]
pub fn ProductTile(name: String) -> impl IntoView {
    view! { <div class="product-tile" data-tone=tone(&name) aria-hidden="true">{initial(&name)}</div> }
}

#[component]
pub fn PriceLabel(price: Option<String>, former_price: Option<String>) -> impl IntoView {
    let class = if price.is_some() { "price" } else { "muted" };
    let price = view! { <span class=class>{price.unwrap_or_else(|| t!("Price on request").to_owned())}</span> };
    match former_price {
        Some(former) => view! {
            <span class="on-sale">
                {price}
                <span class="visually-hidden">{format!(" {} ", t!("instead of" as "between a price and the former one"))}</span>
                <s>{former}</s>
            </span>
        }
        .into_any(),
        None => price.into_any(),
    }
}

#[component]
pub fn StockLabel(
    stock: Option<Stock>,
    #[prop(optional_no_strip)] in_stock: Option<bool>,
) -> impl IntoView {
    let has_any = stock.map(|stock| stock.0 > 0).or(in_stock)?;
    let label = if has_any && stock.is_none() {
        t!("In stock").to_owned()
    } else {
        stock.unwrap_or(Stock(0)).label()
    };
    Some(view! { <span class={if has_any { "badge success" } else { "badge" }}>{label}</span> })
}
