//! Suppliers' files, fetched and imported on a schedule.

mod schedule;

use locale::t;
use model::{
    FieldErrors,
    audit::Action,
    feed::{Feed, FeedForm},
};
use reqwest::Url;
pub(super) use schedule::follow_up;
pub(crate) use schedule::{due_in, fetch_next, follow_up_on_all};
use sqlx::PgExecutor;
use uuid::Uuid;

use super::remarks;
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::{
        audit, outbound,
        rules::{Operation, Resource},
    },
};

const MOST_FEEDS: usize = 50;
const NO_SUCH_FEED: Error = Error::NotFound("feed");

pub async fn list(db: &Db, actor: &Actor) -> Result<Vec<Feed>> {
    actor.require(Operation::List, Resource::Import)?;
    read(&db.pool).await
}

/// It is fetched at once, and that first run waits for a person.
pub async fn create(db: &Db, actor: &Actor, form: FeedForm) -> Result<Feed> {
    actor.require(Operation::Create, Resource::Import)?;
    let form = checked(db, FeedForm { url: Some(form.url.unwrap_or_default()), ..form })?;
    let mut tx = db.begin_change(actor).await?;
    if read(&mut *tx).await?.len() >= MOST_FEEDS {
        return Err(Error::Refused(t!(
            "There can be {most} feeds. Delete one first.",
            most = MOST_FEEDS
        )));
    }
    let id = Uuid::now_v7();
    sqlx::query!(
        "insert into feeds (id, url, every_hours, price_limit, owner_id) values ($1, $2, coalesce($3, 24), coalesce($4, 20), $5)",
        id,
        form.url,
        form.every_hours,
        form.price_limit,
        actor.user().map(|user| user.id.0),
    )
    .execute(&mut *tx)
    .await?;
    conclude(tx, actor, id).await
}

/// From now on it runs for the actor. With another address, its next run waits for a person.
pub async fn update(db: &Db, actor: &Actor, id: Uuid, form: FeedForm) -> Result<Feed> {
    actor.require(Operation::Update, Resource::Import)?;
    let form = checked(db, form)?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!(
        "update feeds
         set url = coalesce($2, url), every_hours = coalesce($3, every_hours), price_limit = coalesce($4, price_limit),
             owner_id = $5, chosen_key = case when url = coalesce($2, url) then chosen_key end,
             due_at = coalesce(last_run_at + make_interval(hours => $3), due_at)
         where id = $1",
        id,
        form.url,
        form.every_hours,
        form.price_limit,
        actor.user().map(|user| user.id.0),
    )
    .execute(&mut *tx)
    .await?;
    conclude(tx, actor, id).await
}

/// Has it fetched now, and for the actor.
pub async fn run(db: &Db, actor: &Actor, id: Uuid) -> Result<Feed> {
    actor.require(Operation::Update, Resource::Import)?;
    let mut tx = db.begin_change(actor).await?;
    let feed = one(&mut tx, id).await?;
    if feed.waiting.is_some() {
        return Err(Error::Refused(
            t!("Its last run is waiting. Apply or discard that first.").to_owned(),
        ));
    }
    if feed.running {
        return Ok(feed);
    }
    let owner = actor.user().map(|user| user.id.0);
    sqlx::query!("update feeds set due_at = now(), owner_id = $2 where id = $1", id, owner)
        .execute(&mut *tx)
        .await?;
    tx.commit().await?;
    Ok(Feed { running: true, ..feed })
}

/// Its products and its imports stay.
pub async fn delete(db: &Db, actor: &Actor, id: Uuid) -> Result {
    actor.require(Operation::Delete, Resource::Import)?;
    let mut tx = db.begin_change(actor).await?;
    let feed = one(&mut tx, id).await?;
    sqlx::query!("delete from feeds where id = $1", id).execute(&mut *tx).await?;
    audit::record(&mut tx, actor, Action::FeedDeleted, &file_name(&feed.url), "").await?;
    Ok(tx.commit().await?)
}

fn checked(db: &Db, form: FeedForm) -> Result<FeedForm, FieldErrors> {
    let mut errors = FieldErrors::default();
    let url = form.url.as_deref().map(|typed| outbound::url(db, model::trim(typed)));
    let url =
        url.and_then(|url| url.map_err(|failure| errors.add("url", failure.to_string())).ok());
    if form.every_hours.is_some_and(|hours| !(1..=744).contains(&hours)) {
        errors.add("every_hours", t!("Enter a number of hours from 1 to 744."));
    }
    if form.price_limit.is_some_and(|percent| !(0..=100).contains(&percent)) {
        errors.add("price_limit", t!("Enter a percentage from 0 to 100."));
    }
    errors.finish(|| Some(FeedForm { url: url.map(Into::into), ..form }))
}

async fn conclude(mut tx: Tx, actor: &Actor, id: Uuid) -> Result<Feed> {
    let feed = one(&mut tx, id).await?;
    let terms = format!("every {} h, for up to {}% of prices", feed.every_hours, feed.price_limit);
    audit::record(&mut tx, actor, Action::FeedChanged, &file_name(&feed.url), &terms).await?;
    tx.commit().await?;
    Ok(feed)
}

/// Without the password and the query, where a key may be.
fn file_name(url: &str) -> String {
    Url::parse(url)
        .map(|url| format!("{}{}", url.host_str().unwrap_or_default(), url.path()))
        .unwrap_or_default()
}

async fn one(tx: &mut Tx, id: Uuid) -> Result<Feed> {
    read(&mut **tx).await?.into_iter().find(|feed| feed.id == id).ok_or(NO_SUCH_FEED)
}

/// In the run's own transaction, so that a feed is never seen at rest with the remark of the run before.
pub(super) async fn note_applied(tx: &mut Tx, import: Uuid, counts: &str) -> Result {
    sqlx::query!(
        "update feeds set remark = $2 || '.' where id = (select feed_id from imports where id = $1)",
        import,
        counts,
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

/// A run that has been checked waits for a person only once it has been left to one.
async fn read(executor: impl PgExecutor<'_>) -> Result<Vec<Feed>> {
    let feeds = sqlx::query_as!(
        Feed,
        r#"select id, url, every_hours, price_limit, last_run_at, remark, waiting as "waiting?",
                  waiting is null and (
                      due_at <= now() or is_fetching
                      or exists (select from imports where feed_id = feeds.id and state in ('checking', 'checked', 'applying'))
                  ) as "running!"
           from feeds left join lateral (
               select id as waiting from imports
               where feed_id = feeds.id and state = 'checked' and requester -> 'is_unattended' is distinct from 'true' limit 1
           ) run on true
           order by id"#
    );
    let mut feeds = feeds.fetch_all(executor).await?;
    for feed in &mut feeds {
        feed.remark = feed.remark.as_deref().map(remarks::translated);
        if let Ok(mut url) = Url::parse(&feed.url) {
            let _ = url.set_password(None);
            feed.url = url.into();
        }
    }
    Ok(feeds)
}
