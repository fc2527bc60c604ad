//! What an admin can do to everyone at once.

use model::audit::Action;

use crate::{
    Actor, Db, Result,
    services::{
        audit, bus,
        rules::{Operation, Resource},
    },
};

pub async fn is_two_step_required(db: &Db, actor: &Actor) -> Result<bool> {
    actor.require(Operation::Get, Resource::Settings)?;
    Ok(sqlx::query_scalar!("select staff_need_two_step from settings").fetch_one(&db.pool).await?)
}

/// Staff who lack it can then do nothing in a session until they have set it up.
pub async fn require_two_step(db: &Db, actor: &Actor, is_required: bool) -> Result {
    actor.require(Operation::Update, Resource::Settings)?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!("update settings set staff_need_two_step = $1", is_required)
        .execute(&mut *tx)
        .await?;
    let lacking = sqlx::query_scalar!(
        "select id from users where role in (select name from roles where is_staff) and owes_two_step(users)"
    );
    for user in lacking.fetch_all(&mut *tx).await? {
        bus::revoke(&mut *tx, bus::Revoked::User(user.into())).await?;
    }
    let rule = if is_required { "required of staff" } else { "optional" };
    audit::record(&mut tx, actor, Action::SettingsChanged, "two-step login", rule).await?;
    Ok(tx.commit().await?)
}

/// Ends every session but the actor's own, and says how many. Tokens go on working.
pub async fn log_out_everyone(db: &Db, actor: &Actor) -> Result<i64> {
    actor.require(Operation::Update, Resource::Settings)?;
    let mut tx = db.begin_change(actor).await?;
    // Any of them may have seen the key of a two-step login that is still being set up.
    let ended = sqlx::query_scalar!(
        r#"with keys as (update users set totp_secret = null where totp_secret is not null and totp_last_step is null),
                ended as (delete from sessions where id is distinct from $1 returning user_id)
           select count(user_id) as "count!" from ended"#,
        actor.credential_id()
    );
    let ended = ended.fetch_one(&mut *tx).await?;
    bus::reconnect_everyone(&mut *tx).await?;
    audit::record(&mut tx, actor, Action::SessionsEnded, "everyone", &format!("sessions: {ended}"))
        .await?;
    tx.commit().await?;
    Ok(ended)
}
