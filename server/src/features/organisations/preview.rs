//! Staff viewing the shop as others see it. Only its range and prices change: they stay themselves, so no conversation opens.

use model::{OrganisationId, audit::Action};
use uuid::Uuid;

use super::register::get;
use crate::{
    Actor, Db, Result,
    services::{
        audit,
        rules::{Operation, Resource},
    },
};

/// For this session. `None` is a visitor.
pub async fn view_as(db: &Db, actor: &Actor, organisation: Option<OrganisationId>) -> Result {
    actor.require(Operation::Create, Resource::Preview)?;
    let name = match organisation {
        Some(id) => get(db, actor, id).await?.name,
        None => "a visitor".to_owned(),
    };
    let mut tx = db.begin_change(actor).await?;
    let viewed = organisation.map_or(Uuid::nil(), |id| id.0);
    sqlx::query!(
        "update sessions set viewing_as = $2 where id = $1",
        actor.credential_id(),
        viewed
    )
    .execute(&mut *tx)
    .await?;
    audit::record(&mut tx, actor, Action::ShopViewedAs, &name, "").await?;
    Ok(tx.commit().await?)
}

pub async fn stop_viewing(db: &Db, actor: &Actor) -> Result {
    actor.require(Operation::Update, Resource::Account)?;
    sqlx::query!("update sessions set viewing_as = null where id = $1", actor.credential_id())
        .execute(&db.pool)
        .await?;
    Ok(())
}
