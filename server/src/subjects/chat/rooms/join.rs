//! Getting into a room without an invitation.

use locale::t;
use model::{
    ConversationId, FieldErrors, Limit, Paged, SearchText, UserId,
    chat::{Conversation, JoinKey, PublicRoom, RoomRole},
};
use uuid::Uuid;

use super::members::admit;
use crate::{
    Actor, Client, Db, Error, Result,
    ground::{patterns, secret},
    services::{
        limits::{self, Pace, Throttle},
        rules::{Operation, Resource},
    },
    subjects::chat::{inbox, seat::Seat},
};

/// By name.
pub async fn list_public(
    db: &Db,
    actor: &Actor,
    search: &str,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<PublicRoom>> {
    let me = actor.require_user(Operation::List, Resource::Conversation)?.id;
    let search = search.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?;
    let mut tx = db.begin_as(&Actor::System).await?;
    let rooms = sqlx::query_as!(
        PublicRoom,
        r#"select id, name as "name!", (select count(*) from members where conversation_id = id) as "members!",
                  exists (select from members where conversation_id = id and user_id = $1 offset 0) as "joined!"
           from conversations
           where is_public and name_key like all ($2)
             and ($3::uuid is null or (name_key, id) > (select name_key, id from conversations where id = $3 and is_public))
           order by name_key, id limit $4"#,
        me.0,
        &patterns::like_folded(&search),
        model::cursor::<Uuid>(after)?,
        limit.with_lookahead(),
    );
    let rooms = rooms.fetch_all(&mut *tx).await?;
    tx.commit().await?;
    Ok(Paged::of(rooms, limit, |last| last.id.to_string()))
}

/// Joins a public room.
pub async fn join(db: &Db, actor: &Actor, id: ConversationId) -> Result<Conversation> {
    let me = actor.require_user(Operation::Create, Resource::Conversation)?.id;
    db.keep_pace(Pace::Sending, me)?;
    enter(db, me, Some(id), None).await?.ok_or(Error::NotFound("room"))
}

pub async fn join_with_key(
    db: &Db,
    actor: &Actor,
    client: &Client,
    key: &str,
) -> Result<Conversation> {
    let me = actor.require_user(Operation::Create, Resource::Conversation)?.id;
    let key = key.parse::<JoinKey>().map_err(|invalid| invalid.at("key"))?;
    let guesses = [Throttle::JoinKeyBy(me), Throttle::JoinKeyFrom(client.network())];
    limits::spend(db, &guesses).await?;
    let room = enter(db, me, None, Some(&key))
        .await?
        .ok_or_else(|| FieldErrors::one("key", t!("No room has this key.")))?;
    limits::refund(db, &guesses).await?;
    Ok(room)
}

/// Gives a private room a new key, or none. The old one stops working.
pub async fn set_join_key(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    has_key: bool,
) -> Result<Conversation> {
    let me = actor.require_user(Operation::Update, Resource::Conversation)?.id;
    let mut seat = Seat::take_as_admin(db, me, id).await?;
    let random = secret::random()?;
    let key = has_key.then(|| JoinKey::from_random(random).to_string());
    let set = sqlx::query!(
        "update conversations set join_key = $2 where id = $1 and not is_public",
        id.0,
        key
    );
    if set.execute(&mut *seat.tx).await?.rows_affected() == 0 {
        return Err(Error::Refused(t!("A public room needs no key.").to_owned()));
    }
    let room = inbox::one(&mut seat.tx, me, id).await?;
    seat.commit(db, &[me]).await?;
    Ok(room)
}

async fn enter(
    db: &Db,
    me: UserId,
    id: Option<ConversationId>,
    key: Option<&JoinKey>,
) -> Result<Option<Conversation>> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let room = sqlx::query_scalar!(
        "select id from conversations where (id = $1 and is_public) or join_key = $2 for no key update",
        id.map(|id| id.0),
        key.map(JoinKey::as_str),
    );
    let Some(id) = room.fetch_optional(&mut *tx).await? else { return Ok(None) };
    if let Some(joined) = inbox::describe(&mut tx, me, &[id]).await?.pop() {
        return Ok(Some(joined));
    }
    let former = sqlx::query_scalar!(
        "select role from former_members where conversation_id = $1 and user_id = $2",
        id,
        me.0
    );
    let role = match former.fetch_optional(&mut *tx).await? {
        Some(None) => {
            return Err(Error::Forbidden(
                t!("You were removed from this room. Only its admins can let you in again.")
                    .to_owned(),
            ));
        }
        Some(Some(role)) if role == RoomRole::Reader.as_str() => RoomRole::Reader,
        _ => RoomRole::Writer,
    };
    admit(db, tx, id.into(), me, role).await.map(Some)
}
