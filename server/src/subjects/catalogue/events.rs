//! Tells webhooks of changed products.

use model::webhooks::WebhookEvent::{ProductChanged, ProductCreated, ProductDeleted};
use uuid::Uuid;

use crate::{Db, Result, ground::Tx, services::events};

/// For products whose versions have just been added to their histories. An event has what a list would show, at the list
/// price; the rest is a request away.
pub(crate) async fn record_events(db: &Db, tx: &mut Tx, ids: &[Uuid]) -> Result {
    if !events::is_wanted(tx, &[ProductChanged, ProductCreated, ProductDeleted]).await? {
        return Ok(());
    }
    let currency = &db.product_rules().currency;
    sqlx::query!(
        "insert into deliveries (webhook_id, event, body)
         select webhooks.id, kind, event_body(kind, jsonb_build_object(
                    'id', own.id, 'number', own.number, 'name', own.name, 'version', own.version, 'change', change,
                    'price', round(own.price, $2)::text, 'sale_price', round(own.sale_price, $2)::text, 'currency', $3::text,
                    'stock', own.stock, 'status', case when own.is_published then 'published' else 'draft' end,
                    'category', own.category, 'organisations', coalesce(own.limited_to, '{}')))
         from products own join product_history entry on (entry.product_id, entry.version) = (own.id, own.version),
              lateral (select case when own.deleted_at is not null then 'deleted'
                                   when own.version = 1 or entry.event = 'restored' then 'created'
                                   else 'changed' end) what (change),
              lateral (select 'product.changed' union select 'product.' || change) kinds (kind),
              webhooks
         where own.id = any($1) and is_enabled and kind = any (events)
         for key share of webhooks",
        ids,
        currency.decimals.cast_signed(),
        currency.code,
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}
