//! What came of a feed's run is stored in English, as nobody attends it, and translated when it is read.

use locale::{mark, translate};
use model::import::Report;

/// A cause follows each of these.
pub const NOT_FETCHED: &str = mark!("It could not be fetched.");
pub const WAITS: &str = mark!("It waits for a person.");
/// `choices::keep` writes this.
const _: &str = mark!("Its last run was applied by a person.");

/// A cause that has a name or a figure in it stays as it is.
pub fn translated(remark: &str) -> String {
    for opening in [NOT_FETCHED, WAITS] {
        if let Some(cause) = remark.strip_prefix(opening) {
            return format!("{} {}", translate(opening), translate(cause.trim_start()));
        }
    }
    counted(remark).map_or_else(|| translate(remark).to_owned(), |report| report.counts() + ".")
}

/// The report whose [`Report::counts`] it gives.
fn counted(remark: &str) -> Option<Report> {
    let mut counts = remark.split(", ").map(|part| part.split_once(' ')?.0.parse::<u32>().ok());
    let mut next = || counts.next().flatten();
    let (new, changed, unchanged) = (next()?, next()?, next()?);
    Some(Report { new, changed, unchanged, skipped: next().unwrap_or(0), ..Report::default() })
}
