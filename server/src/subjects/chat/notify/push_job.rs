//! Pushes a conversation's newest unread message to each subscribed browser.

use futures::future::join_all;
use locale::t;
use model::chat::Message;
use serde_json::json;
use sqlx::types::Json;
use uuid::Uuid;

use super::push_service::{Address, Delivery};
use crate::{
    Actor, Db, Result,
    services::mail::{Mailer, Page},
    subjects::languages,
};

const MOST_ATTEMPTS: i32 = 5;

/// Queues pushes for new messages, and sends those that are due. Returns whether there may be more.
pub(crate) async fn work(db: &Db, mailer: &Mailer) -> Result<bool> {
    let mut tx = db.begin_as(&Actor::System).await?;
    // The pause gives a conversation that is on screen time to be marked read.
    sqlx::query!(
        "with lively as (
             update conversations set push_is_due = false
             where id in (select id from conversations where push_is_due limit 1000 for no key update skip locked)
             returning id, last_seq
         )
         insert into pushes (session_id, conversation_id, due_at)
         select session_id, id, now() + interval '2 seconds' from lively, lateral (
             select session_id from members join push_subscriptions using (user_id)
             where conversation_id = id and read_seq + own_past_mark < last_seq and not is_muted offset 0
         ) behind
         on conflict do nothing"
    )
    .execute(&mut *tx)
    .await?;
    tx.commit().await?;

    // Moving `due_at` on is the claim. If this node dies, another tries then.
    let claimed = sqlx::query!(
        "update pushes set attempts = attempts + 1, due_at = now() + interval '30 seconds' * power(2, attempts)
         where (session_id, conversation_id) in (
             select session_id, conversation_id from pushes where due_at <= now() order by due_at limit 8 for update skip locked)
         returning session_id, conversation_id, attempts"
    );
    let claimed = claimed.fetch_all(&db.pool).await?;
    let sent = join_all(
        claimed
            .iter()
            .map(|push| send(db, mailer, push.session_id, push.conversation_id, push.attempts)),
    )
    .await;
    sent.into_iter().collect::<Result<()>>().map(|()| !claimed.is_empty())
}

/// The seconds until a push is due.
pub(crate) async fn due_in(db: &Db) -> Result<Option<f64>> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let due = sqlx::query_scalar!(
        "select case when exists (select from conversations where push_is_due) then 0
                     else extract(epoch from min(due_at) - now())::float8 end
         from pushes"
    );
    let due = due.fetch_one(&mut *tx).await?;
    tx.commit().await?;
    Ok(due)
}

async fn send(
    db: &Db,
    mailer: &Mailer,
    session: Uuid,
    conversation: Uuid,
    attempts: i32,
) -> Result {
    let mut tx = db.begin_as(&Actor::System).await?;
    let news = sqlx::query!(
        r#"select endpoint, public_key, auth_secret, users.language, c.name as room, c.last_seq, message as "message!: Json<Message>"
           from push_subscriptions own join sessions on sessions.id = session_id join users on users.id = own.user_id
               join roles on roles.name = users.role and 'chat' = any (permissions)
           join members on members.user_id = own.user_id join conversations c on c.id = members.conversation_id
           cross join lateral (
               select message_json(messages) as message from messages
               where conversation_id = c.id and seq > read_seq and not deleted and sender <> own.user_id
               order by seq desc limit 1
           ) newest_unread
           where session_id = $1 and c.id = $2 and not is_muted and is_active(users) and is_current(sessions)"#,
        session,
        conversation,
    );
    let news = news.fetch_optional(&mut *tx).await?;
    tx.commit().await?;
    let told_of = news.as_ref().map(|news| news.last_seq);
    let delivery = match news {
        Some(news) => {
            let payload = languages::locale_for(db, news.language.as_deref()).await?.run(|| {
                let (quote, url) =
                    (news.message.quote(), mailer.url_of(Page::Conversation(conversation)));
                let title = news.room.map_or_else(
                    || quote.name.clone(),
                    |room| t!("{name} in {room}", name = quote.name),
                );
                json!({"title": title, "body": quote.line(), "url": url, "tag": conversation})
            });
            let address = Address {
                endpoint: news.endpoint,
                public_key: news.public_key,
                auth_secret: news.auth_secret,
            };
            address.deliver(db, &mailer.origin, payload.to_string()).await?
        }
        None => Delivery::Done,
    };
    if let Delivery::TryAgain(cause) = &delivery {
        if attempts < MOST_ATTEMPTS {
            tracing::warn!(cause, "a push was not delivered, and will be tried again");
            return Ok(());
        }
        tracing::error!(cause, "a push was given up after {MOST_ATTEMPTS} tries");
    }
    let mut tx = db.begin_as(&Actor::System).await?;
    // A message that came meanwhile found this row in its way, so the conversation is due again.
    sqlx::query!(
        "with done as (delete from pushes where session_id = $1 and conversation_id = $2)
         update conversations set push_is_due = true where id = $2 and last_seq > $3",
        session,
        conversation,
        told_of,
    )
    .execute(&mut *tx)
    .await?;
    if delivery == Delivery::Gone {
        sqlx::query!("delete from push_subscriptions where session_id = $1", session)
            .execute(&mut *tx)
            .await?;
    }
    Ok(tx.commit().await?)
}
