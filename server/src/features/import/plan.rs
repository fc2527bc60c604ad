//! Compares a file with the catalogue, and writes the difference.

use std::{collections::HashMap, path::Path};

use formats::products::{self, Entry, Piece};
use model::{
    audit::Action,
    catalogue::{NewProduct, Product, ProductEvent, ProductNumber},
    import::{ImportField, ImportOptions, Problem, Report, Sample},
};
use sha2::{Digest, Sha256};
use uuid::Uuid;

use super::{
    Progress,
    record::Requester,
    staging::{Staging, Verdict},
};
use crate::{
    Db, Error, Result,
    ground::Tx,
    subjects::catalogue::{
        edit::{Edit, changes_who_sees},
        number_key, row,
    },
};

const SAMPLES: u32 = 50;
/// Of a run that writes, the share that is reading.
const READING_PERCENT: i32 = 25;

pub(super) struct Plan {
    pub report: Report,
    staging: Staging,
    fingerprint: Sha256,
    may_publish: bool,
    is_public: bool,
}

impl Plan {
    pub async fn make(
        db: &Db,
        tx: &mut Tx,
        requester: &Requester,
        path: &Path,
        options: &ImportOptions,
        will_write: bool,
        progress: &Progress,
    ) -> Result<Self> {
        let mut plan = Self {
            report: Report::default(),
            staging: Staging::create(tx, will_write).await?,
            fingerprint: Sha256::new_with_prefix(for_fingerprint(options)),
            may_publish: requester.may_publish,
            is_public: false,
        };
        let mut pieces =
            products::start(path.to_owned(), options.clone(), db.product_rules().clone())?;
        let file = loop {
            match pieces.recv().await {
                Some(Piece::Entries(entries, last_row)) => {
                    let done = entries.last().map_or(last_row, |entry| entry.row);
                    plan.compare(db, tx, entries).await?;
                    progress.set(0..if will_write { READING_PERCENT } else { 95 }, done, last_row);
                }
                Some(Piece::End(file)) => break *file,
                // The reader panicked.
                None => {
                    break Report {
                        problems: vec![Problem::of_file("The file is damaged.")],
                        ..Report::default()
                    };
                }
            }
        };
        plan.conclude(tx, file).await?;
        Ok(plan)
    }

    /// The report must have no problems.
    pub async fn carry_out(
        self,
        edit: &mut Edit<'_>,
        id: Uuid,
        file_name: &str,
        progress: &Progress,
    ) -> Result<Report> {
        self.staging.write(edit, ProductEvent::Imported, id, progress, READING_PERCENT..97).await?;
        edit.is_public = self.is_public;
        edit.audit(
            Action::ProductsImported,
            &model::import::glimpse(file_name),
            &self.report.counts(),
        )
        .await?;
        Ok(self.report)
    }

    async fn compare(&mut self, db: &Db, tx: &mut Tx, entries: Vec<Entry>) -> Result {
        let key = |number: &ProductNumber| number_key(number.as_str());
        let numbers = entries.iter().flat_map(|entry| [&entry.number, &entry.number_as_written]);
        let keys: Vec<_> = numbers.flatten().map(key).collect();
        let stored = row::find_all(db, &mut **tx, true, &keys).await?;
        let stored: HashMap<_, _> =
            stored.into_iter().map(|product| (number_key(&product.number), product)).collect();
        let mut found = keys.iter().map(|key| stored.get(key));
        for mut entry in entries {
            entry.problems.drain(..).for_each(|problem| self.report.add_problem(problem));
            let [own, as_written] = [&entry.number, &entry.number_as_written]
                .map(|number| number.as_ref().and_then(|_| found.next()?));
            if entry.number.is_some() {
                self.judge(db, entry, as_written.or(own))?;
            }
        }
        self.staging.will_write &= self.report.wrong == 0;
        self.staging.flush(tx).await
    }

