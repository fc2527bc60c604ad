//! Changes to someone else's account.

use locale::t;
use model::{
    FieldErrors, UserId,
    accounts::{NewAccount, User},
    audit::Action,
};
use time::{Duration, OffsetDateTime};

use super::{
    admins::{self, Admins},
    roles::grantable,
};
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::{
        audit,
        bus::{self, Revoked},
        rules::{self, Operation, Resource},
    },
    subjects::accounts::{self, session, sign_up::Newcomer, two_step},
};

#[derive(Clone, Copy, Debug)]
pub enum Suspension {
    Days(u16),
    /// Until someone lifts it. The address cannot be used for a new account meanwhile.
    Ban,
}

/// Makes a user whose address is taken on trust.
pub async fn add_user(db: &Db, actor: &Actor, account: NewAccount, role: &str) -> Result<User> {
    actor.require(Operation::Create, Resource::User)?;
    let role = grantable(&db.pool, actor, role).await?;
    let newcomer = Newcomer::with_password(account, &role).await?;
    let mut tx = db.begin_change(actor).await?;
    let user = newcomer.insert(&mut tx, |_| actor.into()).await?;
    tx.commit().await?;
    Ok(user)
}

/// Anyone can sign up under any address. So an account that has not confirmed its own becomes staff
/// only if the actor `vouches` for it.
pub async fn assign_role(db: &Db, actor: &Actor, id: UserId, role: &str, vouches: bool) -> Result {
    actor.require(Operation::Update, Resource::User)?;
    let (mut tx, admins, user) = take_charge(db, actor, id).await?;
    let role = grantable(&mut *tx, actor, role).await?;
    if role != user.role {
        let is_safe = sqlx::query_scalar!(
            r#"update users set role = $2 from roles where id = $1 and roles.name = $2
               returning email_verified_at is not null or not is_staff as "is_safe!""#,
            id.0,
            role
        );
        if !is_safe.fetch_one(&mut *tx).await? && !vouches {
            return Err(FieldErrors::one(
                "role",
                t!("This account has not confirmed its address, so it may be a stranger's."),
            )
            .into());
        }
        admins.require_one_left(&mut tx).await?;
        strip_of_old_powers(&mut tx, actor, id).await?;
        audit::record(
            &mut tx,
            actor,
            Action::RoleAssigned,
            &user.email,
            &format!("from {} to {role}", user.role),
        )
        .await?;
    }
    Ok(tx.commit().await?)
}

/// Ends their sessions. Their tokens stop working for as long as it lasts.
pub async fn suspend(db: &Db, actor: &Actor, id: UserId, suspension: Suspension) -> Result {
    actor.require(Operation::Update, Resource::Standing)?;
    let (mut tx, admins, user) = take_charge(db, actor, id).await?;
    let (until, details) = match suspension {
        Suspension::Days(days @ 1..=366) => (
            Some(OffsetDateTime::now_utc() + Duration::days(days.into())),
            format!("for {days} days"),
        ),
        Suspension::Days(_) => {
            return Err(FieldErrors::one("days", t!("A suspension lasts 1 to 366 days.")).into());
        }
        Suspension::Ban => (None, "banned".to_owned()),
    };
    sqlx::query!(
        "update users set suspended_until = $2, is_banned = $3 where id = $1",
        id.0,
        until,
        until.is_none()
    )
    .execute(&mut *tx)
    .await?;
    admins.require_one_left(&mut tx).await?;
    session::end_all(&mut tx, id, None).await?;
    strip_of_old_powers(&mut tx, actor, id).await?;
    audit::record(&mut tx, actor, Action::Suspended, &user.email, &details).await?;
    Ok(tx.commit().await?)
}

pub async fn reinstate(db: &Db, actor: &Actor, id: UserId) -> Result {
    actor.require(Operation::Update, Resource::Standing)?;
    let (mut tx, _, user) = take_charge(db, actor, id).await?;
    sqlx::query!("update users set suspended_until = null, is_banned = false where id = $1", id.0)
        .execute(&mut *tx)
        .await?;
    audit::record(&mut tx, actor, Action::Reinstated, &user.email, "").await?;
    Ok(tx.commit().await?)
}

pub async fn log_out_everywhere(db: &Db, actor: &Actor, id: UserId) -> Result {
    actor.require(Operation::Update, Resource::User)?;
    let (mut tx, _, user) = take_charge(db, actor, id).await?;
    session::end_all(&mut tx, id, None).await?;
    audit::record(&mut tx, actor, Action::SessionsEnded, &user.email, "").await?;
    Ok(tx.commit().await?)
}

/// For someone who has lost both their app and their recovery codes. They are told by email.
pub async fn reset_two_step(db: &Db, actor: &Actor, id: UserId) -> Result {
    actor.require(Operation::Update, Resource::User)?;
    let (mut tx, _, user) = take_charge(db, actor, id).await?;
    two_step::turn_off(&mut tx, actor, &user).await?;
    Ok(tx.commit().await?)
}

/// Begins a change to the user `id`, if the actor may act on them. Such changes take turns, so the
/// user's role stays as it was read.
async fn take_charge(db: &Db, actor: &Actor, id: UserId) -> Result<(Tx, Admins, User)> {
    let mut tx = db.begin_as(actor).await?;
    let admins = admins::lock(&mut tx).await?;
    rules::hold(&mut tx, actor).await?;
    let user = accounts::user(&mut *tx, id).await?;
    if actor.user().is_some_and(|me| me.id == id) {
        return Err(Error::Forbidden(t!("You cannot do this to your own account.").to_owned()));
    }
    actor.require_to_hold(&user.permissions)?;
    // A moderator deals with customers only.
    if user.permissions.is_staff() {
        actor.require(Operation::Update, Resource::User)?;
    }
    Ok((tx, admins, user))
}

/// Closes their sockets, and withdraws the invitations that they could no longer send.
async fn strip_of_old_powers(tx: &mut Tx, actor: &Actor, id: UserId) -> Result {
    super::withdraw_unbacked_invitations(tx, actor).await?;
    bus::revoke(&mut **tx, Revoked::User(id)).await
}
