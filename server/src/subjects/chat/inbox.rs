use locale::t;
use model::{
    ConversationId, FieldErrors, Limit, Paged, UserId,
    accounts::Person,
    chat::{Conversation, ConversationKind, Message, Outgoing, Presence, Room, RoomRole},
};
use serde::Deserialize;
use sqlx::types::Json;
use uuid::Uuid;

use super::{
    NO_SUCH_CONVERSATION,
    question::{self, party},
};
use crate::{
    Actor, Db, Result,
    ground::{TimeCursor, Tx},
    services::rules::{Operation, Resource},
};

const MOST_PINNED: i64 = 20;

/// A member's own choices for a conversation. An absent field is left alone.
#[derive(Clone, Copy, Debug, Default, Deserialize, utoipa::ToSchema)]
pub struct Preferences {
    pub muted: Option<bool>,
    pub pinned: Option<bool>,
}

/// The actor's conversations, the most recently active first. The first page begins with the pinned
/// ones, which do not count towards `limit`.
pub async fn inbox(
    db: &Db,
    actor: &Actor,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Conversation>> {
    let me = actor.require_user(Operation::List, Resource::Conversation)?.id;
    let after: Option<TimeCursor> = model::cursor(after)?;
    let before = after.unwrap_or(TimeCursor::LATEST);
    let mut tx = db.begin_as(actor).await?;
    let places = sqlx::query!(
        r#"select id as "id!", at as "at!", is_pinned as "is_pinned!" from (
               (select conversation_id as id, greatest(active_at, (select active_at from conversations where id = conversation_id)) as at,
                       is_pinned
                from members
                where user_id = $1 and not is_pinned and active_at is not null and (active_at, conversation_id) < ($2, $3)
                order by active_at desc, conversation_id desc limit $4 + 1::bigint)
               union all
               select conversation_id, (select active_at from conversations where id = conversation_id), is_pinned
               from members where user_id = $1 and other_id is null and not is_pinned
               union all
               select conversation_id, (select active_at from conversations where id = conversation_id), is_pinned
               from members where user_id = $1 and is_pinned and $5
           ) places
           where (at, id) < ($2, $3) order by is_pinned desc, at desc, id desc limit $4 + $6"#,
        me.0,
        before.at,
        before.id,
        limit.with_lookahead(),
        after.is_none(),
        MOST_PINNED,
    );
    let (pinned, others): (Vec<_>, Vec<_>) =
        places.fetch_all(&mut *tx).await?.into_iter().partition(|place| place.is_pinned);
    let others =
        Paged::of(others, limit, |last| TimeCursor { at: last.at, id: last.id }.to_string());
    let ids: Vec<_> = pinned.iter().chain(&others.items).map(|place| place.id).collect();
    let items = describe(&mut tx, me, &ids).await?;
    tx.commit().await?;
    Ok(others.with_items(items))
}

pub async fn conversation(db: &Db, actor: &Actor, id: ConversationId) -> Result<Conversation> {
    let me = party(db, actor, (Operation::Get, Resource::Conversation), id).await?;
    let mut tx = db.begin_as(actor).await?;
    let conversation = match describe(&mut tx, me, &[id.0]).await?.pop() {
        Some(own) => own,
        None => {
            // The customer's read mark is in a row that is theirs alone.
            tx.commit().await?;
            tx = db.begin_as(&Actor::System).await?;
            question::describe(&mut tx, me, id).await?
        }
    };
    tx.commit().await?;
    Ok(conversation)
}

pub async fn set_preferences(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    wanted: Preferences,
) -> Result<Conversation> {
    let me = actor.require_user(Operation::Update, Resource::Conversation)?.id;
    let mut tx = db.begin_change(actor).await?;
    let others_pinned = sqlx::query_scalar!(
        r#"update members set is_muted = coalesce($3, is_muted), is_pinned = coalesce($4, is_pinned)
           where conversation_id = $1 and user_id = $2
           returning (select count(*) from members where user_id = $2 and is_pinned and conversation_id <> $1) as "count!""#,
        id.0,
        me.0,
        wanted.muted,
        wanted.pinned,
    );
    if others_pinned.fetch_optional(&mut *tx).await?.ok_or(NO_SUCH_CONVERSATION)? >= MOST_PINNED
        && wanted.pinned == Some(true)
    {
        return Err(FieldErrors::one(
            "pinned",
            t!("You can pin {most} conversations.", most = MOST_PINNED),
        )
        .into());
    }
    let conversation = one(&mut tx, me, id).await?;
    tx.commit().await?;
    db.bus().tell(&[me], &Outgoing::ConversationChanged { conversation: id });
    Ok(conversation)
}

