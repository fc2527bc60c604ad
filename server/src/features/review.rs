//! The comments and rooms' messages that a word has held. A moderator sees each text, and nothing around it.

use model::{Limit, Paged, accounts::Person, audit::Action, chat::Held};
use sqlx::types::Json;
use uuid::Uuid;

use crate::{
    Actor, Db, Error, Result,
    services::{
        audit,
        rules::{self, Operation, Resource},
    },
    subjects::chat::{held, settle_held},
};

/// The oldest first.
pub async fn list(
    db: &Db,
    actor: &Actor,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Held>> {
    actor.require(Operation::List, Resource::HeldText)?;
    let mut tx = db.begin_as(&Actor::System).await?;
    let rows = sqlx::query!(
        r#"select id as "id!", person_json(author) as "author!: Json<Person>", body as "body!", product from (
               (select id, author_id, body, (select name from products where id = product_id) from comments
                where is_held and body is not null and id > $1 order by id limit $2)
               union all
               (select id, sender, held.body, null from held_messages held join messages using (conversation_id, sender, client_id)
                where id > $1 order by id limit $2)
           ) held (id, author, body, product) order by id limit $2"#,
        model::cursor(after)?.unwrap_or(Uuid::nil()),
        limit.with_lookahead(),
    );
    let rows = rows.fetch_all(&mut *tx).await?;
    tx.commit().await?;
    Ok(Paged::of(rows, limit, |last| last.id.to_string()).map(|row| Held {
        id: row.id,
        author: row.author.0,
        body: row.body,
        product: row.product,
    }))
}

/// Lets it be seen, or deletes it.
pub async fn settle(db: &Db, actor: &Actor, id: Uuid, is_allowed: bool) -> Result {
    actor.require(Operation::Update, Resource::HeldText)?;
    let mut tx = db.begin_as(&Actor::System).await?;
    rules::hold(&mut tx, actor).await?;
    let verdict = if is_allowed { "let it through" } else { "deleted it" };
    let commenter = sqlx::query_scalar!(
        r#"update comments set is_held = false, body = case when $2 then body end where id = $1 and is_held and body is not null
           returning (select name from users where id = author_id) as "author!""#,
        id,
        is_allowed,
    );
    if let Some(author) = commenter.fetch_optional(&mut *tx).await? {
        audit::record(&mut tx, actor, Action::HeldTextReviewed, &author, verdict).await?;
        return Ok(tx.commit().await?);
    }
    let message = held::take(&mut tx, id).await?.ok_or(Error::NotFound("held text"))?;
    audit::record(&mut tx, actor, Action::HeldTextReviewed, &message.author.name, verdict).await?;
    settle_held(db, tx, message, is_allowed).await
}
