use model::catalogue::{Card, OptionValue, Picture, Stock, VariantOption};

use super::gallery::Gallery;
use crate::{language::with_language, prelude::*, routes::layout::Viewer};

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
    pub in_stock: Option<bool>,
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
    pub options: Vec<VariantOption>,
    /// Each with its file's kind and size.
    pub documents: Vec<(Crumb, String)>,
    pub metadata: Metadata,
}

#[component]
pub fn Presentation(product: Presented, viewer: Data<Viewer>) -> impl IntoView {
    let Presented { number, name, .. } = product.clone();
    let edit = href!("/products-maintenance/[number]", number);
    let ask = href!("/chat/ask").query("product", &number);
    let log_in = href!("/login").query("redirect", href!("/products-display/[number]", number));
    let family = product.parent.as_ref().map_or(&number, |(number, _)| number).clone();
    let (has_quote_list, quoted) =
        (Memo::new(move |_| viewer.get().has_quote_list), number.clone());
    view! {
        <PageTitle text=name.clone() />
        <MetadataTags metadata=product.metadata />
        <Gallery pictures=product.pictures name=name.clone() />
        <div class="product-offer stack">
            <header>
                <p class="product-number">{product.brand.map(|brand| view! { <bdi>{brand}</bdi>" · " })} {t!("No. {number}")}</p>
                <h1 dir="auto">{name}</h1>
                {product.parent.map(variant_of)}
            </header>
            <p class="product-facts">
                <PriceLabel price=product.price former_price=product.former_price />
                <StockLabel stock=product.stock in_stock=product.in_stock />
                {move || viewer.get().could_see_prices.then(|| view! { <a href=log_in.clone() rel="nofollow">{t!("Log in to see prices")}</a> })}
            </p>
            {product.options.into_iter().map(picker).collect_view()}
            {move || has_quote_list.get().then(|| view! { <QuoteForm number=quoted.clone() /> })}
            <p class="actions">
                {move || viewer.get().takes_questions.then(|| view! {
                    <a class="button" href="#ask"><Icon shape=Shape::Chat />{t!("Ask about this product")}</a>
                })}
                <a class="button" href=ask rel="nofollow" data-kit-no-preload>{t!("Write privately")}</a>
                {move || viewer.get().may_maintain.then(|| view! { <a class="button" href=edit.clone()>{t!("Edit")}</a> })}
            </p>
            {product.contact.map(|name| view! {
                <p class="muted">{rich!("Your contact: {name}", name = view! { <bdi>{name}</bdi> })}</p>
            })}
        </div>
        <div class="product-about stack">
            <div class="product-details" dir="auto" inner_html=product.details_html></div>
            <Facts facts=product.facts />
            <Documents documents=product.documents />
            <Variants variants=product.variants current=number />
            {product.has_more_variants.then(|| view! {
                <a href=href!("/inventory_search").query("variant_of", &family)>{t!("See every variant")}</a>
            })}
        </div>
    }
}

fn variant_of((number, name): (String, String)) -> impl IntoView {
    let product =
        view! { <a href=href!("/products-display/[number]", number) dir="auto">{name}</a> };
    view! { <p class="muted">{rich!("A variant of {product}")}</p> }
}

/// Each choice is a link to a variant's own page.
fn picker(VariantOption { name, values }: VariantOption) -> impl IntoView {
    let choice = |OptionValue { value, number, is_chosen, is_unavailable }| {
        view! {
            <a href=href!("/products-display/[number]", number) aria-current=is_chosen.then_some("true") data-unavailable=is_unavailable>
                <bdi>{value}</bdi>
                {is_unavailable.then(|| view! { <span class="visually-hidden">" " {t!("(not available like this)")}</span> })}
            </a>
        }
    };
    let label = name.clone();
    view! {
        <div class="picker" role="group" aria-label=label data-kit-keep-scroll data-kit-replace>
            <p class="field-label" dir="auto">{name}</p>
            {values.into_iter().map(choice).collect_view()}
        </div>
    }
}

/// A plain form, because the list's own page answers it.
#[component]
fn QuoteForm(number: String) -> impl IntoView {
    let adding = kit::Url::parse(&format!("{}?/add", crate::routes::href!("/quote")));
    view! {
        <form class="quote-adding" method="post" action=with_language(&adding, locale::language_in_url())>
            <input type="hidden" name="number" value=number />
            <div class="field">
                <label for="quantity">{t!("Quantity")}</label>
                <input id="quantity" name="quantity" type="number" min="1" max="999999" value="1" required />
            </div>
            <button class="button primary">{t!("Add to quote list")}</button>
        </form>
    }
}

#[component]
fn Documents(documents: Vec<(Crumb, String)>) -> impl IntoView {
    let row = |(Crumb { href, label }, note)| {
        view! { <li><Icon shape=Shape::Download /><a href=href rel="external" dir="auto">{label}</a><span class="muted">{note}</span></li> }
    };
    (!documents.is_empty()).then(|| {
        view! {
            <section class="documents" aria-label=t!("Documents")>
                <h2>{t!("Documents")}</h2>
                <ul>{documents.into_iter().map(row).collect_view()}</ul>
            </section>
        }
    })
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
                <div><a href=href!("/products-display/[number]", variant.number) aria-current=is_current dir="auto">{variant.name}</a></div>
                <StockLabel stock=variant.stock in_stock=variant.in_stock />
                <PriceLabel price=variant.price former_price=variant.former_price />
            </li>
        }
    };
    (!variants.is_empty()).then(|| {
        view! {
            <section class="variants" aria-label=t!("Variants")>
                <h2>{t!("Variants")}</h2>
                <ul class="rows">{variants.into_iter().map(row).collect_view()}</ul>
            </section>
        }
    })
}
