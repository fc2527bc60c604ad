//! Who is in an organisation.

use locale::t;
use model::{
    Limit, OrganisationId, Paged, UserId,
    audit::Action,
    organisations::{
        MembershipForm,
        MembershipStatus::{self, Active, Suspended},
        Organisation, OrganisationMember,
        OrganisationRole::{self, Member, Owner},
    },
    webhooks::WebhookEvent,
};
use serde_json::json;
use sqlx::{Executor, PgExecutor};
use uuid::Uuid;

use super::{NO_SUCH_ORGANISATION, standing::Standing};
use crate::{
    Actor, Db, Error, Result,
    features::inbox::sharing,
    ground::Tx,
    services::{
        audit,
        bus::{self, Revoked},
        events,
    },
    subjects::{accounts, catalogue},
};

const MOST_MEMBERS: i64 = 1000;
/// Each of a person's requests reads all of theirs.
const MOST_MEMBERSHIPS: i64 = 100;

type Place = (OrganisationRole, MembershipStatus);

/// By name. Only staff are told the addresses.
pub async fn list(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<OrganisationMember>> {
    let standing = Standing::look_up(db, actor, id).await?;
    let members = read(&db.pool, id, None, model::cursor(after)?, limit.with_lookahead()).await?;
    Ok(Paged::of(members, limit, |last| last.id.to_string())
        .map(|member| shown_to(&standing, member)))
}

/// Adds someone, or changes their role or status.
pub async fn set(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    user: UserId,
    form: &MembershipForm,
) -> Result<OrganisationMember> {
    place(db, actor, id, user, form, true).await
}

/// As [`set`], for a page that may be older than their removal, and must not bring them back.
pub async fn change(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    user: UserId,
    form: &MembershipForm,
) -> Result<OrganisationMember> {
    place(db, actor, id, user, form, false).await
}

async fn place(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    user: UserId,
    form: &MembershipForm,
    may_add: bool,
) -> Result<OrganisationMember> {
    let (mut tx, standing) = Standing::begin(db, actor, id).await?;
    let standing = standing.inside()?;
    standing.require_reach(Member)?;
    let (role, status) = form.parse()?;
    let before = place_of(&mut tx, id, user).await?;
    let (old_role, old_status) =
        before.or(may_add.then_some((Member, Active))).ok_or(Error::NotFound("member"))?;
    let after = (role.unwrap_or(old_role), status.unwrap_or(old_status));
    standing.require_reach(old_role.max(after.0))?;
    let is_raised = after.0 > old_role || (old_status, after.1) == (Suspended, Active);
    if standing.me == Some(user) && before.is_some() && is_raised {
        return Err(Error::Forbidden(
            t!("Nobody raises their own role, or lifts their own suspension.").to_owned(),
        ));
    }
    // The company can always cut someone off.
    let may_leave_none = standing.is_staff && after.0 == Owner;
    if before == Some((Owner, Active)) && after != (Owner, Active) && !may_leave_none {
        require_another_owner(&mut tx, &standing.organisation, user).await?;
    }
    write(&mut tx, actor, &standing.organisation, user, before, Some(after)).await?;
    let member =
        read(&mut *tx, id, Some(user), None, 1).await?.pop().ok_or(Error::NotFound("user"))?;
    commit(db, tx).await?;
    Ok(shown_to(&standing, member))
}

/// With their own id, anyone leaves, even while they are suspended.
pub async fn remove(db: &Db, actor: &Actor, id: OrganisationId, user: UserId) -> Result {
    let (mut tx, mut standing) = Standing::begin(db, actor, id).await?;
    let before = place_of(&mut tx, id, user).await?;
    let before = if standing.me == Some(user) {
        before.ok_or(NO_SUCH_ORGANISATION)?
    } else {
        standing = standing.inside()?;
        standing.require_reach(before.map_or(Member, |(role, _)| role))?;
        before.ok_or(Error::NotFound("member"))?
    };
    if before == (Owner, Active) {
        require_another_owner(&mut tx, &standing.organisation, user).await?;
    }
    write(&mut tx, actor, &standing.organisation, user, Some(before), None).await?;
    commit(db, tx).await
}

/// For an account that is being deleted. An owner may go who leaves nobody behind. The transaction is the system's afterwards.
pub(crate) async fn leave_all(tx: &mut Tx, actor: &Actor, user: UserId) -> Result {
    tx.execute("set local showroom.system = on").await?;
    let own = sqlx::query!(
        r#"select organisation_id as id,
                  exists (select from memberships where organisation_id = own.organisation_id and user_id <> $1) as "has_others!"
           from memberships own where user_id = $1 order by organisation_id"#,
        user.0,
    );
    for row in own.fetch_all(&mut **tx).await? {
        let organisation = Standing::lock(tx, actor, row.id.into()).await?.organisation;
        let before = place_of(tx, organisation.id, user).await?;
        if before == Some((Owner, Active)) && row.has_others {
            require_another_owner(tx, &organisation, user).await?;
        }
        write(tx, actor, &organisation, user, before, None).await?;
    }
    Ok(())
}

/// For an organisation that is being deleted.
pub(super) async fn dissolve(tx: &mut Tx, organisation: &Organisation) -> Result {
    sharing::end_all(tx, organisation.id).await?;
    for member in read(&mut **tx, organisation.id, None, None, MOST_MEMBERS).await? {
        bus::revoke(&mut **tx, Revoked::User(member.id)).await?;
        announce(tx, WebhookEvent::MemberRemoved, organisation, &member).await?;
    }
    Ok(())
}

/// `tx` must be the system's, and hold the organisation's lock. `None` is no member.
pub(super) async fn write(
    tx: &mut Tx,
    actor: &Actor,
    organisation: &Organisation,
    user: UserId,
    before: Option<Place>,
    after: Option<Place>,
) -> Result {
    let Some((role, status)) = after.or(before).filter(|_| before != after) else { return Ok(()) };
    let (id, person) = (organisation.id, accounts::user(&mut **tx, user).await?);
    if before.is_none() {
        require_room(tx, id, user).await?;
    }
    // An invitation must not undo this, or outlast the role of whoever sent it.
    sqlx::query!(
        "with invitations as (
             delete from organisation_invitations
             where organisation_id = $1 and (email_key = (select email_key from users where id = $2) or (invited_by = $2 and $6))
         ), removed as (
             delete from memberships where not $5 and organisation_id = $1 and user_id = $2
         )
         insert into memberships (organisation_id, user_id, role, status) select $1, $2, $3, $4 where $5
         on conflict (organisation_id, user_id) do update set role = $3, status = $4",
        id.0,
        user.0,
        role.as_str(),
        status.as_str(),
        after.is_some(),
        active_role(after) < active_role(before),
    )
    .execute(&mut **tx)
    .await?;
    match (active_role(before), active_role(after)) {
        (None, Some(_)) => sharing::admit(tx, id, user).await?,
        (Some(_), None) => {
            sharing::expel(tx, id, user).await?;
            bus::revoke(&mut **tx, Revoked::User(user)).await?;
        }
        _ => {}
    }
    let (event, now) = match (before, after) {
        (_, None) => (WebhookEvent::MemberRemoved, "no longer in".to_owned()),
        (None, _) => (WebhookEvent::MemberAdded, format!("{status} {role} of")),
        _ => (WebhookEvent::MemberChanged, format!("{status} {role} of")),
    };
    audit::record(
        tx,
        actor,
        Action::MemberChanged,
        &person.email,
        &format!("{now} {}", organisation.name),
    )
    .await?;
    let member =
        OrganisationMember { id: user, name: person.name, email: Some(person.email), role, status };
    announce(tx, event, organisation, &member).await
}

