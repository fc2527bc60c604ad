//! Products from a spreadsheet: all of its rows, or none.
//!
//! A thread reads the file (`formats::products`), and each row is compared with the stored product (`plan`) and put
//! in a temporary table (`staging`). Only when no row is wrong are the products written. A preview
//! is the same run, stopped before that.

mod job;
mod plan;
mod record;
mod run;
mod staging;
mod undo;
mod upload;

pub use formats::products::MOST_ROWS;
pub(crate) use job::work_on_next;
pub(crate) use record::discard_forgotten;
pub use record::{apply, discard, get, list, reconsider, request_undo};
pub use run::{from_file, undo_now};
pub use upload::{Upload, check_size};

pub use crate::Progress;

pub const LARGEST_FILE: usize = 256 * 1024 * 1024;
