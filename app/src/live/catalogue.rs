//! Keeps a page's products current.

use std::time::Duration;

use super::{Backoff, socket::Socket};
use crate::{
    prelude::*,
    tasks::{sleep, spawn_scoped},
};

/// Loads that show products depend on this.
pub const CATALOGUE: &str = "catalogue";

/// By then every node has heard of a change.
const SETTLING: Duration = Duration::from_millis(400);

/// What a load read, with the catalogue's revision from just before it did.
#[derive(Serialize, Deserialize)]
pub struct Current<T> {
    pub revision: i64,
    pub value: T,
}

#[derive(Deserialize)]
struct Frame {
    revision: i64,
}

#[cfg(not(target_arch = "wasm32"))]
impl<T> Current<T> {
    pub async fn load(
        event: &Event,
        shelf: catalogue::Shelf,
        read: impl Future<Output = Result<T>>,
    ) -> Result<Self> {
        event.depends(CATALOGUE);
        let revision = catalogue::revision(event.local()?, event.local()?, shelf)?;
        Ok(Self { revision, value: read.await? })
    }
}

impl<T: Send + Sync + 'static> Current<T> {
    /// Loads `data` again whenever visitors' products change, until the caller's view is gone.
    pub fn follow(data: Data<Self>) {
        follow(href!("/api/v1/catalogue/live"), data.map(|data| data.revision));
    }

    pub fn follow_with_drafts(data: Data<Self>) {
        follow(
            href!("/api/v1/catalogue/live").query("drafts", true),
            data.map(|data| data.revision),
        );
    }
}

fn follow(path: Href, shown: Signal<i64>) {
    Effect::new(move || {
        let path = path.clone();
        spawn_scoped(async move {
            let mut backoff = Backoff::default();
            loop {
                if let Some(mut socket) = Socket::open(&path) {
                    while let Some(json) = socket.next().await {
                        backoff = Backoff::default();
                        let Ok(Frame { revision }) = serde_json::from_str(&json) else { continue };
                        // Twice, because the first load may reach a node that has not heard yet.
                        for _ in 0..2 {
                            if shown.try_get_untracked() != Some(revision) {
                                kit::invalidate(CATALOGUE);
                                sleep(SETTLING).await;
                            }
                        }
                    }
                }
                backoff.wait().await;
            }
        });
    });
}
