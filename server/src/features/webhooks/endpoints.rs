//! Where deliveries go.

use locale::t;
use model::{
    FieldErrors, Invalid,
    audit::Action,
    webhooks::{Webhook, WebhookEvent, WebhookForm},
};
use reqwest::Url;
use sqlx::PgExecutor;
use uuid::Uuid;

use super::signature;
use crate::{
    Actor, Db, Error, Result,
    ground::{Tx, secret::random},
    services::{
        audit, outbound,
        rules::{Operation, Resource},
    },
};

/// Each has a lane of its own on every node.
const MOST_WEBHOOKS: usize = 50;
const NO_SUCH_WEBHOOK: Error = Error::NotFound("webhook");

/// Those whose events the actor may read, the oldest first.
pub async fn list(db: &Db, actor: &Actor) -> Result<Vec<Webhook>> {
    actor.require(Operation::List, Resource::Webhook)?;
    let mut all = read(&db.pool).await?;
    all.retain(|webhook| require_to_read(actor, &webhook.events).is_ok());
    Ok(all)
}

pub async fn get(db: &Db, actor: &Actor, id: Uuid) -> Result<Webhook> {
    list(db, actor).await?.into_iter().find(|webhook| webhook.id == id).ok_or(NO_SUCH_WEBHOOK)
}

/// This is the only time that its secret can be seen.
pub async fn create(db: &Db, actor: &Actor, form: WebhookForm) -> Result<Webhook> {
    actor.require(Operation::Create, Resource::Webhook)?;
    let (id, secret) = (Uuid::now_v7(), random::<32>()?);
    let blank = Webhook {
        id,
        url: String::new(),
        events: Vec::new(),
        enabled: true,
        cause: None,
        secret: None,
    };
    let webhook = changed(db, actor, blank, form)?;
    let mut tx = db.begin_change(actor).await?;
    if read(&mut *tx).await?.len() >= MOST_WEBHOOKS {
        return Err(Error::Refused(t!(
            "There can be {most} webhooks. Delete one first.",
            most = MOST_WEBHOOKS
        )));
    }
    sqlx::query!(
        "insert into webhooks (id, url, secret, events) values ($1, '', $2, '{}')",
        id,
        &secret
    )
    .execute(&mut *tx)
    .await?;
    save(tx, actor, &webhook).await?;
    Ok(Webhook { secret: Some(signature::written(&secret)), ..webhook })
}

/// It then starts afresh: its failures are forgotten, and what has been waiting is sent.
pub async fn update(db: &Db, actor: &Actor, id: Uuid, form: WebhookForm) -> Result<Webhook> {
    actor.require(Operation::Update, Resource::Webhook)?;
    let webhook = changed(db, actor, get(db, actor, id).await?, form)?;
    save(db.begin_change(actor).await?, actor, &webhook).await?;
    Ok(webhook)
}

/// With its deliveries.
pub async fn delete(db: &Db, actor: &Actor, id: Uuid) -> Result {
    actor.require(Operation::Delete, Resource::Webhook)?;
    let webhook = get(db, actor, id).await?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!("delete from webhooks where id = $1", id).execute(&mut *tx).await?;
    audit::record(&mut tx, actor, Action::WebhookDeleted, &host(&webhook), "").await?;
    Ok(tx.commit().await?)
}

/// A webhook hands over what its events hold, so it takes the right to read that.
pub(super) fn require_to_read(actor: &Actor, events: &[WebhookEvent]) -> Result {
    use WebhookEvent::*;
    events.iter().try_for_each(|event| {
        let resource = match event {
            ProductChanged | ProductCreated | ProductDeleted => Resource::Product,
            QuestionCreated | QuestionChanged | MessageCreated => Resource::Inbox,
            ImportApplied | ImportUndone => Resource::Import,
            MemberAdded | MemberChanged | MemberRemoved => Resource::Organisation,
        };
        let refusal =
            |_| Error::Forbidden(t!("Your role does not allow reading what {event} tells of."));
        actor.require(Operation::Get, resource).map_err(refusal)
    })
}

fn changed(db: &Db, actor: &Actor, old: Webhook, form: WebhookForm) -> Result<Webhook> {
    let mut errors = FieldErrors::default();
    let url = outbound::url(db, model::trim(form.url.as_ref().unwrap_or(&old.url)));
    let url = errors.check("url", url.map_err(|failure| Invalid::new(failure.to_string())));
    let events =
        form.events.map_or(Ok(old.events), |names| names.iter().map(|name| name.parse()).collect());
    let events = events.and_then(|mut events: Vec<_>| {
        events.sort_unstable();
        events.dedup();
        (!events.is_empty())
            .then_some(events)
            .ok_or_else(|| Invalid::new(t!("Choose at least one event.")))
    });
    let events = errors.check("events", events);
    let (url, events) = errors.finish(|| url.zip(events))?;
    require_to_read(actor, &events)?;
    let enabled = form.enabled.unwrap_or(old.enabled);
    Ok(Webhook { url: url.into(), events, enabled, cause: old.cause.filter(|_| !enabled), ..old })
}

async fn save(mut tx: Tx, actor: &Actor, webhook: &Webhook) -> Result {
    let events = Vec::from_iter(webhook.events.iter().map(ToString::to_string));
    sqlx::query!(
        "with waiting as (update deliveries set due_at = now() where webhook_id = $1 and state = 'waiting' and due_at > now())
         update webhooks
         set url = $2, events = $3, is_enabled = $4, cause = $5, failures = 0, failing_since = null, paused_until = '-infinity'
         where id = $1",
        webhook.id,
        webhook.url,
        &events,
        webhook.enabled,
        webhook.cause,
    )
    .execute(&mut *tx)
    .await?;
    let details = if webhook.enabled { events.join(", ") } else { "switched off".to_owned() };
    audit::record(&mut tx, actor, Action::WebhookChanged, &host(webhook), &details).await?;
    Ok(tx.commit().await?)
}

/// The rest of an address is often a secret.
fn host(webhook: &Webhook) -> String {
    Url::parse(&webhook.url)
        .ok()
        .and_then(|url| url.host_str().map(str::to_owned))
        .unwrap_or_default()
}

async fn read(executor: impl PgExecutor<'_>) -> Result<Vec<Webhook>> {
    let rows = sqlx::query!("select id, url, events, is_enabled, cause from webhooks order by id");
    let webhooks = rows.fetch_all(executor).await?.into_iter().map(|row| Webhook {
        id: row.id,
        url: row.url,
        events: row.events.iter().filter_map(|name| name.parse().ok()).collect(),
        enabled: row.is_enabled,
        cause: row.cause,
        secret: None,
    });
    Ok(webhooks.collect())
}
