//! Deleting questions, on request or when their time is up.

use model::{ConversationId, UserId, audit::Action};
use sqlx::Executor;
use uuid::Uuid;

use super::{NO_SUCH_QUESTION, guests};
use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::{
        audit,
        rules::{self, Operation, Resource},
    },
};

const SPAM_KEPT_DAYS: i32 = 30;

/// For a customer who has asked the team for that.
pub async fn delete(db: &Db, actor: &Actor, id: ConversationId) -> Result {
    actor.require(Operation::Delete, Resource::Inbox)?;
    let mut tx = db.begin_as(&Actor::System).await?;
    rules::hold(&mut tx, actor).await?;
    if erase(&mut tx, &[id.0]).await? == 0 {
        return Err(NO_SUCH_QUESTION);
    }
    audit::record(&mut tx, actor, Action::QuestionDeleted, &id.to_string(), "").await?;
    Ok(tx.commit().await?)
}

/// For an account that is being deleted. The transaction is the system's afterwards.
pub(crate) async fn erase_those_of(tx: &mut Tx, user: UserId) -> Result {
    tx.execute("set local showroom.system = on").await?;
    let own = sqlx::query_scalar!("select id from questions where customer_id = $1", user.0);
    let own = own.fetch_all(&mut **tx).await?;
    erase(tx, &own).await.map(drop)
}

/// Guests' questions that have been quiet for as long as the settings say, and spam that nobody has answered.
pub(crate) async fn discard_old(db: &Db) -> Result {
    sqlx::query!(
        "with blocks as (delete from question_blocks where expires_at < now()),
              links as (delete from question_links where expires_at < now())
         delete from received_mail where received_at < now() - interval '90 days'"
    )
    .execute(&db.pool)
    .await?;
    loop {
        let mut tx = db.begin_as(&Actor::System).await?;
        let old = sqlx::query_scalar!(
            r#"(select id as "id!" from questions where state = 'spam' and answered_at is null and active_at < now() - make_interval(days => $1) limit 100)
               union
               (select id from questions
                where state in ('open', 'waiting', 'closed', 'spam')
                  and active_at < now() - make_interval(days => (select guests_kept_days from settings))
                  and exists (select from guests where id = customer_id)
                limit 100)"#,
            SPAM_KEPT_DAYS,
        );
        let old = old.fetch_all(&mut *tx).await?;
        erase(&mut tx, &old).await?;
        tx.commit().await?;
        if old.is_empty() {
            return Ok(());
        }
    }
}

/// Gives how many of them were questions. `tx` must be the system's.
pub(super) async fn erase(tx: &mut Tx, ids: &[Uuid]) -> Result<usize> {
    let ids = sqlx::query_scalar!(
        "select id from conversations where id = any($1) and is_question order by id for update",
        ids
    );
    let ids = ids.fetch_all(&mut **tx).await?;
    let customers = sqlx::query_scalar!(
        r#"with said as (delete from messages where conversation_id = any($1) returning sender, is_answer),
                files as (delete from attachments where conversation_id = any($1)),
                asked as (delete from conversations where id = any($1))
           select user_id as "id!" from members where conversation_id = any($1)
           union select sender from said where not is_answer"#,
        &ids,
    );
    let customers = customers.fetch_all(&mut **tx).await?;
    guests::see_off(tx, &customers).await?;
    Ok(ids.len())
}
