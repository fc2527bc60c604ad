//! The site's HTTPS certificate. It is in Postgres, so every node serves it, and whichever finds it due renews it.

mod failure;
mod names;
mod order;
mod serving;

use std::{sync::Arc, time::Duration};

use failure::Failure;
pub use names::Names;
use order::Issued;
use rustls::ServerConfig;
use serving::Serving;
pub(crate) use serving::expiry;
use sqlx::Connection;
use time::OffsetDateTime;
use tokio::time::{sleep, timeout};

use crate::{
    Db, Error, Result,
    ground::trust,
    services::{bus::Work, mail::Trouble},
    subjects::people::admins,
};

pub const LETS_ENCRYPT: &str = "https://acme-v02.api.letsencrypt.org/directory";
const TIME_TO_ORDER: Duration = Duration::from_secs(4 * 60);
const PAUSE: Duration = Duration::from_secs(1);
/// In seconds.
const WHILE_ANOTHER_ORDERS: f64 = 10.0;
/// One or two are the authority's bad moments.
const FAILURES_BEFORE_TELLING: i32 = 3;

#[derive(Clone)]
pub struct Wanted {
    pub names: Names,
    /// The ACME authority's.
    pub directory: String,
}

/// Gets the certificate, renews it, and hands it to this node's handshakes.
pub struct Keeper {
    db: Db,
    wanted: Wanted,
    serving: Arc<Serving>,
}

impl Keeper {
    /// Takes up the stored certificate, if there is one.
    pub async fn start(db: &Db, wanted: Wanted) -> Result<Self> {
        // Whoever restarts after a failure has probably mended its cause.
        sqlx::query!(
            "update certificates set due_at = least(due_at, tried_at + interval '1 minute')
             where directory = $1 and names = $2 and failures > 0 and not is_rate_limited",
            wanted.directory,
            wanted.names.all(),
        )
        .execute(&db.pool)
        .await?;
        let keeper = Self { db: db.clone(), wanted, serving: Arc::default() };
        keeper.load().await?;
        Ok(keeper)
    }

    /// Handshakes fail until there is a certificate.
    pub fn tls(&self) -> ServerConfig {
        trust::begin(ServerConfig::builder_with_provider)
            .with_no_client_auth()
            .with_cert_resolver(self.serving.clone())
    }

    /// Runs until it is dropped.
    pub async fn run(&self) {
        let alarms = &self.db.bus().alarms;
        loop {
            alarms.note_use();
            let round = async {
                let due_in = self.load().await?;
                if due_in > Some(0.0) {
                    return Ok(due_in);
                }
                let Some(turn) = self.db.try_turn("certificates").await? else {
                    return Ok(Some(WHILE_ANOTHER_ORDERS));
                };
                self.renew_if_due().await?;
                turn.close().await?;
                self.load().await
            };
            let due_in = round.await.unwrap_or_else(|error| {
                tracing::debug!(%error, "the certificate could not be looked after");
                Some(0.0)
            });
            tokio::join!(sleep(PAUSE), alarms.wait(Work::Certificate, due_in));
        }
    }

    /// After a change of names or authority, the old one serves until the new has come. Gives the seconds until the
    /// next is due.
    async fn load(&self) -> Result<Option<f64>> {
        let Wanted { names, directory } = &self.wanted;
        let stored = sqlx::query!(
            "select chain, private_key, extract(epoch from wanted.due_at - now())::float8 as due_in
             from (select coalesce(min(due_at), now()) as due_at from certificates where directory = $1 and names = $2) wanted
             left join certificates on chain is not null and names && $2
             order by directory = $1 and names = $2 desc, $2[1] = any (names) desc, expires_at desc limit 1",
            directory,
            names.all(),
        );
        let stored = stored.fetch_one(&self.db.pool).await?;
        if let Some((chain, key)) = stored.chain.zip(stored.private_key) {
            *self.serving.0.write() = Some(Arc::new(serving::certified(&chain, &key)?));
        }
        Ok(stored.due_in)
    }

