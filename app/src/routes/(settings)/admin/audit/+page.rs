use model::{
    Paged,
    audit::{Action, Entry},
};

use crate::prelude::*;

const FILTERS: [&str; 4] = ["q", "action", "from", "to"];

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: model::audit::Filter,
) -> Result<Paged<Entry>> {
    Ok(server::audit::entries(
        db,
        actor,
        &query,
        event.query("after").as_deref(),
        model::Limit::of(50),
    )
    .await?)
}

pub fn view(data: Data<Paged<Entry>>) -> impl IntoView {
    let page = page();
    let filtered = move |href| with_query(href, &page.url(), &FILTERS);
    let entries = move || {
        match Paged::clone(&data.get()) {
        Paged { items, .. } if items.is_empty() => {
            view! { <Empty shape=Shape::Search title=t!("Nothing found")>{t!("Try a wider filter.")}</Empty> }.into_any()
        }
        Paged { items, next } => view! {
            <ol class="card rows">{items.into_iter().map(|entry| view! { <Row entry /> }).collect_view()}</ol>
            <Pager first=filtered(href!("/admin/audit")) next />
        }
        .into_any(),
    }
    };
    view! {
        <Heading text=t!("Audit log")>
            <a class="button" href=move || filtered(href!("/admin/audit/export")).to_string() download>{t!("Export as CSV")}</a>
        </Heading>
        <Filters />
        {entries}
    }
}

#[component]
fn Filters() -> impl IntoView {
    let page = page();
    let input = move |name: &'static str, label: &'static str, kind: &'static str| {
        view! { <div class="field"><label for=name>{label}</label><input id=name name=name type=kind value=move || page.url().query(name) /></div> }
    };
    let actions = Action::ALL.iter().map(|action| {
        let is_chosen = move || page.url().query("action").as_deref() == Some(action.as_str());
        view! { <option value=action.as_str() selected=is_chosen>{action.description()}</option> }
    });
    view! {
        <form class="filters" action=href!("/admin/audit") data-kit-keep-focus>
            <LanguageField />
            {input("q", t!("Words"), "search")}
            <div class="field">
                <label for="kind">{t!("Kind" as "of entry")}</label>
                <select id="kind" name="action"><option value="">{t!("Any" as "kind of entry")}</option>{actions.collect_view()}</select>
            </div>
            {input("from", t!("From (UTC)"), "date")}
            {input("to", t!("To (UTC)"), "date")}
            <button class="button">{t!("Filter")}</button>
        </form>
    }
}

#[component]
fn Row(entry: Entry) -> impl IntoView {
    let action = entry
        .action
        .parse::<Action>()
        .map_or(entry.action, |action| action.description().to_owned());
    let actor = view! { <bdi>{entry.actor}</bdi> };
    let by = if entry.address.is_empty() {
        rich!("By {actor}")
    } else {
        rich!("By {actor} from {ip_address}", ip_address = view! { <bdi>{entry.address}</bdi> })
    };
    view! {
        <li>
            <div>
                <strong>{action} ": " <bdi>{entry.subject}</bdi></strong> " " <bdi lang="en" dir="auto">{entry.details}</bdi>
                <p class="muted">{by} " · " <LocalTime at=entry.at /></p>
            </div>
        </li>
    }
}