/// Their open pages then follow.
pub(super) async fn commit(db: &Db, tx: Tx) -> Result {
    tx.commit().await?;
    catalogue::refresh_members_pages(db).await
}

pub(super) async fn place_of(
    tx: &mut Tx,
    id: OrganisationId,
    user: UserId,
) -> Result<Option<Place>> {
    Ok(read(&mut **tx, id, Some(user), None, 1)
        .await?
        .pop()
        .map(|member| (member.role, member.status)))
}

fn active_role(place: Option<Place>) -> Option<OrganisationRole> {
    place.filter(|&(_, status)| status == Active).map(|(role, _)| role)
}

fn shown_to(standing: &Standing, member: OrganisationMember) -> OrganisationMember {
    OrganisationMember { email: member.email.filter(|_| standing.is_staff), ..member }
}

async fn announce(
    tx: &mut Tx,
    event: WebhookEvent,
    organisation: &Organisation,
    member: &OrganisationMember,
) -> Result {
    events::record(
        tx,
        event,
        json!({"organisation": organisation, "member": member}),
        Some(member.id),
    )
    .await
}

async fn require_another_owner(tx: &mut Tx, organisation: &Organisation, leaver: UserId) -> Result {
    let other = sqlx::query_scalar!(
        "select user_id from memberships where organisation_id = $1 and user_id <> $2 and role = 'owner' and status = 'active' limit 1",
        organisation.id.0,
        leaver.0,
    );
    let refusal = || {
        t!(
            "This is the last owner of {organisation}. Make someone else an owner first.",
            organisation = organisation.name
        )
    };
    other.fetch_optional(&mut **tx).await?.map(drop).ok_or_else(|| Error::Refused(refusal()))
}

async fn require_room(tx: &mut Tx, id: OrganisationId, user: UserId) -> Result {
    let counts = sqlx::query!(
        r#"select (select count(*) from memberships where organisation_id = $1) as "members!",
                  (select count(*) from memberships where user_id = $2) as "memberships!""#,
        id.0,
        user.0,
    );
    match counts.fetch_one(&mut **tx).await? {
        counts if counts.members >= MOST_MEMBERS => {
            Err(Error::Refused(t!("An organisation can have 1,000 members.").to_owned()))
        }
        counts if counts.memberships >= MOST_MEMBERSHIPS => Err(Error::Refused(t!(
            "A person can be in {most} organisations.",
            most = MOST_MEMBERSHIPS
        ))),
        _ => Ok(()),
    }
}

async fn read(
    executor: impl PgExecutor<'_>,
    id: OrganisationId,
    only: Option<UserId>,
    after: Option<Uuid>,
    count: i64,
) -> Result<Vec<OrganisationMember>> {
    let rows = sqlx::query!(
        "select id, name, email, memberships.role, status from memberships join users on id = user_id
         where organisation_id = $1 and ($2::uuid is null or user_id = $2)
           and ($3::uuid is null or (name_key, id) > ((select name_key from users where id = $3), $3))
         order by name_key, id limit $4",
        id.0,
        only.map(|user| user.0),
        after,
        count,
    );
    let members = rows.fetch_all(executor).await?.into_iter().map(|row| {
        let (role, status) = (row.role.parse()?, row.status.parse()?);
        Ok(OrganisationMember {
            id: row.id.into(),
            name: row.name,
            email: Some(row.email),
            role,
            status,
        })
    });
    members.collect::<Result<_, model::Invalid>>().map_err(Error::internal)
}
