//! Answers that are the same for everyone, kept for as long as their edition lasts.
//!
//! An answer is on trial, in an eighth of the room, until it is asked for again. So a crawler, which asks for everything
//! once, takes little memory and pushes out nothing that people read.

use std::{sync::Arc, time::Duration};

use quick_cache::{Weighter, sync::Cache};

use super::{Edition, sightings::Sightings};
use crate::{Db, Result};

const USUAL_BYTES: u64 = 4 * 1024 * 1024;
/// What holding an answer, or a small part of one, costs besides its text.
pub(crate) const OVERHEAD: usize = 300;
/// How long to wait for someone else who is working out the same answer. If theirs fail, the waiters
/// would otherwise fail one after another.
const LONGEST_WAIT: Duration = Duration::from_millis(500);

type Key = (Edition, String);

pub struct Memo<T> {
    proven: Cache<Key, Arc<T>, Scales>,
    on_trial: Cache<Key, Arc<T>, Scales>,
    /// It outlasts both a trial and an edition.
    sightings: Sightings,
}

/// Roughly how many bytes something holds.
pub trait Weight {
    fn weight(&self) -> usize;
}

#[derive(Clone)]
struct Scales;

impl<T: Weight> Default for Memo<T> {
    fn default() -> Self {
        Self::holding(USUAL_BYTES)
    }
}

impl<T: Weight> Memo<T> {
    pub fn holding(most_bytes: u64) -> Self {
        let for_trials = most_bytes / 8;
        // Few items are expected, so that each has few shards, and a shard has room for a large one.
        Self {
            proven: Cache::with_weighter(64, most_bytes - for_trials, Scales),
            on_trial: Cache::with_weighter(32, for_trials, Scales),
            sightings: Sightings::default(),
        }
    }

    pub fn find(&self, edition: Edition, key: String) -> Option<Arc<T>> {
        self.look_up(&(edition, key))
    }

    /// For answers that are worked out several at a time.
    pub(crate) fn keep(&self, edition: Edition, key: String, answer: Arc<T>) {
        let cache = if self.sightings.is_repeat(&key) { &self.proven } else { &self.on_trial };
        cache.insert((edition, key), answer);
    }

    /// As [`Self::get_in`], for the current edition. A query's future is large, so it is made only if it is needed.
    pub(crate) async fn get<Work: Future<Output = Result<T>>>(
        &self,
        db: &Db,
        key: &str,
        work: impl FnOnce() -> Work,
    ) -> Result<Arc<T>> {
        let key = (db.edition().await?, key.to_owned());
        match self.look_up(&key) {
            Some(answer) => Ok(answer),
            None => Box::pin(self.work_out(key, Box::pin(work()))).await,
        }
    }

    /// Of many who ask at once, one does the work. An error is not kept.
    pub async fn get_in<E>(
        &self,
        edition: Edition,
        key: String,
        work: impl Future<Output = Result<T, E>>,
    ) -> Result<Arc<T>, E> {
        let key = (edition, key);
        match self.look_up(&key) {
            Some(answer) => Ok(answer),
            None => self.work_out(key, work).await,
        }
    }

    fn look_up(&self, key: &Key) -> Option<Arc<T>> {
        self.proven.get(key).or_else(|| {
            let answer = self.on_trial.get(key)?;
            self.proven.insert(key.clone(), answer.clone());
            Some(answer)
        })
    }

    async fn work_out<E>(
        &self,
        key: Key,
        work: impl Future<Output = Result<T, E>>,
    ) -> Result<Arc<T>, E> {
        let asking = self.on_trial.get_value_or_guard_async(&key);
        let place = match tokio::time::timeout(LONGEST_WAIT, asking).await {
            Ok(Ok(answer)) => return Ok(answer),
            Ok(Err(place)) => Some(place),
            Err(_) => None,
        };
        let answer = Arc::new(work.await?);
        if self.sightings.is_repeat(&key.1) {
            self.proven.insert(key.clone(), answer.clone());
        }
        if let Some(place) = place {
            let _ = place.insert(answer.clone());
        }
        Ok(answer)
    }
}

impl<T: Weight> Weighter<Key, Arc<T>> for Scales {
    fn weight(&self, (_, key): &Key, answer: &Arc<T>) -> u64 {
        (OVERHEAD + key.len() + answer.weight()) as u64
    }
}

impl Weight for Vec<String> {
    fn weight(&self) -> usize {
        self.iter().map(|text| size_of::<String>() + text.len()).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ROOM: usize = 800_000;

    /// Whether an answer of this size had to be worked out.
    async fn misses(memo: &Memo<Vec<String>>, key: impl ToString, bytes: usize) -> bool {
        let mut has_worked = false;
        let work = async {
            has_worked = true;
            Ok::<_, ()>(vec!["x".repeat(bytes)])
        };
        memo.get_in(Edition::default(), key.to_string(), work).await.unwrap();
        has_worked
    }

    #[tokio::test]
    async fn a_crawler_takes_an_eighth_of_the_room_and_pushes_out_nothing_that_was_read_twice() {
        let memo = Memo::holding(ROOM as u64);
        assert!(misses(&memo, "home", 1000).await);
        assert!(!misses(&memo, "home", 1000).await);
        for page in 0..2000 {
            assert!(misses(&memo, page, 1000).await);
        }
        assert!(!misses(&memo, "home", 1000).await);
        assert_eq!(memo.proven.len(), 1);
        assert!(memo.on_trial.weight() <= ROOM as u64 / 8);
    }

    #[tokio::test]
    async fn what_has_no_room_on_trial_is_kept_from_the_second_time() {
        let memo = Memo::holding(ROOM as u64);
        for expected in [true, true, false] {
            assert_eq!(misses(&memo, "synonyms", ROOM / 4).await, expected);
        }
    }
}