/// How many messages the actor has not read, in all.
pub async fn unread_count(db: &Db, actor: &Actor) -> Result<i64> {
    let me = actor.require_customer(Operation::List)?;
    Ok(sqlx::query_scalar!(r#"select unread_count($1) as "count!""#, me.0)
        .fetch_one(&db.pool)
        .await?)
}

/// As [`unread_count`], without some conversations whose counts the caller has.
pub async fn unread_apart_from(db: &Db, actor: &Actor, known: &[Conversation]) -> Result<i64> {
    let me = actor.require_user(Operation::List, Resource::Conversation)?.id;
    let known = Vec::from_iter(known.iter().map(|conversation| conversation.id.0));
    let count = sqlx::query_scalar!(r#"select unread_count($1, $2) as "count!""#, me.0, &known);
    Ok(count.fetch_one(&db.pool).await?)
}

pub(super) async fn one(tx: &mut Tx, me: UserId, id: ConversationId) -> Result<Conversation> {
    describe(tx, me, &[id.0]).await?.pop().ok_or(NO_SUCH_CONVERSATION)
}

/// Those of `ids` that `me` is a member of, in the same order.
pub(crate) async fn describe(tx: &mut Tx, me: UserId, ids: &[Uuid]) -> Result<Vec<Conversation>> {
    // Each `limit 1` makes a lookup by key, so the plan is the same whatever the tables' sizes. The subquery hides how
    // many they are, so it is also kept: making it takes three times as long as running it.
    let rows = sqlx::query!(
        r#"select c.id, c.rev, c.name, c.is_public, c.is_question, c.join_key, own.role, own.read_seq, own.is_muted, own.is_pinned,
                  c.last_seq - own.read_seq - own.own_past_mark - deleted_unread(c.id, $1, own.read_seq) as "unread!",
                  case when c.is_question then (select read_seq from questions where id = c.id) else other.read_seq end as seen_seq,
                  case when own.other_id is not null then person_json(own.other_id) end as "with: Json<Person>",
                  (select message_json(messages) from messages where conversation_id = c.id and seq = c.last_seq)
                      as "last_message: Json<Message>",
                  exists (select from blocks where blocker = $1 and blocked = own.other_id offset 0) as "has_blocked!",
                  other.has_written and not exists (select from blocks where blocker = own.other_id and blocked = $1 offset 0)
                      as shares_presence,
                  exists (select from presence where user_id = own.other_id offset 0) as "is_online!",
                  (select last_seen_at from chat_profiles where user_id = own.other_id) as last_seen_at
           from unnest((select $2::uuid[])) with ordinality as wanted (conversation, place)
           cross join lateral (select * from members where conversation_id = conversation and user_id = $1 limit 1) own
           cross join lateral (select * from conversations where id = conversation limit 1) c
           left join lateral (select * from members where conversation_id = conversation and user_id = own.other_id limit 1) other on true
           order by place"#,
        me.0,
        ids,
    );
    let conversations = rows.fetch_all(&mut **tx).await?.into_iter().map(|row| {
        let role = row.role.parse().unwrap_or(RoomRole::Reader);
        let join_key = row.join_key.filter(|_| role == RoomRole::Admin);
        Conversation {
            id: row.id.into(),
            kind: match row.name {
                Some(_) => ConversationKind::Room,
                None if row.is_question => ConversationKind::Question,
                None => ConversationKind::Direct,
            },
            with: row.with.map(|person| person.0),
            room: row.name.map(|name| Room { name, public: row.is_public, role, join_key }),
            unread: row.unread,
            last_message: row.last_message.map(|message| message.0),
            rev: row.rev,
            read_seq: row.read_seq,
            seen_seq: row.seen_seq.unwrap_or(0),
            muted: row.is_muted,
            pinned: row.is_pinned,
            blocked: row.has_blocked,
            presence: (row.shares_presence == Some(true))
                .then_some(Presence { online: row.is_online, last_seen_at: row.last_seen_at }),
        }
    });
    Ok(conversations.collect())
}
