use model::{ConversationId, Limit, Paged, accounts::Person};
use sqlx::types::Json;
use uuid::Uuid;

use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
    subjects::chat::{conversation, message},
};

/// Who has read a room's message, by name: not its sender, who joined after it, or who has blocked the actor.
pub async fn readers(
    db: &Db,
    actor: &Actor,
    (id, seq): (ConversationId, i64),
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Person>> {
    let me = actor.require_user(Operation::List, Resource::Message)?.id;
    conversation(db, actor, id).await?.room.ok_or(Error::NotFound("room"))?;
    let sender = message(db, actor, id, seq).await?.sender;
    let mut tx = db.begin_as(&Actor::System).await?;
    let readers = sqlx::query_scalar!(
        r#"select person_json(id) as "person!: Json<Person>" from members join users on id = user_id
           where conversation_id = $1 and $2::bigint between joined_seq + 1 and read_seq and id <> $3
             and not exists (select from blocks where blocker = id and blocked = $4)
             and ($5::uuid is null or (name_key, id) > (select name_key, id from users where id = $5))
           order by name_key, id limit $6"#,
        id.0,
        seq,
        sender.0,
        me.0,
        model::cursor::<Uuid>(after)?,
        limit.with_lookahead(),
    );
    let readers = readers.fetch_all(&mut *tx).await?;
    tx.commit().await?;
    Ok(Paged::of(readers, limit, |last| last.id.to_string()).map(|person| person.0))
}
