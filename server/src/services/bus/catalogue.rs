//! What a node knows of how often the catalogue has changed, for the pages that watch it.

use std::sync::Arc;

use model::UserId;
use serde::{Deserialize, Serialize};
use tokio::sync::{OwnedSemaphorePermit, Semaphore, broadcast, watch};

/// How many pages may watch on one node. Anyone can open one, so there is a limit.
const MOST_WATCHERS: usize = 10_000;

pub(crate) struct CatalogueWatch {
    revisions: watch::Sender<Revisions>,
    watchers: Arc<Semaphore>,
    dismissals: broadcast::Sender<UserId>,
}

/// How often the catalogue has changed.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct Revisions {
    pub published: i64,
    pub overall: i64,
}

impl Revisions {
    pub fn of(self, all_changes: bool) -> i64 {
        if all_changes { self.overall } else { self.published }
    }
}

impl Default for CatalogueWatch {
    fn default() -> Self {
        Self {
            revisions: watch::Sender::default(),
            watchers: Arc::new(Semaphore::new(MOST_WATCHERS)),
            dismissals: broadcast::Sender::new(1024),
        }
    }
}

impl CatalogueWatch {
    pub fn revisions(&self) -> watch::Receiver<Revisions> {
        self.revisions.subscribe()
    }

    pub fn revise(&self, heard: Revisions) {
        self.revisions.send_if_modified(|known| {
            let is_news = heard.overall > known.overall;
            *known = if is_news { heard } else { *known };
            is_news
        });
    }

    /// Unlike [`Self::revise`] it can go back, as a database that was put back from a copy has.
    pub fn reset(&self, stored: Revisions) {
        self.revisions.send_replace(stored);
    }

    /// Ends what this person watches of more than the public range.
    pub fn dismiss(&self, user: UserId) {
        let _ = self.dismissals.send(user);
    }

    pub fn dismissals(&self) -> broadcast::Receiver<UserId> {
        self.dismissals.subscribe()
    }

    pub fn is_watched(&self) -> bool {
        self.watchers.available_permits() < MOST_WATCHERS
    }

    pub fn seat(&self) -> Option<OwnedSemaphorePermit> {
        self.watchers.clone().try_acquire_owned().ok()
    }
}
