use model::UserId;
use serde::{Deserialize, Serialize};
use sqlx::{PgExecutor, types::Json};
use uuid::Uuid;

use super::{
    Letter,
    transport::{Prospect, Undelivered},
};
use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::rules::{Operation, Resource},
};

/// The wait doubles from a second up to this.
const LONGEST_WAIT_SECONDS: f64 = 600.0;
/// How often a letter is offered to a server that refuses it without blaming the recipient.
const MOST_REFUSALS: i32 = 5;

/// `user` is whose letter it is. Their letters are withdrawn with their links.
pub(crate) async fn queue(
    tx: impl PgExecutor<'_>,
    recipient: &str,
    user: Option<UserId>,
    letter: Letter,
) -> Result {
    sqlx::query!(
        "insert into outbox (id, recipient, user_id, letter, language) values ($1, $2, $3, $4, $5)",
        Uuid::now_v7(),
        recipient,
        user.map(|user| user.0),
        Json(letter) as _,
        locale::language_in_url().filter(|_| letter.follows_its_page()).map(locale::Language::code),
    )
    .execute(tx)
    .await?;
    Ok(())
}

/// The letter that is most overdue. Its row stays locked until it is settled, so no other node takes it.
pub(crate) struct Due {
    /// An error if a node of a newer release queued it, and will send it.
    pub letter: serde_json::Result<Letter>,
    pub recipient: String,
    pub user: Option<UserId>,
    /// That of the page on which it was asked for.
    pub language: Option<String>,
    tx: Tx,
    id: Uuid,
    attempts: i32,
    is_too_old: bool,
}

pub(crate) enum Outcome {
    Sent,
    /// There was nobody to send it to after all.
    Needless,
    Failed(Undelivered),
}

impl Due {
    pub async fn claim(db: &Db) -> Result<Option<Self>> {
        let mut tx = db.pool.begin().await?;
        let due = sqlx::query!(
            r#"select id, recipient, user_id, letter, language, attempts, created_at < now() - interval '3 days' as "is_too_old!"
               from outbox where due_at <= now() order by due_at limit 1 for update skip locked"#
        );
        Ok(due.fetch_optional(&mut *tx).await?.map(|row| Self {
            letter: serde_json::from_value(row.letter),
            recipient: row.recipient,
            user: row.user_id.map(UserId),
            language: row.language,
            tx,
            id: row.id,
            attempts: row.attempts,
            is_too_old: row.is_too_old,
        }))
    }

    /// Takes it out of the outbox, unless it is worth another try.
    pub async fn settle(mut self, outcome: Outcome) -> Result {
        match outcome {
            Outcome::Failed(Undelivered { cause, prospect })
                if self.is_worth_retrying(prospect) =>
            {
                tracing::warn!(cause, "an email was not sent, and will be tried again");
                sqlx::query!(
                    "update outbox set attempts = attempts + 1, last_error = $2, due_at = clock_timestamp() + make_interval(secs => $3)
                     where id = $1",
                    self.id,
                    cause,
                    2_f64.powi(self.attempts).min(LONGEST_WAIT_SECONDS),
                )
                .execute(&mut *self.tx)
                .await?;
                return Ok(self.tx.commit().await?);
            }
            Outcome::Failed(Undelivered { cause, prospect: Prospect::Never }) => {
                tracing::error!(cause, "an email was refused");
            }
            Outcome::Failed(Undelivered { cause, .. }) => {
                tracing::error!(cause, "an email was given up after {} tries", self.attempts + 1);
                sqlx::query!(
                    "insert into lost_mail (cause) values ($1) on conflict (is_the_only_row) do update set cause = $1",
                    cause
                )
                .execute(&mut *self.tx)
                .await?;
            }
            Outcome::Sent => {
                sqlx::query!("delete from lost_mail").execute(&mut *self.tx).await?;
            }
            Outcome::Needless => {}
        }
        sqlx::query!("delete from outbox where id = $1", self.id).execute(&mut *self.tx).await?;
        Ok(self.tx.commit().await?)
    }

    pub fn is_worth_retrying(&self, prospect: Prospect) -> bool {
        match prospect {
            Prospect::Later => !self.is_too_old,
            Prospect::Unlikely => self.attempts + 1 < MOST_REFUSALS,
            Prospect::Never => false,
        }
    }
}

/// The seconds until a letter is due.
pub(crate) async fn due_in(db: &Db) -> Result<Option<f64>> {
    let due =
        sqlx::query_scalar!("select extract(epoch from min(due_at) - now())::float8 from outbox");
    Ok(due.fetch_one(&db.pool).await?)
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
