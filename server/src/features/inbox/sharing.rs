//! A question that its organisation's members have too. Each active one has a seat in it, and nobody else does.
//!
//! All of these need the system's transaction, and take the organisation's lock before any conversation's.

use locale::t;
use model::{ConversationId, OrganisationId, UserId, chat::Outgoing};
use uuid::Uuid;

use super::{guests, own::standing};
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::rules::Operation,
    subjects::chat::{question, seat},
};

/// For whoever asked it, until a colleague has written in it.
pub async fn share(db: &Db, actor: &Actor, id: ConversationId, is_shared: bool) -> Result {
    let me = actor.require_customer(Operation::Update)?;
    let refusal = || {
        Error::Forbidden(
            t!("A question is shared by the member who asked it for an organisation, until a colleague has written in it.").to_owned(),
        )
    };
    let own = standing(db, actor, id).await?;
    let organisation = own.organisation_id.filter(|_| own.may_share).ok_or_else(refusal)?.into();
    let mut tx = db.begin_as(&Actor::System).await?;
    let is_member = hold_membership(&mut tx, organisation, me).await?;
    seat::lock(&mut tx, id).await?;
    let changed = sqlx::query!(
        "update questions set is_shared = $3 where id = $1 and customer_id = $2",
        id.0,
        me.0,
        is_shared
    );
    if !is_member || changed.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refusal());
    }
    require_fit_to_share(&mut tx, id).await?;
    if own.is_shared != is_shared {
        unseat_others(&mut tx, &[id.0]).await?;
    }
    if is_shared {
        seat_members(&mut tx, organisation, &[id.0], None).await?;
    }
    let seated = seat::member_ids(&mut *tx, id).await?;
    tx.commit().await?;
    db.bus().tell(&seated, &Outgoing::ConversationChanged { conversation: id });
    Ok(())
}

/// Whether they are an active member. Nobody joins or leaves until the transaction ends.
pub(super) async fn hold_membership(
    tx: &mut Tx,
    organisation: OrganisationId,
    user: UserId,
) -> Result<bool> {
    sqlx::query!("select id from organisations where id = $1 for share", organisation.0)
        .fetch_optional(&mut **tx)
        .await?;
    let role = sqlx::query_scalar!(
        "select role from memberships where organisation_id = $1 and user_id = $2 and status = 'active'",
        organisation.0,
        user.0,
    );
    Ok(role.fetch_optional(&mut **tx).await?.is_some())
}

/// Someone who is in two organisations must not show one of them the other's products. A quote list names its own.
pub(super) async fn require_fit_to_share(tx: &mut Tx, id: ConversationId) -> Result {
    let foreign = sqlx::query_scalar!(
        "select quote_lines.number from questions join quote_lines on question_id = questions.id
         join products line on line.id = quote_lines.product_id join products on products.id in (line.id, line.variant_of)
         where questions.id = $1 and is_shared and not is_within(products.limited_to, array[organisation_id]) limit 1",
        id.0,
    );
    foreign.fetch_optional(&mut **tx).await?.map_or(Ok(()), |number| {
        Err(Error::Refused(t!("Product {number} is not in this organisation's range, so the list cannot be shared with it.")))
    })
}

/// For someone who has become an active member.
pub(crate) async fn admit(tx: &mut Tx, organisation: OrganisationId, user: UserId) -> Result {
    let shared = lock_shared(tx, organisation).await?;
    seat_members(tx, organisation, &shared, Some(user)).await?;
    find_heirs(tx, &shared, None).await
}

/// For someone who no longer is.
pub(crate) async fn expel(tx: &mut Tx, organisation: OrganisationId, user: UserId) -> Result {
    let shared = lock_shared(tx, organisation).await?;
    sqlx::query!(
        "delete from members where conversation_id = any($1) and user_id = $2",
        &shared,
        user.0
    )
    .execute(&mut **tx)
    .await?;
    find_heirs(tx, &shared, Some(user)).await
}

/// A question whose customer has lost their seat goes to a colleague who can be emailed, and first to whoever wrote in it
/// last. With no colleague it stays the `leaver`'s until there is one, but their emails open nothing any more.
async fn find_heirs(tx: &mut Tx, questions: &[Uuid], leaver: Option<UserId>) -> Result {
    let orphans = sqlx::query!(
        "select id, (
             select user_id from members join users on users.id = user_id where conversation_id = questions.id
             order by is_active(users) and not is_service desc,
                      (select max(seq) from messages where conversation_id = questions.id and sender = user_id) desc nulls last, user_id
             limit 1
         ) as heir
         from questions
         where id = any($1) and customer_id = coalesce($2, customer_id)
           and not exists (select from members where conversation_id = id and user_id = customer_id)",
        questions,
        leaver.map(|user| user.0),
    );
    for orphan in orphans.fetch_all(&mut **tx).await? {
        if let Some(heir) = orphan.heir.map(UserId).or(leaver) {
            question::hand_to(tx, orphan.id.into(), heir).await?;
        }
    }
    Ok(())
}

/// For an organisation that is being deleted. Each question stays with whoever has it.
pub(crate) async fn end_all(tx: &mut Tx, organisation: OrganisationId) -> Result {
    let shared = lock_shared(tx, organisation).await?;
    sqlx::query!("update questions set is_shared = false where id = any($1)", &shared)
        .execute(&mut **tx)
        .await?;
    unseat_others(tx, &shared).await
}

/// A newcomer has read as far as any colleague has, so that their coming is neither news to them nor a read mark.
pub(super) async fn seat_members(
    tx: &mut Tx,
    organisation: OrganisationId,
    questions: &[Uuid],
    only: Option<UserId>,
) -> Result {
    sqlx::query!(
        "insert into members (conversation_id, user_id, other_id, read_seq, unread, own_past_mark, active_at)
         select id, user_id, company_id(), mark, later.others, later.own, active_at
         from conversations, memberships,
              lateral (select coalesce(max(read_seq), 0) from members where conversation_id = id) read (mark),
              lateral (
                  select count(*) filter (where sender <> user_id), count(*) filter (where sender = user_id)
                  from messages where conversation_id = id and seq > mark
              ) later (others, own)
         where id = any($2) and organisation_id = $1 and status = 'active' and ($3::uuid is null or user_id = $3)
         on conflict do nothing",
        organisation.0,
        questions,
        only.map(|user| user.0),
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

async fn lock_shared(tx: &mut Tx, organisation: OrganisationId) -> Result<Vec<Uuid>> {
    let shared = sqlx::query_scalar!(
        "select id from conversations where id in (select id from questions where organisation_id = $1 and is_shared)
         order by id for no key update",
        organisation.0,
    );
    Ok(shared.fetch_all(&mut **tx).await?)
}

/// Leaves each question to its customer.
async fn unseat_others(tx: &mut Tx, questions: &[Uuid]) -> Result {
    let mut unseated = sqlx::query_scalar!(
        "delete from members using questions where id = any($1) and conversation_id = id and user_id <> customer_id returning user_id",
        questions,
    )
    .fetch_all(&mut **tx)
    .await?;
    unseated.sort_unstable();
    unseated.dedup();
    guests::see_off(tx, &unseated).await
}
