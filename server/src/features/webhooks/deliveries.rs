//! What has been sent, or waits to be.

use locale::t;
use model::{
    Limit, Paged,
    webhooks::{Delivery, WebhookEvent},
};
use uuid::Uuid;

use super::endpoints::{get, require_to_read};
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

const KEPT_DAYS: i32 = 30;

/// The newest first.
pub async fn list(
    db: &Db,
    actor: &Actor,
    webhook: Uuid,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Delivery>> {
    get(db, actor, webhook).await?;
    let before = model::cursor(after)?.unwrap_or(Uuid::max());
    let deliveries = read(db, actor, webhook, Uuid::nil()..before, limit.with_lookahead()).await?;
    Ok(Paged::of(deliveries, limit, |last| last.id.to_string()))
}

/// With the same id and body, and a whole round of attempts before it.
pub async fn send_again(db: &Db, actor: &Actor, webhook: Uuid, id: Uuid) -> Result<Delivery> {
    actor.require(Operation::Update, Resource::Webhook)?;
    if !get(db, actor, webhook).await?.enabled {
        return Err(Error::Refused(
            t!("The webhook is switched off. Switch it on first.").to_owned(),
        ));
    }
    let only = id..Uuid::from_u128(id.as_u128().saturating_add(1));
    let delivery =
        read(db, actor, webhook, only, 1).await?.pop().ok_or(Error::NotFound("delivery"))?;
    sqlx::query!("update webhooks set paused_until = '-infinity' where id = $1", webhook)
        .execute(&db.pool)
        .await?;
    let due_at = sqlx::query_scalar!(
        "update deliveries set state = 'waiting', attempts = 0, due_at = now() where id = $1 returning due_at",
        id,
    );
    let due_at = due_at.fetch_optional(&db.pool).await?;
    Ok(Delivery { state: model::webhooks::DeliveryState::Waiting, attempts: 0, due_at, ..delivery })
}

/// Counted from when each was last due.
pub(crate) async fn discard_old(db: &Db) -> Result {
    sqlx::query!(
        "delete from deliveries where due_at < now() - make_interval(days => $1)",
        KEPT_DAYS
    )
    .execute(&db.pool)
    .await?;
    Ok(())
}

/// A webhook may once have had other events than it has now, so each delivery's own is asked about.
async fn read(
    db: &Db,
    actor: &Actor,
    webhook: Uuid,
    ids: std::ops::Range<Uuid>,
    count: i64,
) -> Result<Vec<Delivery>> {
    let readable =
        WebhookEvent::ALL.iter().filter(|&&event| require_to_read(actor, &[event]).is_ok());
    let rows = sqlx::query!(
        "select id, event, body, state, attempts, outcome, created_at, due_at from deliveries
         where webhook_id = $1 and id >= $2 and id < $3 and event = any($4) order by id desc limit $5",
        webhook,
        ids.start,
        ids.end,
        &Vec::from_iter(readable.map(ToString::to_string)),
        count,
    );
    let deliveries = rows.fetch_all(&db.pool).await?.into_iter().map(|row| {
        Ok(Delivery {
            id: row.id,
            event: row.event,
            body: row.body,
            state: row.state.parse().map_err(Error::internal)?,
            attempts: row.attempts,
            outcome: row.outcome,
            created_at: row.created_at,
            due_at: (row.state == "waiting").then_some(row.due_at),
        })
    });
    deliveries.collect()
}
