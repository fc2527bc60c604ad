use leptos_meta::Meta;
use model::catalogue::{Card, Picture, Stock};

use crate::{prelude::*, routes::layout::Viewer};

/// A product, ready to be displayed.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Presented {
    pub number: String,
    pub name: String,
    /// Sanitised.
    pub details_html: String,
    pub price: Option<String>,
    pub former_price: Option<String>,
    pub stock: Option<Stock>,
    pub category: Option<String>,
    pub brand: Option<String>,
    /// The public attributes, the barcode and the tags, each with its name.
    pub facts: Vec<(String, String)>,
    pub pictures: Vec<Picture>,
    /// The contact's name.
    pub contact: Option<String>,
    /// The number and name of the product that this is a variant of.
    pub parent: Option<(String, String)>,
    /// Its own or, for a variant, its product's.
    pub variants: Vec<Card>,
    pub has_more_variants: bool,
    pub canonical: String,
    pub summary: String,
    pub open_graph: Vec<(String, String)>,
    /// schema.org JSON-LD, with no `<` in it.
    pub linked_data: String,
}

#[component]
pub fn Presentation(product: Presented, viewer: Data<Viewer>) -> impl IntoView {
    let Presented { number, name, .. } = product.clone();
    let edit = href!("/products-maintenance/[number]", number);
    let ask = href!("/chat/ask").query("product", &number);
    let open_graph = product
        .open_graph
        .into_iter()
        .map(|(property, content)| view! { <Meta property content /> });
    let category = product.category.map(|category| view! { " · " <a href=href!("/inventory_search").query("category", &category)>{category.clone()}</a> });
    let family = product.parent.as_ref().map_or(&number, |(number, _)| number).clone();
    view! {
        <PageTitle text=name.clone() />
        <Canonical url=product.canonical />
        <Meta name="description" content=product.summary />
        {open_graph.collect_view()}
        <script type="application/ld+json" inner_html=product.linked_data></script>
        <article class="product">
            <Gallery pictures=product.pictures name=name.clone() />
            <div>
                <p class="product-number">"No. " {number.clone()} {category}</p>
                <h1>{name}</h1>
                {product.brand.map(|brand| view! { <p class="muted"><bdi>{brand}</bdi></p> })}
                {product.parent.map(|(number, name)| view! { <p class="muted">"A variant of " <a href=href!("/products-display/[number]", number)>{name}</a></p> })}
                <p class="product-facts"><PriceLabel price=product.price former_price=product.former_price /> <StockLabel stock=product.stock /></p>
                <div class="product-details" dir="auto" inner_html=product.details_html></div>
                <Facts facts=product.facts />
                <Variants variants=product.variants current=number />
                {product.has_more_variants.then(|| view! { <a href=href!("/inventory_search").query("variant_of", &family)>"See every variant"</a> })}
                <p class="actions">
                    {move || viewer.get().takes_questions.then(|| view! { <a class="button primary" href="#ask"><Icon shape=Shape::Chat />"Ask about this product"</a> })}
                    <a class="button" href=ask rel="nofollow" data-kit-no-preload>"Write privately"</a>
                    {move || viewer.get().may_maintain.then(|| view! { <a class="button" href=edit.clone()>"Edit"</a> })}
                </p>
                {product.contact.map(|name| view! { <p class="muted">"Your contact: " <bdi>{name}</bdi></p> })}
            </div>
        </article>
    }
}

#[component]
fn Gallery(pictures: Vec<Picture>, name: String) -> impl IntoView {
    if pictures.is_empty() {
        return view! { <ProductTile name /> }.into_any();
    }
    let pictures = pictures.into_iter().enumerate().map(|(place, mut picture)| {
        if picture.alt.is_empty() {
            picture.alt = format!("{name}, picture {}", place + 1);
        }
        let sizes = if place == 0 { "(min-width: 44rem) 36rem, 90vw" } else { "9rem" };
        let whole = picture_url(&picture, picture.width);
        view! { <li><a href=whole rel="external"><ProductPicture picture sizes is_lazy={place > 0} /></a></li> }
    });
    view! { <ul class="gallery">{pictures.collect_view()}</ul> }.into_any()
}

#[component]
fn Facts(facts: Vec<(String, String)>) -> impl IntoView {
    let row = |(name, value)| view! { <dt dir="auto">{name}</dt><dd dir="auto">{value}</dd> };
    (!facts.is_empty())
        .then(|| view! { <dl class="facts">{facts.into_iter().map(row).collect_view()}</dl> })
}

#[component]
fn Variants(variants: Vec<Card>, current: String) -> impl IntoView {
    let row = |variant: Card| {
        let is_current = (variant.number == current).then_some("page");
        view! {
            <li>
                <div><a href=href!("/products-display/[number]", variant.number) aria-current=is_current>{variant.name}</a></div>
                <StockLabel stock=variant.stock />
                <PriceLabel price=variant.price former_price=variant.former_price />
            </li>
        }
    };
    (!variants.is_empty()).then(|| {
        view! {
            <section class="variants" aria-label="Variants">
                <h2>"Variants"</h2>
                <ul class="rows">{variants.into_iter().map(row).collect_view()}</ul>
            </section>
        }
    })
}