    fn judge(&mut self, db: &Db, mut entry: Entry, stored: Option<&Product>) -> Result {
        let (row, doubts) = (entry.row, std::mem::take(&mut entry.doubts));
        let mut product = intended(db, entry, stored)?;
        let verdict = match stored {
            None => Verdict::New,
            Some(stored) if *stored == product => Verdict::Unchanged,
            Some(_) => Verdict::Changed,
        };
        let differences = || product.differences_from(stored);
        for (field, problem) in doubts {
            if stored.is_none()
                || differences().iter().any(|difference| difference.field == field.as_str())
            {
                self.report.add_problem(problem);
            }
        }
        let was_published = stored.is_some_and(Product::is_published);
        if changes_who_sees(stored, &product) && !self.may_publish {
            let cause = "Your role does not allow publishing or withdrawing products. Give a new one the status draft.";
            self.report.add_problem(Problem::of_row(row, cause));
        }
        let count = match verdict {
            Verdict::New => &mut self.report.new,
            Verdict::Changed => &mut self.report.changed,
            Verdict::Unchanged => &mut self.report.unchanged,
        };
        *count += 1;
        if verdict != Verdict::Unchanged {
            if *count <= SAMPLES {
                let (number, is_new) = (product.number.clone(), stored.is_none());
                self.report.samples.push(Sample {
                    row,
                    number,
                    is_new,
                    differences: differences(),
                });
            }
            self.fingerprint
                .update(format!("{row} {:?}", stored.map(|stored| (stored.id, stored.version))));
            self.is_public |= was_published || product.is_published();
            product.version += i32::from(stored.is_some());
        }
        self.staging.add(row, verdict, &product)
    }

    /// Adds what the reader said of the file, and the faults that only the whole shows.
    async fn conclude(&mut self, tx: &mut Tx, file: Report) -> Result {
        let report = &mut self.report;
        report.wrong += file.problems.len() as u32;
        report.problems.extend(file.problems);
        (report.read_as, report.sheets, report.columns, report.notes) =
            (file.read_as, file.sheets, file.columns, file.notes);
        let faults = self.staging.faults(tx).await?;
        report.wrong += faults.first().map_or(0, |fault| fault.total as u32);
        for fault in faults {
            let field = fault.field.parse::<ImportField>().ok();
            let column = report
                .columns
                .iter()
                .find(|column| column.field == field)
                .map_or(&fault.field, |column| &column.heading);
            report.problems.push(Problem::of_cell(
                fault.row.cast_unsigned(),
                column,
                &fault.value,
                fault.cause,
            ));
        }
        report.problems.sort_by_key(|problem| problem.row);
        report.problems.truncate(Report::MOST_PROBLEMS);
        report.fingerprint = format!("{:x}", self.fingerprint.finalize_reset());
        Ok(())
    }
}

/// Without an option that 0.1.0 lacks unless it is set, so that what was checked before an upgrade can still be applied.
fn for_fingerprint(options: &ImportOptions) -> String {
    format!("{options:?}").replace(" details_format: None,", "")
}

/// The product as the entry would leave it.
fn intended(db: &Db, entry: Entry, stored: Option<&Product>) -> Result<Product> {
    let Entry { number, mut changes, name_if_new, unconverted, .. } = entry;
    let Some(stored) = stored else {
        // With no name the row is wrong, and is only staged so that its number is checked.
        let name = changes
            .name
            .take()
            .or(name_if_new)
            .map_or_else(|| "(no name)".parse(), Ok)
            .map_err(Error::internal)?;
        let number = number.ok_or_else(|| Error::internal("an entry has no number"))?;
        return Ok(NewProduct { number, name, rest: changes }
            .into_product(Uuid::now_v7().into(), &db.product_rules().currency));
    };
    let mut product = changes.applied_to(stored);
    if unconverted.is_some_and(|details| details == stored.details) {
        product.details.clone_from(&stored.details);
    }
    if product.variant_of.as_deref().map(number_key) == stored.variant_of.as_deref().map(number_key)
    {
        product.variant_of.clone_from(&stored.variant_of);
    }
    Ok(product)
}
