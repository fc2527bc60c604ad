use std::{
    ops::Range,
    sync::{
        Arc,
        atomic::{AtomicI32, Ordering},
    },
};

/// How far a long job has come, for another task to show.
#[derive(Clone, Default)]
pub struct Progress(Arc<AtomicI32>);

impl Progress {
    pub fn percent(&self) -> i32 {
        self.0.load(Ordering::Relaxed)
    }

    /// `done` of `total`, in a step that takes up the percentages in `span`.
    pub(crate) fn set<Count: Into<u64>>(&self, span: Range<i32>, done: Count, total: Count) {
        let share = (done.into() as f64 / total.into().max(1) as f64).min(1.0);
        self.0.store(
            span.start + (f64::from(span.end - span.start) * share) as i32,
            Ordering::Relaxed,
        );
    }
}
