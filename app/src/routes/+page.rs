use model::catalogue::{Card, Picture};

use crate::prelude::*;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Home {
    pub headline: String,
    pub introduction: String,
    /// Its `src` and `srcset`.
    pub banner: Option<(String, String)>,
    /// Products' pictures, in place of a banner.
    pub collage: Vec<Picture>,
    pub categories: Vec<(Crumb, Option<Picture>)>,
    pub products: Vec<Card>,
    pub metadata: Metadata,
}

#[kit::live]
fn changes(db: &Db, actor: &Actor) -> Result<Changes> {
    Ok(catalogue::revisions(db, actor, catalogue::Shelf::Published)?.into())
}

#[load]
async fn load(db: &Db, actor: &Actor, services: &Services) -> Result<Home> {
    super::home::gather(db, actor, services).await
}

pub fn view(data: kit::Live<Home>) -> impl IntoView {
    let home = Memo::new(move |_| (*data.get()).clone());
    let has_picture =
        Memo::new(move |_| home.read().banner.is_some() || !home.read().collage.is_empty());
    let way_in = move || {
        match has_picture.get() {
        true => view! { <a class="button primary" href=href!("/products-display")>{t!("Browse the catalogue")}</a> }.into_any(),
        false => view! { <SearchBox action=href!("/inventory_search") label=t!("Search the products") /> }.into_any(),
    }
    };
    let picture = move || {
        let Home { banner, collage, .. } = home.get();
        let part = |picture| view! { <ProductPicture picture=Picture { alt: String::new(), ..picture } sizes="(min-width: 48rem) 22rem, 60vw" /> };
        view! {
            {banner.map(|(src, files)| view! { <img class="hero-picture" fetchpriority="high" sizes="(min-width: 48rem) 36rem, 88vw" srcset=files src=src alt="" /> })}
            {(!collage.is_empty()).then(|| view! { <div class="hero-picture collage">{collage.into_iter().map(part).collect_view()}</div> })}
        }
    };
    let categories = move || {
        let Home { categories, metadata, .. } = home.get();
        view! {
            <MetadataTags metadata />
            {(!categories.is_empty()).then(|| view! {
                <header class="heading"><h2>{t!("Browse by category")}</h2></header>
                <ul class="category-tiles">{categories.into_iter().map(category_tile).collect_view()}</ul>
            })}
        }
    };
    view! {
        <PageTitle text="" />
        <section class="hero" data-pictured=move || has_picture.get()>
            <div>
                <h1 dir="auto">{move || home.read().headline.clone()}</h1>
                <p dir="auto">{move || home.read().introduction.clone()}</p>
                {way_in}
            </div>
            {picture}
        </section>
        {categories}
        <Show when=move || !home.read().products.is_empty()>
            <header class="heading">
                <h2>{t!("From the catalogue")}</h2>
                <a href=href!("/products-display")>{t!("See everything")}</a>
            </header>
            <ProductGrid products=data.map(|home| home.products.clone()) is_far_down=has_picture.get_untracked() />
        </Show>
    }
}

fn category_tile((Crumb { href, label }, picture): (Crumb, Option<Picture>)) -> impl IntoView {
    let picture = match picture {
        Some(picture) => view! { <ProductPicture picture=Picture { alt: String::new(), ..picture } sizes="10rem" is_lazy=true /> }.into_any(),
        None => view! { <ProductTile name=label.clone() /> }.into_any(),
    };
    view! { <li><a href=href>{picture}<bdi>{label}</bdi></a></li> }
}
