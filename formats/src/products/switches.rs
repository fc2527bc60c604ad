//! The columns that say who may see a product. A file may have several, and any of them can withhold it.

use locale::t;
use model::{catalogue::Status, import::Problem};

use super::{
    candidates::Evidence,
    cells::Verdict,
    heading::{Patterns, label},
    status_words::{self, Said, Sense},
};
use crate::{flags::with_flag, sheet::Row};

pub struct Switch {
    pub column: usize,
    pub blank_is_no: bool,
    sense: Sense,
    /// Once someone has said which column is the status, another does not stop the import.
    may_be_unclear: bool,
    /// A system's own words, each with the usual one.
    words: Vec<(&'static str, &'static str)>,
}

struct Unclear;

impl Switch {
    pub fn new(evidence: &Evidence, column: usize, may_be_unclear: bool) -> Self {
        let heading = &evidence.headings[column];
        let own = evidence.dialect.status_words.iter();
        let own = own.filter(|(patterns, ..)| Patterns(patterns).has(heading));
        Self {
            column,
            blank_is_no: evidence.dialect.writes_false_as_blank,
            sense: status_words::sense(heading).map_or(Sense::Shows, |(_, sense)| sense),
            may_be_unclear,
            words: own.map(|&(_, own, usual)| (own, usual)).collect(),
        }
    }

    /// In a column of ticks, a blank is a no.
    pub fn is_ticked(&self, row: &Row) -> bool {
        self.said_in(row) == Some(Said::Tick)
    }

    fn said_in(&self, row: &Row) -> Option<Said> {
        let word = status_words::word_in(row.text(self.column));
        let own = self.words.iter().find(|(own, _)| *own == word);
        status_words::read(own.map_or(&word, |(_, usual)| usual))
    }

    fn read(&self, row: &Row, is_variant: bool) -> Result<Option<Status>, Unclear> {
        let is_blank = row.text(self.column).is_empty();
        let is_shown =
            match self.said_in(row).or((is_blank && self.blank_is_no).then_some(Said::No)) {
                Some(Said::Yes | Said::Tick) => self.sense == Sense::Shows,
                Some(Said::No) if self.sense == Sense::Ends => return Ok(None),
                Some(Said::No) => self.sense == Sense::Hides,
                Some(Said::Shown) => true,
                Some(Said::Hidden) => false,
                Some(Said::OnlyAsVariant) => is_variant,
                None if is_blank || self.may_be_unclear => return Ok(None),
                None => return Err(Unclear),
            };
        Ok(Some(if is_shown { Status::Published } else { Status::Draft }))
    }
}

/// Only the first of the columns can publish.
pub fn verdict(switches: &[Switch], header: &Row, row: &Row, is_variant: bool) -> Verdict {
    let mut verdict = Verdict::Unsaid;
    for (place, switch) in switches.iter().enumerate() {
        let (heading, text) = (|| label(header, switch.column), row.text(switch.column));
        match (switch.read(row, is_variant), &verdict) {
            (Err(Unclear), _) => {
                let cause = if place == 0 {
                    with_flag(
                        t!(
                            "The status is published or draft. If this column is something else, leave it out."
                        ),
                        "--column status=",
                    )
                } else {
                    with_flag(
                        t!(
                            "This seems to say who may see the product, but not how. If it does not, choose the column that has the status."
                        ),
                        "--column status=HEADING",
                    )
                };
                return Verdict::Unclear(Problem::of_cell(row.number, &heading(), text, cause));
            }
            (Ok(Some(Status::Draft)), Verdict::Unsaid | Verdict::Published) => {
                verdict = Verdict::Withheld(format!("{}: {text}", heading()));
            }
            (Ok(Some(Status::Published)), _) if place == 0 => verdict = Verdict::Published,
            _ => {}
        }
    }
    verdict
}

/// Whether a column is 1 just where the stock has run out.
pub fn means_sold_out(evidence: &Evidence, column: usize, stock: usize) -> bool {
    evidence.dialect.status_may_mean_sold_out
        && evidence.rows.iter().all(|row| {
            let is_sold_out = row.text(stock) == "0" || row.text(stock).starts_with('-');
            row.text(column) == if is_sold_out { "1" } else { "0" }
        })
}
