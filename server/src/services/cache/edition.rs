//! Whether anything that visitors see has changed.
//!
//! A node asks Postgres, and trusts the answer for a moment. News from the bus, and the node's own
//! writes, only end that moment early, so nothing stays stale when news is lost.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use parking_lot::Mutex;
use tokio::time::timeout;

use crate::{Db, Error, Result, services::bus::Revisions};

const TRUSTED_FOR: Duration = Duration::from_millis(250);
const PATIENCE: Duration = Duration::from_secs(2);

/// Differs, on this node, for each state of the public pages that it has seen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Edition(u64);

#[derive(Default)]
pub(crate) struct Editions {
    known: Mutex<Known>,
    asking: Arc<tokio::sync::Mutex<()>>,
}

#[derive(Default)]
struct Known {
    edition: Edition,
    /// The database's own count, which a restore can lower.
    stored: i64,
    asked_at: Option<Instant>,
    doubted_at: Option<Instant>,
    timed_out_at: Option<Instant>,
}

impl Editions {
    /// Takes the database's count, from any query that has just read it.
    pub fn note(&self, stored: i64) {
        let mut known = self.known.lock();
        if known.stored != stored {
            (known.stored, known.edition) = (stored, Edition(known.edition.0 + 1));
        }
    }

    /// The edition, if the last answer is recent enough and came after `doubted_at`.
    fn trusted(&self, now: Instant, doubted_at: Option<Instant>) -> Option<Edition> {
        let known = self.known.lock();
        (known.asked_at > doubted_at && now < known.asked_at? + TRUSTED_FOR)
            .then_some(known.edition)
    }
}

impl Db {
    pub(crate) fn editions(&self) -> &Editions {
        self.part()
    }

    /// Ask for it before reading whatever is to be kept under it.
    pub async fn edition(&self) -> Result<Edition> {
        let editions = self.editions();
        let (now, doubted_at) = (Instant::now(), editions.known.lock().doubted_at);
        if let Some(edition) = editions.trusted(now, doubted_at) {
            // On a busy node the next answer is there before this one runs out, and nobody waits for it.
            if editions.trusted(now + TRUSTED_FOR / 2, doubted_at).is_none()
                && let Ok(turn) = editions.asking.clone().try_lock_owned()
            {
                let db = self.clone();
                tokio::spawn(
                    async move { drop((timeout(PATIENCE, db.ask_for_edition()).await, turn)) },
                );
            }
            return Ok(edition);
        }
        self.require_reachable()?;
        // A request asks several times, and should wait once.
        if editions.known.lock().timed_out_at.is_some_and(|then| then.elapsed() < TRUSTED_FOR) {
            return Err(Error::unreachable());
        }
        // Of many who come at once, one asks.
        let asking = async {
            let _turn = editions.asking.lock().await;
            match editions.trusted(now, doubted_at) {
                Some(edition) => Ok(edition),
                None => self.ask_for_edition().await,
            }
        };
        timeout(PATIENCE, Box::pin(asking)).await.unwrap_or_else(|_| {
            editions.known.lock().timed_out_at = Some(Instant::now());
            Err(Error::unreachable())
        })
    }

    /// Says that the public pages may just have changed.
    pub fn doubt_edition(&self) {
        self.editions().known.lock().doubted_at = Some(Instant::now());
    }

    async fn ask_for_edition(&self) -> Result<Edition> {
        let asked_at = Instant::now();
        let row = sqlx::query!(
            r#"select edition as "edition!", published, overall from site_edition, catalogue_revisions"#
        );
        let row = row.fetch_one(&self.reserved).await?;
        self.bus().catalogue.revise(Revisions { published: row.published, overall: row.overall });
        self.editions().note(row.edition);
        let mut known = self.editions().known.lock();
        known.asked_at = Some(asked_at);
        Ok(known.edition)
    }
}
