//! The job that sees to questions as time passes.

use std::time::Duration;

use sqlx::types::Json;

use super::calls::tell;
use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::mail::{Call, Letter},
};

const BATCH: i64 = 50;

/// `delay` is how long something may go unread before there is an email. Says whether there may be more to do.
pub(crate) async fn work(db: &Db, delay: Duration) -> Result<bool> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let delay = delay.as_secs_f64();
    let done = mail_answers(&mut tx, delay).await?
        + call_for_unread(&mut tx, delay).await?
        + alert(&mut tx).await?;
    tx.commit().await?;
    Ok(done > 0)
}

/// The seconds until there is something to do.
pub(crate) async fn due_in(db: &Db, delay: Duration) -> Result<Option<f64>> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let due = sqlx::query_scalar!(
        "select extract(epoch from least(
             (select min(unmailed_since) from questions) + make_interval(secs => $1),
             (select min(untold_since) from questions) + make_interval(secs => $1),
             (select min(waiting_since) from questions where not is_overdue) + make_interval(mins => alert_after_minutes)
         ) - now())::float8 from settings",
        delay.as_secs_f64(),
    );
    let due = due.fetch_one(&mut *tx).await?;
    tx.commit().await?;
    Ok(due)
}

/// Whether the customer has seen them is looked up when the letter is sent.
async fn mail_answers(tx: &mut Tx, delay: f64) -> Result<usize> {
    let due = sqlx::query_scalar!(
        "update questions set unmailed_since = null where id in (
             select id from questions where unmailed_since <= now() - make_interval(secs => $1)
             order by unmailed_since limit $2 for no key update skip locked
         ) returning id",
        delay,
        BATCH,
    );
    let due = due.fetch_all(&mut **tx).await?;
    for &id in &due {
        // One is enough, and two nodes could each send one of two.
        sqlx::query!(
            "insert into outbox (id, recipient, letter) select gen_random_uuid(), '', $1
             where not exists (select from outbox where user_id is null and letter = $1)",
            Json(Letter::Answer(id)) as _,
        )
        .execute(&mut **tx)
        .await?;
    }
    Ok(due.len())
}

/// Its assignee is told or, with none, everyone.
async fn call_for_unread(tx: &mut Tx, delay: f64) -> Result<usize> {
    let due = sqlx::query!(
        "update questions set untold_since = null where id in (
             select id from questions where untold_since <= now() - make_interval(secs => $1)
             order by untold_since limit $2 for no key update skip locked
         ) returning id, assignee",
        delay,
        BATCH,
    );
    let due = due.fetch_all(&mut **tx).await?;
    for question in &due {
        let assignee = question.assignee.as_ref().map(std::slice::from_ref);
        tell(tx, assignee, Letter::Question(Call::Unread, question.id)).await?;
    }
    Ok(due.len())
}

/// Everyone is told, since its assignee may be away.
async fn alert(tx: &mut Tx) -> Result<usize> {
    let late = sqlx::query_scalar!(
        "update questions set is_overdue = true where id in (
             select id from questions
             where not is_overdue and waiting_since <= now() - make_interval(mins => (select alert_after_minutes from settings))
             order by waiting_since limit $1 for no key update skip locked
         ) returning id",
        BATCH,
    );
    let late = late.fetch_all(&mut **tx).await?;
    for &id in &late {
        tell(tx, None, Letter::Question(Call::Overdue, id)).await?;
    }
    Ok(late.len())
}
