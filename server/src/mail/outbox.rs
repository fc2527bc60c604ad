use model::UserId;
use serde::{Deserialize, Serialize};
use sqlx::{PgExecutor, types::Json};
use uuid::Uuid;

use super::{Letter, Mailer};
use crate::{
    Actor, Db, Result,
    accounts::link,
    rules::{Operation, Resource},
};

/// The wait doubles from a second up to this.
const LONGEST_WAIT_SECONDS: f64 = 600.0;

/// `user` is whose letter it is. Their letters are withdrawn with their links.
pub(crate) async fn queue(
    tx: impl PgExecutor<'_>,
    recipient: &str,
    user: Option<UserId>,
    letter: Letter,
) -> Result {
    sqlx::query!(
        "insert into outbox (id, recipient, user_id, letter) values ($1, $2, $3, $4)",
        Uuid::now_v7(),
        recipient,
        user.map(|user| user.0),
        Json(letter) as _,
    )
    .execute(tx)
    .await?;
    Ok(())
}

/// Tries the letter that is most overdue, and says whether there was one. Its row stays locked
/// meanwhile, so no other node takes it. A crash just after sending sends it twice.
pub async fn send_next(db: &Db, mailer: &Mailer) -> Result<bool> {
    let mut tx = db.pool.begin().await?;
    let due = sqlx::query!(
        r#"select id, recipient, user_id, letter, attempts, created_at < now() - interval '3 days' as "is_too_old!"
           from outbox where due_at <= now() order by due_at limit 1 for update skip locked"#
    );
    let Some(row) = due.fetch_optional(&mut *tx).await? else { return Ok(false) };
    let retry_because = match serde_json::from_value::<Letter>(row.letter) {
        Ok(letter) => attempt(db, mailer, letter, &row.recipient, row.user_id.map(UserId)).await?,
        // A node of a newer release queued it, and will send it.
        Err(unknown) => Some(unknown.to_string()),
    };
    match retry_because {
        Some(cause) if !row.is_too_old => {
            tracing::warn!(cause, "an email was not sent, and will be tried again");
            sqlx::query!(
                "update outbox set attempts = attempts + 1, last_error = $2, due_at = clock_timestamp() + make_interval(secs => $3)
                 where id = $1",
                row.id,
                cause,
                2_f64.powi(row.attempts).min(LONGEST_WAIT_SECONDS),
            )
            .execute(&mut *tx)
            .await?;
        }
        given_up => {
            given_up
                .inspect(|cause| tracing::error!(cause, "an email was given up after three days"));
            sqlx::query!("delete from outbox where id = $1", row.id).execute(&mut *tx).await?;
        }
    }
    tx.commit().await?;
    Ok(true)
}

/// Gives the cause, if the letter should be tried again.
async fn attempt(
    db: &Db,
    mailer: &Mailer,
    letter: Letter,
    to: &str,
    user: Option<UserId>,
) -> Result<Option<String>> {
    let Some(written) = letter.write(db, mailer, to, user).await? else { return Ok(None) };
    let Err(failure) = mailer.send(&written).await else {
        if let Some(digest) = &written.digest {
            digest.mark_sent(db).await?;
        }
        return Ok(None);
    };
    if let Some(token) = &written.link {
        link::withdraw(db, token).await?;
    }
    if failure.is_final {
        tracing::error!(cause = failure.cause, "an email was refused");
    }
    Ok((!failure.is_final).then_some(failure.cause))
}

/// The letters that have failed at least once.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Backlog {
    pub count: i64,
    pub last_error: Option<String>,
}

pub async fn backlog(db: &Db, actor: &Actor) -> Result<Backlog> {
    actor.require(Operation::Get, Resource::Outbox)?;
    let backlog = sqlx::query_as!(
        Backlog,
        r#"select count(*) as "count!", max(last_error) as last_error from outbox where attempts > 0"#
    );
    Ok(backlog.fetch_one(&db.pool).await?)
}
