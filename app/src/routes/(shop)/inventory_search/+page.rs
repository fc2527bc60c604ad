use std::time::Duration;

use model::catalogue::Loosened;

use super::super::{shelf::Shelf, shelf_form::ShelfForm};
use crate::{
    prelude::*,
    routes::layout::Viewer,
    tasks::{sleep, spawn_scoped},
};

/// A search that has stood this long is what someone meant, and not a step in typing it.
const SETTLED: Duration = Duration::from_millis(1500);

#[derive(Serialize, Deserialize)]
pub struct Search {
    shelf: Shelf,
    loosened: Loosened,
    is_missed: bool,
    /// A missed search that is for the browser to report.
    uncounted: Option<String>,
}

#[derive(Serialize)]
struct Report {
    search: String,
}

#[kit::live]
fn changes(db: &Db, actor: &Actor) -> Result<Changes> {
    Ok(catalogue::revisions(db, actor, catalogue::Shelf::Published)?.into())
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, client: &Client) -> Result<Search> {
    let asked = super::super::stocking::Asked::of_search(event).await?;
    if asked.pairs().is_empty() {
        return Ok(Search {
            shelf: asked.empty_shelf(),
            loosened: Loosened::default(),
            is_missed: false,
            uncounted: None,
        });
    }
    let (shelf, results) = asked.stock(db, actor).await?;
    let counts = results.is_missed && shelf.applied.is_empty() && asked.after.is_none();
    let mut uncounted = counts.then_some(asked.search);
    if let Some(search) = uncounted.take_if(|_| event.kind() == kit::server::RequestKind::Document)
        && server::limits::admit_to_api(db, actor, client).is_ok()
    {
        catalogue::missed_searches::count_known(db, actor, &search).await?;
    }
    Ok(Search {
        shelf,
        loosened: results.loosened.clone(),
        is_missed: results.is_missed,
        uncounted,
    })
}

pub fn view(data: kit::Live<Search>, parent: Data<Viewer>) -> impl IntoView {
    report_when_settled(Memo::new(move |_| data.get().uncounted.clone()));
    let shelf = Memo::new(move |_| data.get().shelf.clone());
    let offer = move || {
        let about = shelf.read().value("q").filter(|_| parent.get().takes_questions)?;
        let ask_us_for_it = view! { <a href=href!("/contact").query("about", about) rel="nofollow">{t!("Ask us for it")}</a> };
        Some(view! { " " {rich!("{ask_us_for_it}.")} })
    };
    let note = move || {
        let Search { loosened: Loosened { approximate, ignored }, is_missed, shelf, .. } =
            &*data.get();
        let start = match (*approximate, *is_missed) {
            (true, _) => format!("{} ", t!("Nothing matches that exactly. These come close.")),
            (false, true) => format!("{} ", t!("Nothing has all of those words.")),
            (false, false) => String::new(),
        };
        let rest = if ignored.is_empty() {
            String::new()
        } else {
            let words = Vec::from_iter(ignored.iter().map(|word| t!("“{word}”"))).join(", ");
            t!("Searched without {words}.")
        };
        let (text, offer) = (format!("{start}{rest}"), is_missed.then(offer));
        (!text.is_empty() && !shelf.products.items.is_empty())
            .then(|| view! { <p class="callout">{text} {offer}</p> })
    };
    let empty = move || match (shelf.read().asked.is_empty(), shelf.read().applied.is_empty()) {
        (true, _) => view! {
            <Empty shape=Shape::Search title=t!("What are you looking for?")>
                {t!("Try a name, a product number or a word from the description.")}
            </Empty>
        },
        (false, true) => {
            view! { <Empty shape=Shape::Search title=t!("Nothing found")>{t!("We may have it all the same.")} {offer}</Empty> }
        }
        (false, false) => {
            view! { <Empty shape=Shape::Search title=t!("Nothing found")>{t!("Try a wider filter.")} {offer}</Empty> }
        }
    };
    view! {
        <Heading text=t!("Search" as "noun") />
        <leptos_meta::Meta name="robots" content="noindex, follow" />
        <ShelfForm action=href!("/inventory_search") shelf viewer=parent usual_order=t!("Best match") empty>
            <div class="search-box" role="search"><SearchInput label=t!("Search the products") /></div>
            <div class="search-note" aria-live="polite">{note}</div>
        </ShelfForm>
    }
}

fn report_when_settled(missed: Memo<Option<String>>) {
    Effect::new(move || {
        let Some(search) = missed.get() else { return };
        spawn_scoped(async move {
            sleep(SETTLED).await;
            if let Ok(request) =
                kit::Fetch::post(href!("/api/v1/missed-searches")).json(&Report { search })
            {
                let _ = request.send().await;
            }
        });
    });
}
