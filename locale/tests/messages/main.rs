//! The message files agree with the code, and each language writes numbers and dates as CLDR says.
#![expect(clippy::unwrap_used, reason = "a test's helpers may panic too")]

mod conventions;
mod files;
mod markup;
mod places;
mod source;
mod speaking;

use std::path::{Path, PathBuf};

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().join(path)
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}
