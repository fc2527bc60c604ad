//! Who is in a room.

use locale::t;
use model::{
    ConversationId, Limit, Paged, UserId,
    accounts::Person,
    chat::{Conversation, Member, Outgoing, RoomRole},
};
use sqlx::types::Json;
use uuid::Uuid;

use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::{
        limits::Pace,
        rules::{Operation, Resource},
    },
    subjects::chat::{NO_SUCH_CONVERSATION, bar::Bar, inbox, open::is_kept_to_staff, seat::Seat},
};

const MOST_MEMBERS: i64 = 5000;
/// The inbox reads all of someone's rooms.
const MOST_ROOMS: i64 = 200;

/// By name.
pub async fn members(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Member>> {
    actor.require(Operation::List, Resource::Conversation)?;
    crate::subjects::chat::conversation(db, actor, id)
        .await?
        .room
        .ok_or(Error::NotFound("room"))?;
    let mut tx = db.begin_as(&Actor::System).await?;
    let rows = sqlx::query!(
        r#"select person_json(id) as "person!: Json<Person>", members.role from members join users on id = user_id
           where conversation_id = $1 and ($2::uuid is null or (name_key, id) > (select name_key, id from users where id = $2))
           order by name_key, id limit $3"#,
        id.0,
        model::cursor::<Uuid>(after)?,
        limit.with_lookahead(),
    );
    let members = rows.fetch_all(&mut *tx).await?.into_iter();
    tx.commit().await?;
    let members = members.map(|row| Member {
        person: row.person.0,
        role: row.role.parse().unwrap_or(RoomRole::Reader),
    });
    Ok(Paged::of(members.collect(), limit, |last| last.person.id.to_string()))
}

/// Invites someone, which makes them a member at once, or changes a member's role.
pub async fn set_member(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    user: UserId,
    role: RoomRole,
) -> Result<Member> {
    let me = actor.require_user(Operation::Update, Resource::Conversation)?;
    db.keep_pace(Pace::Sending, me.id)?;
    let mut seat = Seat::take_as_admin(db, me.id, id).await?;
    let person = sqlx::query!(
        r#"select person_json(id) as "person!: Json<Person>", exists (select from blocks where blocker = id and blocked = $2) as "has_blocked!"
           from users where id = $1 and deleted_at is null"#,
        user.0,
        me.id.0,
    );
    let invited = person.fetch_optional(&mut *seat.tx).await?.ok_or(Error::NotFound("person"))?;
    let changed = sqlx::query!(
        "update members set role = $3 where conversation_id = $1 and user_id = $2",
        id.0,
        user.0,
        role.as_str()
    );
    if changed.execute(&mut *seat.tx).await?.rows_affected() == 1 {
        require_an_admin(&mut seat.tx, id).await?;
        seat.commit(db, &[user]).await?;
    } else if invited.has_blocked {
        return Err(Error::Forbidden(t!("You cannot invite this person.").to_owned()));
    } else if !invited.person.staff && is_kept_to_staff(&mut *seat.tx, me).await? {
        return Err(Bar::StaffOnly.into());
    } else {
        admit(db, seat.tx, id, user, role).await?;
    }
    Ok(Member { person: invited.person.0, role })
}

/// An admin removes someone, even if they have just left, or someone leaves. When the last member does,
/// the room is deleted.
pub async fn remove_member(db: &Db, actor: &Actor, id: ConversationId, user: UserId) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Conversation)?.id;
    let mut seat = if user == me {
        Seat::take(db, me, id).await?
    } else {
        Seat::take_as_admin(db, me, id).await?
    };
    if !seat.is_room {
        return Err(Error::NotFound("room"));
    }
    let removed = sqlx::query!(
        "with removed as (delete from members where conversation_id = $1 and user_id = $2 returning role)
         insert into former_members
         select $1, $2, case when $3 then role end from (
             table removed
             union all
             select role from former_members where conversation_id = $1 and user_id = $2 and role is not null
         ) known
         on conflict (conversation_id, user_id) do update set role = null",
        id.0,
        user.0,
        user == me,
    );
    if removed.execute(&mut *seat.tx).await?.rows_affected() == 0 {
        return Err(Error::NotFound("member"));
    }
    if delete_if_empty(&mut seat.tx, &[id.0]).await? == 0 {
        require_an_admin(&mut seat.tx, id).await?;
    }
    seat.commit(db, &[user]).await
}

/// Adds a member, for whom what was said before counts as read. `tx` must hold the room's lock, as the
/// system. It is committed.
pub(super) async fn admit(
    db: &Db,
    mut tx: Tx,
    id: ConversationId,
    user: UserId,
    role: RoomRole,
) -> Result<Conversation> {
    let counts = sqlx::query!(
        r#"with forgiven as (delete from former_members where conversation_id = $1 and user_id = $2)
           insert into members (conversation_id, user_id, role, read_seq, joined_seq)
           select id, $2, $3, last_seq, last_seq from conversations where id = $1
           returning (select count(*) from members where conversation_id = $1) as "members!",
                     (select count(*) from members where user_id = $2 and other_id is null) as "rooms!""#,
        id.0,
        user.0,
        role.as_str(),
    );
    let counts = counts.fetch_optional(&mut *tx).await?.ok_or(NO_SUCH_CONVERSATION)?;
    if counts.members >= MOST_MEMBERS || counts.rooms >= MOST_ROOMS {
        return Err(Error::Refused(
            t!("A room can have 5,000 members, and a person can be in 200 rooms.").to_owned(),
        ));
    }
    let room = inbox::one(&mut tx, user, id).await?;
    tx.commit().await?;
    db.bus().tell(&[user], &Outgoing::ConversationChanged { conversation: id });
    Ok(room)
}

/// Their files are left to the sweep, which spares those that have been reported.
pub(super) async fn delete_if_empty(tx: &mut Tx, rooms: &[Uuid]) -> Result<i64> {
    let deleted = sqlx::query_scalar!(
        r#"with empty as (
               delete from conversations where id = any($1) and not exists (select from members where conversation_id = id)
               returning id
           ), said as (
               delete from messages where conversation_id = any (array(table empty))
           ), withdrawn as (
               update attachments set is_sent = false where conversation_id = any (array(table empty))
           )
           select count(*) as "count!" from empty"#,
        rooms
    );
    Ok(deleted.fetch_one(&mut **tx).await?)
}

async fn require_an_admin(tx: &mut Tx, id: ConversationId) -> Result {
    let admin = sqlx::query!(
        "select user_id from members where conversation_id = $1 and role = 'admin' limit 1",
        id.0
    );
    let refusal =
        || Error::Refused(t!("A room needs an admin. Make someone else one first.").to_owned());
    admin.fetch_optional(&mut **tx).await?.map(drop).ok_or_else(refusal)
}
