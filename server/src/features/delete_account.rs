//! Deleting an account, a person's or a program's, from every subject.

use model::{UserId, accounts::User, audit::Action};

use super::{inbox, organisations};
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::{
        audit,
        bus::{self, Revoked},
        link,
        rules::{self, Operation, Resource},
    },
    subjects::{
        accounts::{reauthenticate, sign_up::NEWCOMERS_ROLE},
        chat::rooms,
        people::{self, admins},
    },
};

/// The other side of each conversation keeps it, under "Deleted user". Their questions go.
pub async fn delete_account(db: &Db, actor: &Actor, current_password: &str) -> Result {
    let me = reauthenticate(db, actor, Operation::Delete, current_password).await?;
    let mut tx = db.begin_as(actor).await?;
    let admins = admins::lock(&mut tx).await?;
    rules::hold(&mut tx, actor).await?;
    erase(&mut tx, actor, me).await?;
    admins.require_one_left(&mut tx).await?;
    tx.commit().await?;
    rooms::leave_all(db, me.id).await
}

/// Its tokens go with it.
pub async fn delete_service_account(db: &Db, actor: &Actor, id: UserId) -> Result {
    actor.require(Operation::Delete, Resource::ServiceAccount)?;
    let account =
        people::service_accounts(db, actor).await?.into_iter().find(|account| account.id == id);
    let account = account.ok_or(Error::NotFound("service account"))?;
    actor.require_to_hold(&account.permissions)?;
    let mut tx = db.begin_change(actor).await?;
    erase(&mut tx, actor, &account).await?;
    tx.commit().await?;
    rooms::leave_all(db, id).await
}

/// Empties a user's row, and removes everything else of theirs but messages and the audit log.
async fn erase(tx: &mut Tx, actor: &Actor, user: &User) -> Result {
    organisations::members::leave_all(tx, actor, user.id).await?;
    // Before its address is gone.
    sqlx::query!(
        "delete from organisation_invitations where invited_by = $1 or email_key = (select email_key from users where id = $1)",
        user.id.0
    )
    .execute(&mut **tx)
    .await?;
    // Before the rest, so that its lock keeps a login from adding a session behind the next statement.
    sqlx::query!(
        "update users
         set name = 'Deleted user', name_key = '', email = '', email_key = id::text, email_verified_at = null,
             password_hash = null, role = $2, picture_id = null, totp_secret = null, totp_last_step = null,
             language = null, deleted_at = now()
         where id = $1",
        user.id.0,
        NEWCOMERS_ROLE,
    )
    .execute(&mut **tx)
    .await?;
    sqlx::query!(
        "with sessions as (delete from sessions where user_id = $1),
              tokens as (delete from tokens where user_id = $1),
              devices as (delete from devices where user_id = $1),
              blocks as (delete from blocks where blocker = $1),
              profile as (delete from chat_profiles where user_id = $1),
              drafts as (delete from draft_answers where author_id = $1),
              -- What has yet to be delivered says that they have left, and nothing more.
              sent as (delete from deliveries where user_id = $1 and not (state = 'waiting' and event = 'member.removed')),
              unsent as (
                  update deliveries set body = (body::jsonb #- '{data,member,name}' #- '{data,member,email}')::text
                  where user_id = $1 and state = 'waiting' and event = 'member.removed'
              ),
              held as (delete from held_messages where sender = $1),
              codes as (delete from recovery_codes where user_id = $1),
              comments as (update comments set body = null where author_id = $1),
              identities as (delete from provider_identities where user_id = $1)
         delete from user_pictures where user_id = $1",
        user.id.0
    )
    .execute(&mut **tx)
    .await?;
    link::withdraw_all(tx, user.id).await?;
    people::withdraw_unbacked_invitations(tx, actor).await?;
    bus::revoke(&mut **tx, Revoked::User(user.id)).await?;
    audit::record(tx, actor, Action::UserDeleted, &user.email, "").await?;
    audit::forget_in_time(tx, user.id).await?;
    inbox::erase_those_of(tx, user.id).await
}
