//! Answers that are the same for everyone, kept for as long as their edition lasts.

use std::sync::Arc;

use model::{Paged, catalogue::Card};
use quick_cache::{Weighter, sync::Cache};

use super::Edition;
use crate::{Db, Result};

const MOST_BYTES: u64 = 4 * 1024 * 1024;
/// What holding an answer, or a small part of one, costs besides its text.
const OVERHEAD: usize = 300;

type Key = (Edition, String);

pub(crate) struct Memo<T>(Cache<Key, Arc<T>, Scales>);

/// Roughly how many bytes something holds.
pub(crate) trait Weight {
    fn weight(&self) -> usize;
}

#[derive(Clone)]
struct Scales;

impl<T: Weight> Default for Memo<T> {
    fn default() -> Self {
        // Few items are expected, so that it has few shards, and each has room for a large one.
        Self(Cache::with_weighter(128, MOST_BYTES, Scales))
    }
}

impl<T: Weight> Memo<T> {
    /// Of many who ask at once, one does the work.
    pub async fn get(
        &self,
        db: &Db,
        key: &str,
        work: impl Future<Output = Result<T>>,
    ) -> Result<Arc<T>> {
        let key = (db.edition().await?, key.to_owned());
        let place =
            match tokio::time::timeout(super::LONGEST_WAIT, self.0.get_value_or_guard_async(&key))
                .await
            {
                Ok(Ok(answer)) => return Ok(answer),
                Ok(Err(place)) => Some(place),
                Err(_) => None,
            };
        let answer = Arc::new(work.await?);
        place.map(|place| place.insert(answer.clone()));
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

impl Weight for Paged<Card> {
    fn weight(&self) -> usize {
        self.items.iter().map(|card| OVERHEAD + card.name.len() + card.summary.len()).sum()
    }
}
