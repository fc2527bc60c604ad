//! What has happened, written down for the webhooks that want it, in the transaction that made it happen.
//!
//! With no such webhook, nothing is written.

use model::{UserId, webhooks::WebhookEvent};
use serde_json::Value;

use crate::{Result, ground::Tx};

/// `person` is whose details it holds, so that it goes with their account.
pub(crate) async fn record(
    tx: &mut Tx,
    event: WebhookEvent,
    data: Value,
    person: Option<UserId>,
) -> Result {
    let person = person.map(|id| id.0);
    sqlx::query!("select from record_event($1, $2, null, $3)", event.as_str(), data, person)
        .execute(&mut **tx)
        .await?;
    Ok(())
}

/// For an event that is dear to describe.
pub(crate) async fn is_wanted(tx: &mut Tx, events: &[WebhookEvent]) -> Result<bool> {
    let is_wanted = sqlx::query_scalar!(
        r#"select exists (select from webhooks where is_enabled and events && $1) as "is_wanted!""#,
        &Vec::from_iter(events.iter().map(ToString::to_string)),
    );
    Ok(is_wanted.fetch_one(&mut **tx).await?)
}
