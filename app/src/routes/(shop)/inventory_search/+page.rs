use model::{Paged, catalogue::Card};

use crate::{live::Current, prelude::*};

const FILTERS: [&str; 7] =
    ["q", "sort", "category", "min_price", "max_price", "in_stock", "variant_of"];

#[derive(Serialize, Deserialize)]
pub struct Search {
    categories: Vec<String>,
    outcome: Outcome,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
enum Outcome {
    NothingAsked,
    /// The page stays, because someone may be halfway through typing a price.
    Unclear(String),
    Found {
        products: Paged<Card>,
        is_approximate: bool,
    },
}

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: model::catalogue::FilterForm,
) -> Result<Current<Search>> {
    let shelf = catalogue::Shelf::Published;
    Current::load(event, shelf, async {
        let categories = catalogue::categories(db, actor, shelf).await?;
        if FILTERS.iter().all(|name| event.query(name).is_none_or(|value| value.trim().is_empty()))
        {
            return Ok(Search { categories, outcome: Outcome::NothingAsked });
        }
        let (search, after) = (event.query("q").unwrap_or_default(), event.query("after"));
        let listing =
            catalogue::Listing { search, filter: query, after, limit: model::Limit::of(48) };
        let outcome = match catalogue::cards(db, actor, listing).await {
            Ok(found) => {
                Outcome::Found { products: found.page, is_approximate: found.is_approximate }
            }
            Err(server::Error::Invalid(faults))
                if faults.get("min_price").or(faults.get("max_price")).is_some() =>
            {
                Outcome::Unclear(faults.into_iter().map(|(_, cause)| cause + " ").collect())
            }
            Err(error) => return Err(error.into()),
        };
        Ok(Search { categories, outcome })
    })
    .await
}

pub fn view(data: Data<Current<Search>>) -> impl IntoView {
    Current::follow(data);
    let page = page();
    let outcome = Memo::new(move |_| data.get().value.outcome.clone());
    let price = move |name: &'static str, label: &'static str| {
        view! { <div class="field"><label for=name>{label}</label><input id=name name=name inputmode="decimal" value=move || page.url().query(name) /></div> }
    };
    let only_variants = move || {
        let parent = page.url().query("variant_of").filter(|number| !number.is_empty())?;
        let everything = with_query(href!("/inventory_search"), &page.url(), &["q"]);
        Some(
            view! { <p class="callout lead">{format!("Only the variants of no. {parent}. ")} <a href=everything>"Search all products"</a></p> },
        )
    };
    let announcement = move || match outcome.get() {
        Outcome::Found { products: Paged { next: Some(_), items }, .. } => {
            format!("More than {} products found.", items.len())
        }
        Outcome::Found { products, .. } => format!("Products found: {}.", products.items.len()),
        _ => String::new(),
    };
    view! {
        <Heading text="Search" />
        <leptos_meta::Meta name="robots" content="noindex, follow" />
        <QueryForm action=href!("/inventory_search") label="Search the products">
            <QuerySelect name="category" label="Category" options=data.map(|data| same_text(&data.value.categories)) />
            {price("min_price", "Lowest price")}
            {price("max_price", "Highest price")}
            <label class="checkbox">
                <input type="checkbox" name="in_stock" value="true" checked=move || matches!(page.url().query("in_stock").as_deref(), Some("true" | "on" | "1")) />
                "In stock"
            </label>
            <QueryValue name="variant_of" />
            <QueryValue name="sort" />
        </QueryForm>
        {only_variants}
        <p class="visually-hidden" aria-live="polite">{announcement}</p>
        {move || results(outcome.get(), with_query(href!("/inventory_search"), &page.url(), &FILTERS))}
    }
}

fn results(outcome: Outcome, first: Href) -> AnyView {
    match outcome {
        Outcome::NothingAsked => view! {
            <Empty shape=Shape::Search title="What are you looking for?">"Try a name, a product number or a word from the description."</Empty>
        }
        .into_any(),
        Outcome::Unclear(cause) => view! { <p class="callout danger" role="alert">{cause}</p> }.into_any(),
        Outcome::Found { products, .. } if products.items.is_empty() => {
            view! { <Empty shape=Shape::Search title="Nothing found">"Try fewer words, or a wider filter."</Empty> }.into_any()
        }
        Outcome::Found { products, is_approximate } => view! {
            {is_approximate.then(|| view! { <p class="callout lead">"Nothing matches that exactly. These are spelt nearly like it."</p> })}
            <ProductGrid products=products.items />
            <Pager first next=products.next />
        }
        .into_any(),
    }
}
