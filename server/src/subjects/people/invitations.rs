use locale::t;
use model::{
    FieldErrors,
    accounts::{Email, LinkLife, SignUpForm, User},
    audit::Action,
    people::Invitation,
};
use tower_sessions::Session;
use uuid::Uuid;

use super::roles::grantable;
use crate::{
    Actor, Client, Db, Error, PlainToken, Result,
    services::{
        audit::{self, By},
        link::{self, Purpose},
        mail::{self, Letter},
        rules::{Operation, Resource},
    },
    subjects::accounts::{
        session::{self, Proven},
        sign_up::Newcomer,
    },
};

/// A second invitation to an address replaces the first.
pub async fn invite(db: &Db, actor: &Actor, email: &str, role: &str) -> Result<Email> {
    actor.require(Operation::Create, Resource::Invitation)?;
    let email = email.parse::<Email>().map_err(|invalid| invalid.at("email"))?;
    let mut tx = db.begin_change(actor).await?;
    let (id, role) = (Uuid::now_v7(), grantable(&mut *tx, actor, role).await?);
    if sqlx::query!("select id from users where email_key = $1", email.key())
        .fetch_optional(&mut *tx)
        .await?
        .is_some()
    {
        return Err(FieldErrors::one(
            "email",
            t!("This address has an account. Change its role instead."),
        )
        .into());
    }
    sqlx::query!("delete from invitations where email_key = $1", email.key())
        .execute(&mut *tx)
        .await?;
    sqlx::query!(
        "insert into invitations (id, email, email_key, role, invited_by, expires_at)
         values ($1, $2, $3, $4, $5, now() + make_interval(hours => $6)) on conflict do nothing",
        id,
        email.as_str(),
        email.key(),
        role,
        actor.user().map(|me| me.id.0),
        LinkLife::INVITATION.hours(),
    )
    .execute(&mut *tx)
    .await?;
    mail::queue(&mut *tx, email.as_str(), None, Letter::Invitation(id)).await?;
    audit::record(&mut tx, actor, Action::Invited, email.as_str(), &format!("as {role}")).await?;
    tx.commit().await?;
    Ok(email)
}

/// The newest 200 that are still open.
pub async fn invitations(db: &Db, actor: &Actor) -> Result<Vec<Invitation>> {
    actor.require(Operation::List, Resource::Invitation)?;
    let open = sqlx::query_as!(
        Invitation,
        "select id, email, role from invitations where expires_at > now() order by id desc limit 200"
    );
    Ok(open.fetch_all(&db.pool).await?)
}

pub async fn withdraw_invitation(db: &Db, actor: &Actor, id: Uuid) -> Result {
    actor.require(Operation::Delete, Resource::Invitation)?;
    let mut tx = db.begin_change(actor).await?;
    let email = sqlx::query_scalar!("delete from invitations where id = $1 returning email", id);
    let email = email.fetch_optional(&mut *tx).await?.ok_or(Error::NotFound("invitation"))?;
    audit::record(&mut tx, actor, Action::InvitationWithdrawn, &email, "").await?;
    Ok(tx.commit().await?)
}

pub async fn invited_address(db: &Db, token: &PlainToken) -> Result<String> {
    Ok(link::peek(&db.pool, Purpose::Invitation, token).await?.email)
}

/// Makes the account and signs them in. The address and the role are the invitation's, whatever the form says.
pub async fn accept_invitation(
    db: &Db,
    session: &Session,
    client: &Client,
    token: &PlainToken,
    form: SignUpForm,
) -> Result<User> {
    let account = SignUpForm { email: invited_address(db, token).await?, ..form }.parse()?;
    let newcomer = Newcomer::with_password(account, "").await?;
    let mut tx = db.begin_as(&Actor::System).await?;
    // The link goes with its invitation.
    let link = link::peek(&mut *tx, Purpose::Invitation, token).await?;
    let role = sqlx::query_scalar!(
        "delete from invitations where id = $1 and expires_at > now() returning role",
        link.invitation_id
    );
    let role = role.fetch_optional(&mut *tx).await?.ok_or(Error::DeadLink)?;
    let user =
        Newcomer { role: &role, ..newcomer }.insert(&mut tx, |user| By::user(user, client)).await?;
    tx.commit().await?;
    session::begin(db, session, client, Proven::newcomer(&user, "invitation")).await
}
