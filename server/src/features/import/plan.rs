//! Compares a file with the catalogue, and writes the difference.

use std::{collections::HashMap, path::Path};

use formats::products::{self, Entry, Piece};
use locale::{in_english, t};
use model::{
    audit::Action,
    catalogue::{AttributeName, Product, ProductEvent, ProductNumber, check_attributes},
    import::{ImportField, ImportOptions, Problem, Report, Sample},
    webhooks::WebhookEvent,
};
use serde_json::json;
use sha2::{Digest, Sha256};
use sqlx::Executor;
use uuid::Uuid;

use super::{
    Progress,
    attribute_note::note_on_attributes,
    intent::intended,
    limits::Directory,
    links::Links,
    record::Requester,
    skipping::{BadRows, MOST_SKIPPED},
    staging::{Staging, Verdict},
};
use crate::{
    Db, Result,
    ground::Tx,
    services::events,
    subjects::catalogue::{
        Range,
        edit::{Edit, changes_who_sees},
        number_key, row,
    },
    subjects::languages,
};

const SAMPLES: u32 = 50;
const MOST_READINGS: u32 = 6;
/// Of a run that writes, the share that is reading.
const READING_PERCENT: i32 = 25;

pub(super) struct Plan {
    pub report: Report,
    /// The rows that are skipped, as CSV.
    pub bad_rows: Option<Vec<u8>>,
    staging: Staging,
    links: Links,
    organisations: Directory,
    /// What this reading has found wrong, if rows may be skipped.
    found: Option<BadRows>,
    is_short_of_room: bool,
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
        let (mut skipped, mut problems, mut readings) = (BadRows::default(), Vec::new(), 0);
        // A row that is left out can make another wrong, as a product's does its variants'.
        let mut plan = loop {
            tx.execute("savepoint unread").await?;
            let mut plan = Self::new(tx, requester, options, will_write).await?;
            plan.read(db, tx, path, options, &skipped, progress).await?;
            readings += 1;
            if !plan.found.take().is_some_and(|found| skipped.take_in(found))
                || readings == MOST_READINGS
            {
                tx.execute("release unread").await?;
                break plan;
            }
            problems.append(&mut plan.report.problems);
            tx.execute("rollback to unread; release unread").await?;
        };
        if readings > 1 && plan.report.wrong == 0 {
            problems.sort_by_key(|problem| problem.row);
            problems.truncate(Report::MOST_PROBLEMS);
            plan.report.problems = problems;
            plan.bad_rows = skipped.hand_back(db, path, options, &mut plan.report).await?;
        }
        Ok(plan)
    }

    async fn new(
        tx: &mut Tx,
        requester: &Requester,
        options: &ImportOptions,
        will_write: bool,
    ) -> Result<Self> {
        Ok(Self {
            report: Report::default(),
            bad_rows: None,
            staging: Staging::create(tx, will_write).await?,
            links: Links::default(),
            organisations: Directory::load(tx).await?,
            found: options.skip_bad_rows.then(BadRows::default),
            is_short_of_room: false,
            fingerprint: Sha256::new_with_prefix(for_fingerprint(options)),
            may_publish: requester.may_publish,
            is_public: false,
        })
    }

    async fn read(
        &mut self,
        db: &Db,
        tx: &mut Tx,
        path: &Path,
        options: &ImportOptions,
        skipped: &BadRows,
        progress: &Progress,
    ) -> Result {
        let span = 0..if self.staging.will_write { READING_PERCENT } else { 95 };
        let languages = languages::setup(db).await?.languages.clone();
        let mut pieces = products::start_for(
            languages,
            path.to_owned(),
            options.clone(),
            db.product_rules().clone(),
        )?;
        let file = loop {
            match pieces.recv().await {
                Some(Piece::Entries(mut entries, last_row)) => {
                    let done = entries.last().map_or(last_row, |entry| entry.row);
                    entries.retain(|entry| !skipped.has(entry.row));
                    self.compare(db, tx, entries).await?;
                    progress.set(span.clone(), done, last_row);
                }
                Some(Piece::End(file)) => break *file,
                // The reader panicked.
                None => {
                    break Report {
                        problems: vec![Problem::of_file(t!("The file is damaged."))],
                        ..Report::default()
                    };
                }
            }
        };
        self.conclude(tx, file).await
    }

    /// The report must have no problems.
    pub async fn carry_out(
        mut self,
        edit: &mut Edit<'_>,
        id: Uuid,
        file_name: &str,
        progress: &Progress,
    ) -> Result<Report> {
        let in_file = self.report.columns.iter().filter_map(|column| column.attribute.as_deref());
        self.staging.register.save(&mut *edit.tx, &Vec::from_iter(in_file)).await?;
        self.staging.write(edit, ProductEvent::Imported, id, progress, READING_PERCENT..97).await?;
        self.links.queue(&mut edit.tx, id).await?;
        edit.is_public = self.is_public;
        edit.audit(
            Action::ProductsImported,
            &model::import::glimpse(file_name),
            &in_english(|| self.report.counts()),
        )
        .await?;
        let Report { new, changed, unchanged, skipped, .. } = self.report;
        let data = json!({"id": id, "file_name": file_name, "new": new, "changed": changed, "unchanged": unchanged, "skipped": skipped});
        events::record(&mut edit.tx, WebhookEvent::ImportApplied, data, None).await?;
        Ok(self.report)
    }

    async fn compare(&mut self, db: &Db, tx: &mut Tx, entries: Vec<Entry>) -> Result {
        let key = |number: &ProductNumber| number_key(number.as_str());
        let numbers = entries.iter().flat_map(|entry| [&entry.number, &entry.number_as_written]);
        let keys: Vec<_> = numbers.flatten().map(key).collect();
        let stored = row::find_all(db, &mut **tx, &Range::WithDrafts, &keys).await?;
        let stored: HashMap<_, _> =
            stored.into_iter().map(|product| (number_key(&product.number), product)).collect();
        let mut found = keys.iter().map(|key| stored.get(key));
        let earlier_rows = self.staging.send(tx).await?;
        for mut entry in entries {
            entry.problems.drain(..).for_each(|problem| self.refuse(problem));
            let [own, as_written] = [&entry.number, &entry.number_as_written]
                .map(|number| number.as_ref().and_then(|_| found.next()?));
            let (stored, Some(number)) = (as_written.or(own), &entry.number) else { continue };
            let number = stored.map_or(number.as_str(), |stored| &stored.number);
            self.links.add(number, std::mem::take(&mut entry.pictures));
            if !entry.is_addition {
                self.judge(db, entry, stored)?;
            }
        }
        self.staging.will_write &= self.report.wrong == 0;
        earlier_rows.finish().await?;
        self.links.flush(tx).await?;
        self.staging.limit_words(db).await
    }

    fn refuse(&mut self, problem: Problem) {
        self.found.iter_mut().for_each(|found| found.note(&problem));
        self.report.add_problem(problem);
    }

    fn judge(&mut self, db: &Db, mut entry: Entry, stored: Option<&Product>) -> Result {
        let (row, doubts) = (entry.row, std::mem::take(&mut entry.doubts));
        let is_limit = |(name, _): &(AttributeName, _)| {
            self.organisations.claims(name.as_str(), &self.staging.register)
        };
        if let Some(place) = entry.changes.attributes.iter().position(is_limit) {
            entry.is_public.remove(place);
            entry.organisations = Some(
                entry
                    .changes
                    .attributes
                    .remove(place)
                    .1
                    .map(|named| named.to_string())
                    .unwrap_or_default(),
            );
        }
        let is_public = if self.may_publish { &entry.is_public[..] } else { &[] };
        self.is_short_of_room |=
            self.staging.register.settle(&mut entry.changes, is_public).is_err();
        if let Some(cell) = entry.organisations.take() {
            match self.organisations.read(&cell, stored.map_or(&[], |stored| &stored.organisations))
            {
                Ok(ids) => entry.changes.organisations = Some(ids),
                Err(cause) => {
                    self.refuse(Problem::of_cell(row, "organisations", &cell, cause.to_string()))
                }
            }
        }
        let mut product = intended(db, entry, stored)?;
        if let Err(invalid) = check_attributes(&product.attributes) {
            self.refuse(Problem::of_row(row, invalid.to_string()));
        }
        let prices = |product: &Product| (product.price, product.sale_price);
        self.report.repriced +=
            u32::from(stored.is_some_and(|stored| prices(stored) != prices(&product)));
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
                self.refuse(problem);
            }
        }
        let was_public = stored.is_some_and(Product::is_public);
        if changes_who_sees(stored, &product) && !self.may_publish {
            let cause = t!(
                "Your role does not allow publishing or withdrawing products. Give a new one the status draft."
            );
            self.refuse(Problem::of_row(row, cause));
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
            self.is_public |= was_public || product.is_public();
            product.version += i32::from(stored.is_some());
        }
        self.staging.add(row, verdict, &product)
    }

    /// Adds what the reader said of the file, and the faults that only the whole shows.
    async fn conclude(&mut self, tx: &mut Tx, file: Report) -> Result {
        let report = &mut self.report;
        // Past such a problem the file was not read, so there is no rest to import.
        self.found.iter_mut().filter(|_| !file.problems.is_empty()).for_each(BadRows::give_up);
        report.wrong += file.problems.len() as u32;
        report.problems.extend(file.problems);
        (report.read_as, report.sheets, report.columns, report.notes) =
            (file.read_as, file.sheets, file.columns, file.notes);
        for column in &mut report.columns {
            if let Some(heading) = column
                .attribute
                .take_if(|name| self.organisations.claims(name, &self.staging.register))
            {
                report.notes.push(t!(
                    "“{heading}” was taken for the organisations that each product is limited to."
                ));
            }
        }
        report.notes.extend(note_on_attributes(&self.staging.register));
        if self.is_short_of_room {
            report.notes.push(
                t!("Some columns were left out, as a catalogue can have 1,000 attributes.")
                    .to_owned(),
            );
        }
        let most = if self.found.is_some() { MOST_SKIPPED + 1 } else { Report::MOST_PROBLEMS };
        let faults = self.staging.faults(tx, most).await?;
        report.pictures = self.links.count_unfetched(tx).await?;
        report.wrong += faults.first().map_or(0, |fault| fault.total as u32);
        for fault in faults {
            let field = fault.field.parse::<ImportField>().ok();
            let column = report
                .columns
                .iter()
                .find(|column| column.field == field)
                .map_or(&fault.field, |column| &column.heading);
            let problem =
                Problem::of_cell(fault.row.cast_unsigned(), column, &fault.value, fault.cause);
            self.found.iter_mut().for_each(|found| found.note(&problem));
            report.problems.push(problem);
        }
        report.problems.sort_by_key(|problem| problem.row);
        report.problems.truncate(Report::MOST_PROBLEMS);
        report.fingerprint = format!("{:x}", self.fingerprint.finalize_reset());
        Ok(())
    }
}

/// Without the options that 0.1.0 lacks unless they are set, so that what was checked before an upgrade can still be applied.
fn for_fingerprint(options: &ImportOptions) -> String {
    let later = [
        ", details_format: None",
        ", ignored: []",
        ", skip_bad_rows: false",
        ", fetch_pictures: false",
    ];
    later.iter().fold(format!("{options:?}"), |text, unset| text.replace(unset, ""))
}
