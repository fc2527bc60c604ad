use locale::t;
use model::{FieldErrors, UserId, accounts::User, chat::Conversation};
use sqlx::PgExecutor;
use uuid::Uuid;

use super::{bar::Bar, inbox};
use crate::{
    Actor, Db, Error, Result, Stored,
    services::{
        limits::Pace,
        rules::{Operation, Resource},
    },
};

/// The actor's conversation with the user whose id is `with`. It is created if they have none, and
/// two who start it at the same moment get the same one.
pub async fn open(db: &Db, actor: &Actor, with: &str) -> Result<Stored<Conversation>> {
    actor.require(Operation::Create, Resource::Conversation)?;
    let other =
        with.parse().map_err(|_| FieldErrors::one("with", t!("This is not a user's id.")))?;
    open_with(db, actor, other, true).await
}

/// Unless it `is_listed`, it stays out of the actor's inbox until there is a message in it.
pub(super) async fn open_with(
    db: &Db,
    actor: &Actor,
    other: UserId,
    is_listed: bool,
) -> Result<Stored<Conversation>> {
    let me = actor.require_user(Operation::Create, Resource::Conversation)?;
    db.keep_pace(Pace::Sending, me.id)?;
    if other == me.id {
        return Err(FieldErrors::one("with", t!("You cannot write to yourself.")).into());
    }
    let (first, second) = (me.id.min(other).0, me.id.max(other).0);
    let mut tx = db.begin_as(actor).await?;
    let created = sqlx::query_scalar!(
        "with made as (
             insert into conversations (id, first_user, second_user)
             select $1, $2, $3 from users where id = $4 and deleted_at is null
             on conflict (first_user, second_user) do nothing returning id
         ), joined as (
             insert into members (conversation_id, user_id, other_id)
             select id, pair.* from made, (values ($2, $3), ($3, $2)) pair
         )
         select (select is_staff from users join roles on roles.name = role where users.id = $4) from made",
        Uuid::now_v7(),
        first,
        second,
        other.0,
    );
    let new_with_staff = created.fetch_optional(&mut *tx).await?;
    if new_with_staff == Some(Some(false)) && is_kept_to_staff(&mut *tx, me).await? {
        return Err(Bar::StaffOnly.into());
    }
    let id = sqlx::query_scalar!(
        "select id from conversations where first_user = $1 and second_user = $2",
        first,
        second
    )
    .fetch_optional(&mut *tx)
    .await?
    .ok_or(Error::NotFound("person"))?;
    sqlx::query!(
        "update members set active_at = now() where conversation_id = $1 and user_id = $2 and active_at is null and $3",
        id,
        me.id.0,
        is_listed,
    )
    .execute(&mut *tx)
    .await?;
    let value = inbox::one(&mut tx, me.id, id.into()).await?;
    tx.commit().await?;
    Ok(Stored { value, is_new: new_with_staff.is_some() })
}

/// Whether `user` is a customer, and customers may write only to the staff.
pub(super) async fn is_kept_to_staff(executor: impl PgExecutor<'_>, user: &User) -> Result<bool> {
    let setting = sqlx::query_scalar!("select customers_write_to_staff_only from settings");
    Ok(!user.permissions.is_staff() && setting.fetch_one(executor).await?)
}
