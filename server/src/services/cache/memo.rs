//! Answers that are the same for everyone, kept for as long as their edition lasts.

use std::{sync::Arc, time::Duration};

use quick_cache::{Weighter, sync::Cache};

use super::Edition;
use crate::{Db, Result};

const USUAL_BYTES: u64 = 4 * 1024 * 1024;
/// What holding an answer, or a small part of one, costs besides its text.
pub(crate) const OVERHEAD: usize = 300;
/// How long to wait for someone else who is working out the same answer. If theirs fail, the waiters
/// would otherwise fail one after another.
const LONGEST_WAIT: Duration = Duration::from_millis(500);

type Key = (Edition, String);

pub struct Memo<T>(Cache<Key, Arc<T>, Scales>);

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
        // Few items are expected, so that it has few shards, and each has room for a large one.
        Self(Cache::with_weighter(128, most_bytes, Scales))
    }

    pub fn find(&self, edition: Edition, key: String) -> Option<Arc<T>> {
        self.0.get(&(edition, key))
    }

    /// As [`Self::get_in`], for the current edition.
    pub(crate) async fn get(
        &self,
        db: &Db,
        key: &str,
        work: impl Future<Output = Result<T>>,
    ) -> Result<Arc<T>> {
        self.get_in(db.edition().await?, key.to_owned(), work).await
    }

    /// Of many who ask at once, one does the work. An error is not kept.
    pub async fn get_in<E>(
        &self,
        edition: Edition,
        key: String,
        work: impl Future<Output = Result<T, E>>,
    ) -> Result<Arc<T>, E> {
        let key = (edition, key);
        let place =
            match tokio::time::timeout(LONGEST_WAIT, self.0.get_value_or_guard_async(&key)).await {
                Ok(Ok(answer)) => return Ok(answer),
                Ok(Err(place)) => Some(place),
                Err(_) => None,
            };
        let answer = Arc::new(work.await?);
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
