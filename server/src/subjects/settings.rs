//! What admins set on a page.

use model::audit::Action;

use crate::{
    Actor, Db, Result,
    services::{
        audit,
        rules::{Operation, Resource},
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub customers_write_to_staff_only: bool,
}

pub async fn get(db: &Db, actor: &Actor) -> Result<Settings> {
    actor.require(Operation::Get, Resource::Settings)?;
    Ok(sqlx::query_as!(Settings, "select customers_write_to_staff_only from settings")
        .fetch_one(&db.pool)
        .await?)
}

pub async fn set(db: &Db, actor: &Actor, settings: Settings) -> Result {
    actor.require(Operation::Update, Resource::Settings)?;
    let mut tx = db.begin_change(actor).await?;
    let is_limited = settings.customers_write_to_staff_only;
    sqlx::query!("update settings set customers_write_to_staff_only = $1", is_limited)
        .execute(&mut *tx)
        .await?;
    let whom = if is_limited { "the staff only" } else { "anyone" };
    audit::record(
        &mut tx,
        actor,
        Action::SettingsChanged,
        "chat",
        &format!("customers can write to {whom}"),
    )
    .await?;
    Ok(tx.commit().await?)
}
