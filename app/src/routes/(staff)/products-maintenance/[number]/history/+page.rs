use model::{
    Paged,
    catalogue::{HistoryEntry, Product},
};

use crate::prelude::*;

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
) -> Result<Paged<HistoryEntry>> {
    Ok(catalogue::history(
        db,
        actor,
        &number,
        event.query("after").as_deref(),
        model::Limit::default(),
    )
    .await?)
}

#[action]
async fn revert(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
    form: crate::routes::api::v1::products::number::revert::endpoint::OldVersion,
) -> Result {
    let product = catalogue::revert(db, actor, &number, form.version).await?;
    event.notify(t!("Went back to version {version}.", version = form.version));
    redirect(href!("/products-maintenance/[number]/history", product.number))
}

pub fn view(
    data: Data<Paged<HistoryEntry>>,
    parent: Data<Product>,
    number: String,
) -> impl IntoView {
    let entries = move || {
        data.get()
            .items
            .iter()
            .cloned()
            .map(|entry| view! { <Row entry current=parent.get().version /> })
            .collect_view()
    };
    view! {
        <Form action=REVERT class="stack">
            <FormMessage />
            <ol class="card rows history">{entries}</ol>
        </Form>
        {move || view! { <Pager first=href!("/products-maintenance/[number]/history", number) next=data.get().next.clone() /> }}
    }
}

#[component]
fn Row(entry: HistoryEntry, current: i32) -> impl IntoView {
    let HistoryEntry { version, at, author, event, differences } = entry;
    view! {
        <li>
            <div>
                <strong>{event.description()}</strong>
                <p class="muted">
                    {t!("Version {version}")} " · "
                    <bdi>{author.unwrap_or_else(|| t!("The system").to_owned())}</bdi> " · " <LocalTime at />
                </p>
                <Differences differences />
            </div>
            {(version != current).then(|| view! {
                <button class="button" name="version" value=version aria-label=t!("Revert to version {version}")>
                    {t!("Revert to this")}
                </button>
            })}
        </li>
    }
}
