//! Someone who is blocked cannot write to the blocker, invite them or see them online.

use model::{Limit, Paged, UserId, accounts::Person, chat::Outgoing};
use sqlx::types::Json;

use crate::{
    Actor, Db, Error, Result,
    services::{
        limits::Pace,
        rules::{Operation, Resource},
    },
};

pub async fn list(
    db: &Db,
    actor: &Actor,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Person>> {
    let me = actor.require_user(Operation::List, Resource::Conversation)?.id;
    let people = sqlx::query_scalar!(
        r#"select person_json(blocked) as "person!: Json<Person>" from blocks
           where blocker = $1 and ($2::uuid is null or blocked > $2) order by blocked limit $3"#,
        me.0,
        model::cursor::<uuid::Uuid>(after)?,
        limit.with_lookahead(),
    );
    Ok(Paged::of(people.fetch_all(&db.pool).await?, limit, |last| last.id.to_string())
        .map(|person| person.0))
}

pub async fn block(db: &Db, actor: &Actor, person: UserId) -> Result<Person> {
    let me = actor.require_user(Operation::Update, Resource::Conversation)?.id;
    db.keep_pace(Pace::Sending, me)?;
    let blocked = sqlx::query_scalar!(
        r#"with other as (select id from users where id = $2 and id <> $1),
                added as (insert into blocks select $1, id from other on conflict do nothing)
           select person_json(id) as "person!: Json<Person>" from other"#,
        me.0,
        person.0,
    );
    let Json(blocked) = blocked.fetch_optional(&db.pool).await?.ok_or(Error::NotFound("person"))?;
    tell_both(db, actor, [me, person]).await?;
    Ok(blocked)
}

pub async fn unblock(db: &Db, actor: &Actor, person: UserId) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Conversation)?.id;
    db.keep_pace(Pace::Sending, me)?;
    sqlx::query!("delete from blocks where blocker = $1 and blocked = $2", me.0, person.0)
        .execute(&db.pool)
        .await?;
    tell_both(db, actor, [me, person]).await
}

/// So that their open pages show who may write, and who is online, as a reload would.
async fn tell_both(db: &Db, actor: &Actor, pair: [UserId; 2]) -> Result {
    let mut tx = db.begin_as(actor).await?;
    let shared = sqlx::query_scalar!(
        "select id from conversations where first_user = least($1::uuid, $2::uuid) and second_user = greatest($1, $2)",
        pair[0].0,
        pair[1].0,
    );
    if let Some(id) = shared.fetch_optional(&mut *tx).await? {
        db.bus().tell(&pair, &Outgoing::ConversationChanged { conversation: id.into() });
    }
    Ok(tx.commit().await?)
}
