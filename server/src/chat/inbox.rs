use model::{
    ConversationId, Limit, Paged, UserId,
    accounts::Person,
    chat::{Conversation, ConversationKind, Message},
};
use uuid::Uuid;

use super::NO_SUCH_CONVERSATION;
use crate::{
    Actor, Db, Result,
    db::{TimeCursor, Tx},
    rules::{Operation, Resource},
};

/// The actor's conversations, the most recently active first.
pub async fn inbox(
    db: &Db,
    actor: &Actor,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Conversation>> {
    let me = actor.require_user(Operation::List, Resource::Conversation)?.id;
    let before = model::cursor(after)?.unwrap_or(TimeCursor::LATEST);
    let mut tx = db.begin_as(actor).await?;
    let places = sqlx::query!(
        r#"select conversation_id, active_at as "active_at!" from members
           where user_id = $1 and (active_at, conversation_id) < ($2, $3)
           order by active_at desc, conversation_id desc
           limit $4"#,
        me.0,
        before.at,
        before.id,
        limit.with_lookahead(),
    )
    .fetch_all(&mut *tx)
    .await?;
    let places = Paged::of(places, limit, |last| {
        TimeCursor { at: last.active_at, id: last.conversation_id }.to_string()
    });
    let ids: Vec<_> = places.items.iter().map(|place| place.conversation_id).collect();
    let items = describe(&mut tx, me, &ids).await?;
    tx.commit().await?;
    Ok(Paged { items, next: places.next })
}

pub async fn conversation(db: &Db, actor: &Actor, id: ConversationId) -> Result<Conversation> {
    let me = actor.require_user(Operation::Get, Resource::Conversation)?.id;
    let mut tx = db.begin_as(actor).await?;
    let conversation = one(&mut tx, me, id).await?;
    tx.commit().await?;
    Ok(conversation)
}

/// How many messages the actor has not read, in all.
pub async fn unread_count(db: &Db, actor: &Actor) -> Result<i64> {
    let me = actor.require_user(Operation::List, Resource::Conversation)?.id;
    let mut tx = db.begin_as(actor).await?;
    let count = sqlx::query_scalar!(
        "select sum(unread)::bigint from members where user_id = $1 and unread > 0",
        me.0
    )
    .fetch_one(&mut *tx)
    .await?;
    tx.commit().await?;
    Ok(count.unwrap_or(0))
}

pub(super) async fn one(tx: &mut Tx, me: UserId, id: ConversationId) -> Result<Conversation> {
    describe(tx, me, &[id.0]).await?.pop().ok_or(NO_SUCH_CONVERSATION)
}

/// Those of `ids` that `me` is a member of, in the same order.
async fn describe(tx: &mut Tx, me: UserId, ids: &[Uuid]) -> Result<Vec<Conversation>> {
    let rows = sqlx::query!(
        r#"select c.id, c.rev, members.unread, other.id as other_id, other.name, other.picture_id, roles.is_staff,
                  last.seq as "seq?", last.rev as "message_rev?", last.sender as "sender?",
                  last.client_id as "client_id?", last.body as "body?", last.sent_at as "sent_at?",
                  last.edited_at, last.deleted as "deleted?"
           from conversations c
           join members on members.conversation_id = c.id and members.user_id = $1
           join users other on other.id = case when c.first_user = $1 then c.second_user else c.first_user end
           join roles on roles.name = other.role
           left join messages last on last.conversation_id = c.id and last.seq = c.last_seq
           where c.id = any($2)
           order by array_position($2, c.id)"#,
        me.0,
        ids,
    )
    .fetch_all(&mut **tx)
    .await?;
    let conversations = rows.into_iter().map(|row| Conversation {
        id: row.id.into(),
        kind: ConversationKind::Direct,
        with: Person {
            id: row.other_id.into(),
            name: row.name,
            staff: row.is_staff,
            picture: row.picture_id,
        },
        unread: row.unread,
        rev: row.rev,
        last_message: row.seq.and_then(|seq| {
            Some(Message {
                conversation: row.id.into(),
                seq,
                rev: row.message_rev?,
                sender: row.sender?.into(),
                client_id: row.client_id?,
                body: row.body?,
                sent_at: row.sent_at?,
                edited_at: row.edited_at,
                deleted: row.deleted?,
            })
        }),
    });
    Ok(conversations.collect())
}
