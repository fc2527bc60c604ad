//! Products from a spreadsheet: all of its rows or none, unless it is told to skip the bad ones.
//!
//! A thread reads the file (`formats::products`), and each row is compared with the stored product (`plan`) and put
//! in a temporary table (`staging`). Only when no row is wrong are the products written. A preview
//! is the same run, stopped before that.

mod attribute_note;
mod choices;
mod faults;
pub mod feeds;
mod intent;
mod job;
mod limits;
mod links;
mod plan;
mod prices;
mod record;
mod remarks;
mod run;
mod skipping;
mod staging;
mod undo;
mod upload;

pub use formats::products::MOST_ROWS;
pub(crate) use job::{due_in, work_on_next};
pub use prices::{PriceFile, PriceOptions, import_prices};
pub(crate) use record::discard_forgotten;
pub use record::{apply, bad_rows, discard, get, list, reconsider, request_undo};
pub use run::{Outcome, from_file, run_now, undo_now};
pub use upload::{Upload, check_size};

pub use crate::Progress;

pub const LARGEST_FILE: usize = 256 * 1024 * 1024;