    /// It is put off first, so that a node which keeps dying does not keep ordering.
    async fn renew_if_due(&self) -> Result {
        let claim = sqlx::query_scalar!(
            "insert into certificates as stored (directory, names, due_at, tried_at) values ($1, $2, now() + interval '1 minute', now())
             on conflict (directory, names) do update set due_at = excluded.due_at, tried_at = now() where stored.due_at <= now()
             returning failures",
            self.wanted.directory,
            self.wanted.names.all(),
        );
        let Some(failures) = claim.fetch_optional(&self.db.pool).await? else { return Ok(()) };
        let renewing = async { Ok(self.store(order::place(&self.db, &self.wanted).await?).await?) };
        let outcome = timeout(TIME_TO_ORDER, renewing).await;
        match outcome.unwrap_or_else(|_| Err(Failure::new("The authority took too long."))) {
            Ok(()) => Ok(()),
            Err(failure) => self.back_off(&failure, failures).await,
        }
    }

    /// The next is due when a third of this one's life is left.
    async fn store(&self, Issued { chain, private_key }: Issued) -> Result {
        let certified = serving::certified(&chain, &private_key)?;
        let expires_at = expiry(certified.end_entity_cert().map_err(Error::internal)?)?;
        if expires_at <= OffsetDateTime::now_utc() {
            return Err(Error::internal(
                "The new certificate has expired already. Check this server's clock.",
            ));
        }
        sqlx::query!(
            "update certificates
             set chain = $3, private_key = $4, expires_at = $5, due_at = now() + ($5 - now()) * 2 / 3, failures = 0,
                 last_error = null, is_rate_limited = false, challenges = '{}'
             where directory = $1 and names = $2",
            self.wanted.directory,
            self.wanted.names.all(),
            chain,
            private_key,
            expires_at,
        )
        .execute(&self.db.pool)
        .await?;
        tracing::info!(name = self.wanted.names.first(), until = %expires_at.date(), "got a certificate");
        Ok(())
    }

    async fn back_off(&self, failure: &Failure, earlier_failures: i32) -> Result {
        let (wait, name) =
            (failure.wait(earlier_failures.unsigned_abs()), self.wanted.names.first());
        tracing::error!(
            name,
            cause = failure.cause,
            next_try_in_minutes = wait.as_secs() / 60,
            "got no certificate"
        );
        let mut tx = self.db.pool.begin().await?;
        sqlx::query!(
            "with account as (delete from acme_accounts where directory = $1 and $6)
             update certificates
             set failures = failures + 1, last_error = $3, is_rate_limited = $4, due_at = now() + make_interval(secs => $5),
                 challenges = '{}'
             where directory = $1 and names = $2",
            self.wanted.directory,
            self.wanted.names.all(),
            failure.cause,
            failure.is_rate_limit(),
            wait.as_secs_f64(),
            failure.has_lost_account(),
        )
        .execute(&mut *tx)
        .await?;
        if earlier_failures + 1 == FAILURES_BEFORE_TELLING {
            admins::tell(&mut tx, Trouble::Certificate).await?;
        }
        Ok(tx.commit().await?)
    }
}

/// What the authority must find at `/.well-known/acme-challenge/TOKEN`, whichever node it reaches.
pub async fn challenge_answer(db: &Db, token: &str) -> Result<Option<String>> {
    let answer = sqlx::query_scalar!(
        "select challenges ->> $1::text from certificates where challenges ? $1",
        token
    );
    Ok(answer.fetch_optional(&db.pool).await?.flatten())
}

/// Those that have expired, and that no node has tried to renew for a month.
pub(crate) async fn discard_unwanted(db: &Db) -> Result {
    sqlx::query!(
        "delete from certificates where greatest(expires_at, due_at) < now() - interval '30 days'"
    )
    .execute(&db.pool)
    .await?;
    Ok(())
}
