//! The rows that an import leaves out, where it has been told that it may.

use std::{collections::BTreeMap, path::Path};

use model::import::{ImportOptions, Problem, Report};

use crate::{Db, Error, Result};

pub const MOST_SKIPPED: usize = 100_000;
const LONGEST_CAUSES: usize = 400;

#[derive(Default)]
pub struct BadRows {
    causes: BTreeMap<u32, String>,
    /// Whether something is wrong that skipping cannot mend.
    is_hopeless: bool,
}

impl BadRows {
    pub fn note(&mut self, problem: &Problem) {
        let Some(row) = problem.row.filter(|_| self.causes.len() < MOST_SKIPPED) else {
            return self.give_up();
        };
        let causes = self.causes.entry(row).or_default();
        if causes.len() < LONGEST_CAUSES {
            let column =
                problem.column.as_ref().map(|column| format!("{column}: ")).unwrap_or_default();
            causes.extend([if causes.is_empty() { "" } else { " " }, &column, &problem.cause]);
        }
    }

    pub fn give_up(&mut self) {
        self.is_hopeless = true;
    }

    pub fn has(&self, row: u32) -> bool {
        self.causes.contains_key(&row)
    }

    /// Takes in what a further reading found. Returns whether it is worth reading again without them.
    pub fn take_in(&mut self, mut found: Self) -> bool {
        let is_worth_it = !found.is_hopeless && !found.causes.is_empty();
        self.causes.append(&mut found.causes);
        is_worth_it && self.causes.len() <= MOST_SKIPPED
    }

    /// Puts them in the report, and gives them as a file.
    pub async fn hand_back(
        self,
        db: &Db,
        path: &Path,
        options: &ImportOptions,
        report: &mut Report,
    ) -> Result<Option<Vec<u8>>> {
        let count = self.causes.len() as u32;
        let (path, options, currency) =
            (path.to_owned(), options.clone(), db.product_rules().currency.clone());
        let writing = tokio::task::spawn_blocking(locale::carry(move || {
            formats::products::bad_rows(&path, &options, &currency, &self.causes)
        }));
        Ok(match writing.await.map_err(Error::internal)? {
            Ok(file) => {
                report.skipped = count;
                Some(file)
            }
            Err(problem) => {
                report.problems.insert(0, problem);
                report.wrong = count;
                None
            }
        })
    }
}
