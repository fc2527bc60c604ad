use super::super::{shelf::Shelf, shelf_form::ShelfForm};
use crate::{prelude::*, routes::layout::Viewer};

/// Most visits begin here, and it needs none of the shop's forms.
pub const OWN_WASM: bool = true;

#[derive(Serialize, Deserialize)]
pub struct Shown {
    shelf: Shelf,
    top: Top,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Top {
    trail: Vec<Crumb>,
    title: String,
    /// Sanitised.
    description_html: String,
    /// `None` for a filtered or sorted list, which search engines are to leave out.
    metadata: Option<Metadata>,
}

#[kit::live]
fn changes(db: &Db, actor: &Actor) -> Result<Changes> {
    Ok(catalogue::revisions(db, actor, catalogue::Shelf::Published)?.into())
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, services: &Services) -> Result<Shown> {
    use catalogue::markdown;

    use crate::metadata::{trail_to, whole_picture};

    let asked = super::super::stocking::Asked::of_catalogue(event).await?;
    let (mut trail, mut title, mut description) =
        (Vec::new(), t!("Products").to_owned(), String::new());
    let category = Some(&asked.filter.category).filter(|path| !model::trim(path).is_empty());
    if let Some(path) = category {
        let (section, text) = catalogue::sections::find(db, actor, path)
            .await?
            .ok_or(server::Error::NotFound("category"))?;
        trail = trail_to(
            model::catalogue::Category::split(&section.path).0,
            &catalogue::sections::all(db, actor).await?,
        );
        (title, description) = (section.title, text);
    }
    let (shelf, _) = asked.stock(db, actor).await?;
    let company = server::brand::get(db, actor).await?.name.clone();
    let metadata = shelf.asked.iter().all(|(name, _)| name == "category").then(|| {
        let url = href!("/products-display")
            .query_if("category", category)
            .query_if("after", asked.after.as_ref());
        let summary = Some(markdown::summary(&description)).filter(|summary| !summary.is_empty());
        let picture = shelf.products.items.iter().find_map(|card| card.picture.as_ref());
        Metadata::new(
            "website",
            &title,
            services.absolute(url),
            summary.unwrap_or_else(|| t!("{title} from {company}.")),
        )
        .with_property("og:image", picture.map(|picture| whole_picture(services, picture)))
        .with_breadcrumbs(services, &trail, &title)
    });
    Ok(Shown {
        shelf,
        top: Top {
            trail,
            title,
            description_html: keeping_language_in(markdown::to_html(&description)),
            metadata,
        },
    })
}

pub fn view(data: kit::Live<Shown>, parent: Data<Viewer>) -> impl IntoView {
    let (shelf, top) =
        (Memo::new(move |_| data.get().shelf.clone()), Memo::new(move |_| data.get().top.clone()));
    let metadata = move || match top.get().metadata {
        Some(metadata) => view! { <MetadataTags metadata /> }.into_any(),
        None => view! { <leptos_meta::Meta name="robots" content="noindex, follow" /> }.into_any(),
    };
    let empty = move || match shelf.read().applied.is_empty() {
        true => {
            view! { <Empty shape=Shape::Box title=t!("No products here yet")>{t!("Please look in again soon.")}</Empty> }
        }
        false => {
            view! { <Empty shape=Shape::Search title=t!("Nothing found")>{t!("Try a wider filter.")}</Empty> }
        }
    };
    view! {
        {metadata}
        {move || view! { <Breadcrumbs trail=top.get().trail /> }}
        <Heading text=move || top.read().title.clone() />
        <div class="product-details category-description" dir="auto" inner_html=move || top.read().description_html.clone()></div>
        <ShelfForm action=href!("/products-display") shelf viewer=parent usual_order=t!("Product number") empty />
    }
}
