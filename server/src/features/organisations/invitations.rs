//! Inviting someone by their address. The answer is the same whether or not it has an account.

use locale::t;
use model::{
    FieldErrors, OrganisationId,
    accounts::{Email, LinkLife},
    audit::Action,
    organisations::{
        InvitationForm, MembershipStatus, Organisation, OrganisationInvitation,
        OrganisationRole::{self, Member},
    },
};
use sqlx::PgExecutor;
use uuid::Uuid;

use super::{members, standing::Standing};
use crate::{
    Actor, Db, Error, Result,
    services::{
        audit,
        limits::{self, Throttle},
        mail::{self, Letter},
        rules::{Operation, Resource},
    },
};

const MOST_OPEN: usize = 200;
const NO_SUCH_INVITATION: Error = Error::NotFound("invitation");

/// The open ones, newest first.
pub async fn list(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
) -> Result<Vec<OrganisationInvitation>> {
    Standing::look_up(db, actor, id).await?.require_reach(Member)?;
    read(&db.pool, Some(id), None).await
}

/// A second invitation to an address replaces the first.
pub async fn invite(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    form: &InvitationForm,
) -> Result<OrganisationInvitation> {
    actor.require(Operation::Update, Resource::OwnOrganisation)?;
    let standing = Standing::look_up(db, actor, id).await?;
    standing.require_reach(Member)?;
    let mut errors = FieldErrors::default();
    let email = errors.check("email", form.email.parse::<Email>());
    let role = errors
        .check("role", form.role.as_deref().map_or(Ok(Member), str::parse::<OrganisationRole>));
    let (email, role) = errors.finish(|| email.zip(role))?;
    // A customer must not be able to make the company send mail without end.
    if let Some(me) = standing.me.filter(|_| !standing.is_staff) {
        limits::spend(db, &[Throttle::InvitationBy(me), Throttle::InvitationFor(&email.key())])
            .await?;
    }
    let (mut tx, standing) = Standing::begin(db, actor, id).await?;
    standing.require_reach(role)?;
    let open = read(&mut *tx, Some(id), None).await?;
    match open.iter().find(|earlier| earlier.email.eq_ignore_ascii_case(email.as_str())) {
        Some(earlier) => standing.require_reach(earlier.role)?,
        None if open.len() >= MOST_OPEN => {
            return Err(Error::Refused(t!(
                "{most} invitations are open. Withdraw some first.",
                most = MOST_OPEN
            )));
        }
        None => {}
    }
    let invitation = OrganisationInvitation {
        id: Uuid::now_v7(),
        organisation: standing.organisation,
        email: email.to_string(),
        role,
    };
    sqlx::query!(
        "insert into organisation_invitations values ($1, $2, $3, $4, $5, $6, now() + make_interval(hours => $7))
         on conflict (organisation_id, email_key) do update
         set id = $1, email = $3, role = $5, invited_by = $6, expires_at = excluded.expires_at",
        invitation.id,
        id.0,
        email.as_str(),
        email.key(),
        role.as_str(),
        standing.me.map(|me| me.0),
        LinkLife::INVITATION.hours(),
    )
    .execute(&mut *tx)
    .await?;
    mail::queue(&mut *tx, email.as_str(), None, Letter::OrganisationInvitation(invitation.id))
        .await?;
    let details = format!("as {role} of {}", invitation.organisation.name);
    audit::record(&mut tx, actor, Action::Invited, email.as_str(), &details).await?;
    tx.commit().await?;
    Ok(invitation)
}

pub async fn withdraw(db: &Db, actor: &Actor, id: OrganisationId, invitation: Uuid) -> Result {
    let (mut tx, standing) = Standing::begin(db, actor, id).await?;
    let standing = standing.inside()?;
    let open = read(&mut *tx, Some(id), None).await?.into_iter().find(|open| open.id == invitation);
    standing.require_reach(open.as_ref().map_or(Member, |open| open.role))?;
    let open = open.ok_or(NO_SUCH_INVITATION)?;
    discard(&mut *tx, invitation).await?;
    audit::record(
        &mut tx,
        actor,
        Action::InvitationWithdrawn,
        &open.email,
        &open.organisation.name,
    )
    .await?;
    Ok(tx.commit().await?)
}

/// Those sent to the actor's address, once they have confirmed that it is theirs.
pub async fn received(db: &Db, actor: &Actor) -> Result<Vec<OrganisationInvitation>> {
    let me = actor.require_user(Operation::List, Resource::OwnOrganisation)?.id;
    read(&db.pool, None, Some(me.0)).await
}

/// Someone who is a member already stays as they are.
pub async fn accept(db: &Db, actor: &Actor, invitation: Uuid) -> Result<Organisation> {
    let me = actor.require_user(Operation::Update, Resource::OwnOrganisation)?.id;
    let id = own(&db.pool, me.0, invitation).await?.organisation.id;
    let (mut tx, standing) = Standing::begin(db, actor, id).await?;
    // Again, now that nobody can withdraw it.
    let place = (own(&mut *tx, me.0, invitation).await?.role, MembershipStatus::Active);
    discard(&mut *tx, invitation).await?;
    if members::place_of(&mut tx, id, me).await?.is_none() {
        members::write(&mut tx, actor, &standing.organisation, me, None, Some(place)).await?;
    }
    members::commit(db, tx).await?;
    Ok(standing.organisation)
}

pub async fn decline(db: &Db, actor: &Actor, invitation: Uuid) -> Result {
    let me = actor.require_user(Operation::Update, Resource::OwnOrganisation)?.id;
    own(&db.pool, me.0, invitation).await?;
    discard(&db.pool, invitation).await
}

async fn own(
    executor: impl PgExecutor<'_>,
    me: Uuid,
    invitation: Uuid,
) -> Result<OrganisationInvitation> {
    read(executor, None, Some(me))
        .await?
        .into_iter()
        .find(|open| open.id == invitation)
        .ok_or(NO_SUCH_INVITATION)
}

async fn discard(executor: impl PgExecutor<'_>, invitation: Uuid) -> Result {
    sqlx::query!("delete from organisation_invitations where id = $1", invitation)
        .execute(executor)
        .await?;
    Ok(())
}

/// Those of an organisation, or those for a user.
async fn read(
    executor: impl PgExecutor<'_>,
    organisation: Option<OrganisationId>,
    user: Option<Uuid>,
) -> Result<Vec<OrganisationInvitation>> {
    let rows = sqlx::query!(
        "select own.id, organisation_id, name, email, role
         from organisation_invitations own join organisations on organisations.id = organisation_id
         where (organisation_id = $1 or email_key = (select email_key from users where id = $2 and email_verified_at is not null))
           and expires_at > now()
         order by own.id desc limit $3",
        organisation.map(|id| id.0),
        user,
        MOST_OPEN as i64,
    );
    let invitations = rows.fetch_all(executor).await?.into_iter().map(|row| {
        let organisation = Organisation { id: row.organisation_id.into(), name: row.name };
        Ok(OrganisationInvitation {
            id: row.id,
            organisation,
            email: row.email,
            role: row.role.parse().map_err(Error::internal)?,
        })
    });
    invitations.collect()
}
