//! Letters that call one of the team to a question. They hold a link, and nothing that a customer wrote.

use locale::t;
use model::UserId;
use sqlx::types::Json;
use uuid::Uuid;

use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::mail::{Call, Email, Letter, Mailer, Page},
};

/// Queues it for those of `people` who may answer and want email, or with `None` for all who do.
pub(super) async fn tell(tx: &mut Tx, people: Option<&[Uuid]>, letter: Letter) -> Result {
    sqlx::query!(
        "insert into outbox (id, recipient, user_id, letter)
         select gen_random_uuid(), '', id, $2 from answerers
         where not is_service and ($1::uuid[] is null or id = any($1))
           and not exists (select from chat_profiles where user_id = id and not wants_email)
           and not exists (select from outbox where user_id = answerers.id and letter = $2)",
        people,
        Json(letter) as _,
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

/// `None` if it has been seen to meanwhile, or they may no longer answer.
pub(crate) async fn call(
    db: &Db,
    mailer: &Mailer,
    person: UserId,
    call: Call,
    id: Uuid,
) -> Result<Option<Email>> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let now = sqlx::query!(
        r#"with profile as (
               insert into chat_profiles (user_id) select id from answerers where id = $1
               on conflict (user_id) do update set user_id = $1 returning unsubscribe_key
           )
           select answerers.email as "email!", unsubscribe_key, is_overdue, assignee,
                  state = 'open' and (read_seq < last_seq or bounce is not null) as "is_unread!"
           from answerers, profile, questions join conversations using (id) where answerers.id = $1 and questions.id = $2"#,
        person.0,
        id,
    );
    let now = now.fetch_optional(&mut *tx).await?;
    tx.commit().await?;
    let Some(now) = now else { return Ok(None) };
    let subject = match call {
        Call::Unread if now.is_unread => t!("A customer's question needs you"),
        Call::Overdue if now.is_overdue => t!("A question has waited too long for an answer"),
        Call::HandedOver if now.assignee == Some(person.0) => t!("A question was handed to you"),
        Call::Mentioned => t!("A note on a question mentions you"),
        _ => return Ok(None),
    };
    let body = format!(
        "{subject}:\n\n{}\n\n{}\n\n{}\n",
        mailer.url_of(Page::QuestionInInbox(id)),
        t!("To stop all emails about messages and questions:"),
        mailer.url_of(Page::Unsubscribe(now.unsubscribe_key)),
    );
    Ok(Some(Email {
        unsubscribe_key: Some(now.unsubscribe_key),
        ..Email::new(now.email, subject, body)
    }))
}
