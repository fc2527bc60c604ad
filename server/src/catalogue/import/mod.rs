//! Products from a spreadsheet: all of its rows, or none.
//!
//! A thread reads the file (`reading`), and each row is compared with the stored product and put in a
//! temporary table (`staging`). Only when no row is wrong are the products written. A preview is the
//! same run, stopped before that.

mod job;
mod reading;
mod record;
mod run;
mod staging;
mod undo;
mod upload;

use std::sync::{
    Arc,
    atomic::{AtomicI32, Ordering},
};

pub(crate) use job::work_on_next;
pub(crate) use record::discard_forgotten;
pub use record::{apply, discard, get, list, reconsider, request_undo};
pub use run::{from_file, undo_now};
pub use upload::{Upload, check_size};

pub const LARGEST_FILE: usize = 256 * 1024 * 1024;
pub const MOST_ROWS: u32 = 2_000_000;

/// How far a run has come, for another task to show.
#[derive(Clone, Default)]
pub struct Progress(Arc<AtomicI32>);

impl Progress {
    pub fn percent(&self) -> i32 {
        self.0.load(Ordering::Relaxed)
    }

    /// `done` of `total`, in a step that takes up the percentages in `span`.
    fn set(&self, span: std::ops::Range<i32>, done: u32, total: u32) {
        let share = f64::from(done.min(total)) / f64::from(total.max(1));
        self.0.store(
            span.start + (f64::from(span.end - span.start) * share) as i32,
            Ordering::Relaxed,
        );
    }
}
