//! Wakes a node's jobs when there may be work, so that an idle node asks the database nothing.

use std::{
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::{Duration, Instant},
};

use tokio::sync::{Notify, watch};

/// How exactly the last use is kept, so that most requests only read it.
const GRAIN: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
pub(crate) enum Work {
    Mail,
    Imports,
    Pictures,
    Feeds,
    UnreadMail,
    Pushes,
    Certificate,
    Backups,
    Questions,
    Webhooks,
    /// This node has committed a message, and has not yet told the jobs.
    SentMessages,
}

/// What `announce_work.sql` and the nodes call each.
const ANNOUNCED: [(&str, Work); 10] = [
    ("mail", Work::Mail),
    ("imports", Work::Imports),
    ("pictures", Work::Pictures),
    ("feeds", Work::Feeds),
    ("messages", Work::UnreadMail),
    ("messages", Work::Pushes),
    ("certificate", Work::Certificate),
    ("backups", Work::Backups),
    ("questions", Work::Questions),
    ("webhooks", Work::Webhooks),
];

pub(crate) struct Alarms {
    bells: [Notify; Work::SentMessages as usize + 1],
    is_wired: AtomicBool,
    last_used: watch::Sender<Instant>,
}

impl Default for Alarms {
    fn default() -> Self {
        Self {
            bells: Default::default(),
            is_wired: AtomicBool::new(false),
            last_used: watch::Sender::new(Instant::now()),
        }
    }
}

impl Alarms {
    /// It is remembered until the job next waits.
    pub fn ring(&self, work: Work) {
        self.bells[work as usize].notify_one();
    }

    pub fn ring_named(&self, name: &str) {
        ANNOUNCED.iter().filter(|each| each.0 == name).for_each(|&(_, work)| self.ring(work));
    }

    /// For when an announcement may have been missed.
    pub fn ring_all(&self) {
        ANNOUNCED.iter().for_each(|&(_, work)| self.ring(work));
    }

    /// Says that from now on the node hears announcements.
    pub fn wire(&self) {
        self.is_wired.store(true, Relaxed);
    }

    /// Ends when it rings, or in `due_in` seconds. On a node that hears nothing it ends at once, so its jobs poll.
    pub async fn wait(&self, work: Work, due_in: Option<f64>) {
        if self.is_wired.load(Relaxed) {
            let limit = due_in.and_then(|due_in| Duration::try_from_secs_f64(due_in.max(0.0)).ok());
            let _ = tokio::time::timeout(limit.unwrap_or(Duration::MAX), self.rung(work)).await;
        }
    }

    pub async fn rung(&self, work: Work) {
        self.bells[work as usize].notified().await;
    }

    /// Says that a request or a job is about to use the database.
    pub fn note_use(&self) {
        if self.unused_for() > GRAIN {
            self.last_used.send_replace(Instant::now());
        }
    }

    pub fn unused_for(&self) -> Duration {
        self.last_used.borrow().elapsed()
    }

    pub async fn next_use(&self) {
        let _ = self.last_used.subscribe().changed().await;
    }
}
