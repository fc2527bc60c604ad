//! One try at one delivery. No connection to the database is held while the receiver takes its time.

use std::time::Duration;

use reqwest::{Client, StatusCode, header};
use time::OffsetDateTime;
use tokio::time::Instant;
use uuid::Uuid;

use super::signature::sign;
use crate::{
    Actor, Db, Result,
    services::{
        mail::Trouble,
        outbound::{self, Failure},
    },
    subjects::people::admins,
};

const TIME_TO_ANSWER: Duration = Duration::from_secs(20);
/// A node that dies leaves its delivery to the others after this many seconds.
const CLAIM: f64 = 60.0;
/// The seconds before each further attempt. They come to a little over three days.
const WAITS: [u32; 10] = [5, 30, 300, 1800, 7200, 18_000, 36_000, 50_400, 72_000, 86_400];
/// After this many failures in a row, a webhook is tried once a minute at most, however much is waiting.
const FAILURES_BEFORE_PAUSES: i32 = 10;
/// A webhook that has taken nothing for this many days is switched off.
const DAYS_OF_GRACE: i32 = 3;
/// How long a receiver's name is taken to lead where it did.
const CLIENT_LIFE: Duration = Duration::from_secs(60);

pub struct Claimed {
    id: Uuid,
    webhook_id: Uuid,
    url: String,
    secret: Vec<u8>,
    body: String,
    attempts: i32,
}

/// A receiver's connection, kept from one delivery to the next.
#[derive(Default)]
pub struct Line(Option<(String, Client, Instant)>);

struct Answer {
    status: StatusCode,
    /// In seconds.
    retry_after: Option<u32>,
}

impl Claimed {
    /// The webhook's delivery that has been due the longest.
    pub async fn next(db: &Db, webhook: Uuid) -> Result<Option<Self>> {
        let claimed = sqlx::query_as!(
            Self,
            "update deliveries set attempts = attempts + 1, due_at = now() + make_interval(secs => $2)
             from webhooks
             where webhooks.id = $1 and is_enabled and paused_until <= now() and deliveries.id = (
                 select id from deliveries where webhook_id = $1 and state = 'waiting' and due_at <= now()
                 order by due_at, id limit 1 for update skip locked
             )
             returning deliveries.id, webhook_id, url, secret, body, attempts",
            webhook,
            CLAIM,
        );
        Ok(claimed.fetch_optional(&db.pool).await?)
    }

    pub async fn attempt(self, db: &Db, line: &mut Line) -> Result {
        let (id, now) = (self.id.to_string(), OffsetDateTime::now_utc().unix_timestamp());
        let headers = [
            ("webhook-signature", sign(&self.secret, &id, now, &self.body)?),
            ("webhook-id", id),
            ("webhook-timestamp", now.to_string()),
        ];
        let answer = line.post(db, &self.url, headers, self.body.clone()).await;
        let outcome = match &answer {
            Ok(answer) => format!("The host answered {}.", answer.status),
            Err(failure) => failure.to_string(),
        };
        match answer.ok() {
            Some(answer) if answer.status.is_success() => self.succeed(db, &outcome).await,
            answer => self.fail(db, &outcome, answer).await,
        }
    }

    async fn succeed(self, db: &Db, outcome: &str) -> Result {
        sqlx::query!(
            "update webhooks set failures = 0, failing_since = null where id = $1 and failures > 0",
            self.webhook_id
        )
        .execute(&db.pool)
        .await?;
        sqlx::query!(
            "update deliveries set state = 'delivered', outcome = $3, due_at = now() where id = $1 and attempts = $2",
            self.id,
            self.attempts,
            outcome,
        )
        .execute(&db.pool)
        .await?;
        Ok(())
    }

    async fn fail(self, db: &Db, outcome: &str, answer: Option<Answer>) -> Result {
        let asked_for =
            answer.as_ref().and_then(|answer| answer.retry_after).unwrap_or(0).min(86_400);
        let wait = usize::try_from(self.attempts - 1).ok().and_then(|place| WAITS.get(place));
        // A little longer by chance, so that those that failed together do not return together.
        let wait =
            wait.map(|&seconds| f64::from(seconds.max(asked_for)) * (1.0 + fastrand::f64() / 10.0));
        let mut tx = db.begin_as(&Actor::System).await?;
        let is_hopeless = sqlx::query_scalar!(
            "update webhooks
             set failures = failures + 1, failing_since = coalesce(failing_since, now()),
                 paused_until = now() + make_interval(secs => greatest($3::integer, case when failures + 1 >= $2 then 60 else 0 end))
             where id = $1 and is_enabled and url = $5 returning failing_since < now() - make_interval(days => $4)",
            self.webhook_id,
            FAILURES_BEFORE_PAUSES,
            asked_for.cast_signed(),
            DAYS_OF_GRACE,
            self.url,
        );
        let cause = match is_hopeless.fetch_optional(&mut *tx).await?.flatten() {
            Some(_) if answer.is_some_and(|answer| answer.status == StatusCode::GONE) => {
                Some(outcome.to_owned())
            }
            Some(true) => Some(format!("It has taken nothing for {DAYS_OF_GRACE} days. {outcome}")),
            _ => None,
        };
        if let Some(cause) = cause {
            sqlx::query!(
                "update webhooks set is_enabled = false, cause = $2 where id = $1",
                self.webhook_id,
                cause
            )
            .execute(&mut *tx)
            .await?;
            admins::tell(&mut tx, Trouble::Webhook).await?;
        }
        sqlx::query!(
            "update deliveries
             set outcome = $3, state = case when $4::float8 is null then 'failed' else state end,
                 due_at = now() + make_interval(secs => coalesce($4, 0))
             where id = $1 and attempts = $2",
            self.id,
            self.attempts,
            outcome,
            wait,
        )
        .execute(&mut *tx)
        .await?;
        Ok(tx.commit().await?)
    }
}

impl Line {
    /// A redirect is not followed, and the answer's body is not read.
    async fn post(
        &mut self,
        db: &Db,
        address: &str,
        headers: [(&str, String); 3],
        body: String,
    ) -> Result<Answer, Failure> {
        let url = outbound::url(db, address)?;
        let kept =
            self.0.take().filter(|(to, _, since)| to == address && since.elapsed() < CLIENT_LIFE);
        let (_, client, _) = self.0.insert(match kept {
            Some(kept) => kept,
            None => (
                address.to_owned(),
                outbound::client_for(db, &url, TIME_TO_ANSWER).await?,
                Instant::now(),
            ),
        });
        let request = client.post(url).header(header::CONTENT_TYPE, "application/json").body(body);
        let response = headers
            .into_iter()
            .fold(request, |request, (name, value)| request.header(name, value))
            .send()
            .await?;
        let retry_after = response
            .headers()
            .get(header::RETRY_AFTER)
            .and_then(|wait| wait.to_str().ok()?.parse().ok());
        Ok(Answer { status: response.status(), retry_after })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_delivery_is_tried_for_long_enough_to_switch_its_webhook_off() {
        assert!(WAITS.iter().sum::<u32>() > DAYS_OF_GRACE.cast_unsigned() * 86_400);
    }
}
