//! Tells open pages that the catalogue has changed, and nothing of how.

use std::time::Duration;

use futures::{Stream, StreamExt, stream};
use model::UserId;
use tokio::{
    sync::{OwnedSemaphorePermit, broadcast, watch},
    time::{Instant, sleep_until},
};

use super::{Range, Shelf, edit::Edit};
use crate::{
    Actor, Db, Error, Result,
    services::{bus::Revisions, rules::Operation},
};

/// However fast products change, a page loads again no oftener than this.
const PACE: Duration = Duration::from_millis(500);

pub struct Changes {
    revisions: watch::Receiver<Revisions>,
    follows_all: bool,
    /// For someone whose right to that may end.
    dismissals: Option<(UserId, broadcast::Receiver<UserId>)>,
    told: Option<i64>,
    quiet_until: Instant,
    _seat: OwnedSemaphorePermit,
}

/// A number that rises when the shelf changes. Ask for it before reading the products, so that it
/// is never newer than they are.
pub fn revision(db: &Db, actor: &Actor, shelf: Shelf) -> Result<i64> {
    Ok(db.bus().catalogue.revisions().borrow().of(follows_all(actor, shelf)?))
}

pub fn watch(db: &Db, actor: &Actor, shelf: Shelf) -> Result<Changes> {
    Changes::seated(db, actor, follows_all(actor, shelf)?)
}

/// The [`revision`], and those that follow it. These take a watcher's seat once they are polled, and
/// end at once if none is free.
pub fn revisions(
    db: &Db,
    actor: &Actor,
    shelf: Shelf,
) -> Result<(i64, impl Stream<Item = i64> + use<>)> {
    let follows_all = follows_all(actor, shelf)?;
    let (now, db, actor) = (revision(db, actor, shelf)?, db.clone(), actor.clone());
    let seated = stream::once(async move { Changes::seated(&db, &actor, follows_all).ok() });
    let next = async |changes: Option<Changes>| {
        let mut changes = changes?;
        Some((changes.next().await?, Some(changes)))
    };
    Ok((now, seated.flat_map(move |changes| stream::unfold(changes, next))))
}

/// Visitors hear nothing of a limited product or an agreed price, as they hear nothing of a draft.
fn follows_all(actor: &Actor, shelf: Shelf) -> Result<bool> {
    Ok(Range::of(actor, shelf, Operation::List)? != Range::Public)
}

/// For a change to what is told of every product.
pub async fn refresh_open_pages(db: &Db) -> Result {
    refresh(db, true).await
}

/// For a change to who is in an organisation.
pub async fn refresh_members_pages(db: &Db) -> Result {
    refresh(db, false).await
}

async fn refresh(db: &Db, is_public: bool) -> Result {
    match Edit::begin(db, &Actor::System).await {
        Ok(mut edit) => {
            edit.is_public = is_public;
            edit.commit().await
        }
        // An import has the lock, and refreshes them when it ends.
        Err(Error::Refused(_)) => Ok(()),
        Err(error) => Err(error),
    }
}

impl Changes {
    fn seated(db: &Db, actor: &Actor, follows_all: bool) -> Result<Self> {
        let watcher = actor.user().filter(|_| follows_all);
        Ok(Self {
            follows_all,
            dismissals: watcher.map(|user| (user.id, db.bus().catalogue.dismissals())),
            revisions: db.bus().catalogue.revisions(),
            told: None,
            quiet_until: Instant::now(),
            _seat: db.bus().catalogue.seat().ok_or(Error::Busy)?,
        })
    }

    /// The current [`revision`] at first, and then each new one. `None` once the watcher must ask anew. Safe to cancel.
    pub async fn next(&mut self) -> Option<i64> {
        let Self { revisions, dismissals, follows_all, told, quiet_until, .. } = self;
        let revised = async {
            sleep_until(*quiet_until).await;
            let latest = revisions.wait_for(|now| Some(now.of(*follows_all)) != *told).await;
            Some(latest.ok()?.of(*follows_all))
        };
        let latest = tokio::select! {
            biased;
            () = dismissed(dismissals.as_mut()) => None,
            latest = revised => latest,
        }?;
        *quiet_until = Instant::now() + if told.is_some() { PACE } else { Duration::ZERO };
        *told = Some(latest);
        *told
    }
}

/// Whoever has missed some may have been among them.
async fn dismissed(watcher: Option<&mut (UserId, broadcast::Receiver<UserId>)>) {
    let Some((me, dismissals)) = watcher else { return std::future::pending().await };
    while dismissals.recv().await.is_ok_and(|user| user != *me) {}
}
