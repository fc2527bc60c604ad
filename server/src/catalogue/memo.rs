//! Answers that are slow to work out, kept until the published products change.

use tokio::sync::Mutex;

use crate::{Db, Result};

#[derive(Default)]
pub(crate) struct Memos {
    pub(super) categories: Memo,
    pub(super) sitemap_breaks: Memo,
}

#[derive(Default)]
pub(super) struct Memo(Mutex<Option<(i64, Vec<String>)>>);

impl Memo {
    /// Of many who ask at once, one does the work.
    pub async fn get(
        &self,
        db: &Db,
        work: impl Future<Output = Result<Vec<String>>>,
    ) -> Result<Vec<String>> {
        let revision = db.bus.revisions().borrow().published;
        let mut kept = self.0.lock().await;
        match &*kept {
            Some((of, answer)) if *of == revision => Ok(answer.clone()),
            _ => Ok(kept.insert((revision, work.await?)).1.clone()),
        }
    }
}
