//! An organisation's agreed prices from a spreadsheet: all of its rows or none. The file is read as a file of products
//! is, and only its numbers and prices are used.

use std::{
    collections::{HashMap, hash_map},
    path::Path,
};

use formats::{
    flags::with_flag,
    products::{self, Entry, Piece, agreed},
};
use locale::{in_english, t};
use model::{
    OrganisationId,
    audit::Action,
    catalogue::{Difference, Price},
    import::{ImportField, ImportOptions, Problem, Report, Sample},
};
use rust_decimal::Decimal;
use tempfile::NamedTempFile;
use tokio::io::AsyncWriteExt;
use uuid::Uuid;

use super::{check_size, limits::Directory, record};
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::rules::{Operation, Resource},
    subjects::catalogue::{edit::Edit, number_key, pricing::hold_organisation},
};

const SAMPLES: usize = 50;

#[derive(Clone, Copy, Default)]
pub struct PriceOptions {
    /// Whether to remove the agreed prices that the file does not have.
    pub replaces: bool,
    pub is_dry_run: bool,
}

struct Comparison<'a> {
    db: &'a Db,
    organisation: OrganisationId,
    directory: Directory,
    report: Report,
    /// The row in which each product was first met.
    rows: HashMap<Uuid, u32>,
    /// `None` removes one.
    changes: Vec<(Uuid, Option<Decimal>)>,
    /// What each column that names the customer has said so far.
    customers: HashMap<String, String>,
}

/// Where an upload is kept while it is read.
pub struct PriceFile {
    copy: NamedTempFile,
    file: tokio::fs::File,
}

impl PriceFile {
    /// Before anything is taken in, so that only those who may import can fill the disk.
    pub fn begin(actor: &Actor) -> Result<Self> {
        actor.require(Operation::Update, Resource::AgreedPrice)?;
        let copy = NamedTempFile::new()?;
        Ok(Self { file: tokio::fs::File::from_std(copy.reopen()?), copy })
    }

    pub async fn write(&mut self, bytes: &[u8]) -> Result {
        self.file.write_all(bytes).await?;
        Ok(self.file.flush().await?)
    }

    pub fn path(&self) -> &Path {
        self.copy.path()
    }
}

pub async fn import_prices(
    db: &Db,
    actor: &Actor,
    organisation: OrganisationId,
    path: &Path,
    reading: &ImportOptions,
    options: PriceOptions,
) -> Result<Report> {
    actor.require(Operation::Update, Resource::AgreedPrice)?;
    record::check_options(reading)?;
    check_size(tokio::fs::metadata(path).await?.len())?;
    let mut edit = Edit::begin_bulk(db, actor).await?;
    let name = hold_organisation(&mut edit, organisation).await?;
    let mut comparison = Comparison {
        db,
        organisation,
        directory: Directory::load(&mut edit.tx).await?,
        report: Report::default(),
        rows: HashMap::new(),
        changes: Vec::new(),
        customers: HashMap::new(),
    };
    comparison.read(&mut edit.tx, path, reading).await?;
    let Comparison { mut report, rows, changes, .. } = comparison;
    if report.wrong > 0 {
        return Ok(report);
    }
    let (ids, prices): (Vec<_>, Vec<_>) = changes.into_iter().unzip();
    let removed = sqlx::query_scalar!(
        r#"with wanted as (select * from unnest($2::uuid[], $3::numeric[]) wanted (product, price)),
           written as (
               insert into agreed_prices select $1, product, price from wanted where price is not null
               on conflict (organisation_id, product_id) do update set price = excluded.price
           ), cleared as (
               delete from agreed_prices using wanted where organisation_id = $1 and product_id = product and wanted.price is null
           ), left_out as (
               delete from agreed_prices
               where $4 and organisation_id = $1 and not exists (select from unnest($5::uuid[]) kept where kept = product_id)
               returning 1
           )
           select count(*) as "count!" from left_out"#,
        organisation.0,
        &ids,
        &prices as &[Option<Decimal>],
        options.replaces,
        &Vec::from_iter(rows.into_keys().filter(|_| options.replaces)),
    );
    let removed = removed.fetch_one(&mut *edit.tx).await?;
    report.notes.extend((removed > 0).then(|| {
        t!("Agreed prices that end, as the file does not have them: {count}.", count = removed)
    }));
    if !options.is_dry_run && (removed > 0 || !ids.is_empty()) {
        let details = format!("from a file: {}, {removed} removed", in_english(|| report.counts()));
        edit.audit(Action::PricesAgreed, &name, &details).await?;
        edit.commit().await?;
    }
    Ok(report)
}

impl Comparison<'_> {
    async fn read(&mut self, tx: &mut Tx, path: &Path, reading: &ImportOptions) -> Result {
        let reading = match choose_columns(self.db, path, reading).await? {
            Ok(reading) => reading,
            Err(problem) => {
                self.report.add_problem(problem);
                return Ok(());
            }
        };
        let mut pieces =
            products::start(path.to_owned(), reading, self.db.product_rules().clone())?;
        let file = loop {
            match pieces.recv().await {
                Some(Piece::Entries(entries, _)) => self.compare(tx, entries).await?,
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
        self.conclude(file);
        Ok(())
    }

    fn conclude(&mut self, file: Report) {
        let report = &mut self.report;
        let has_prices = file.columns.iter().any(|column| column.field == Some(ImportField::Price));
        let fault = match () {
            () if !file.problems.is_empty() => None,
            () if !has_prices => Some(with_flag(
                t!("No column holds the price. Head one Agreed price, or choose one."),
                "--column price=HEADING",
            )),
            () if self.rows.is_empty() && report.wrong == 0 => {
                Some(t!("The file has no products.").to_owned())
            }
            () => None,
        };
        file.problems
            .into_iter()
            .chain(fault.map(Problem::of_file))
            .for_each(|problem| report.add_problem(problem));
        (report.read_as, report.sheets, report.columns) = (file.read_as, file.sheets, file.columns);
        for column in &mut report.columns {
            column.field = column.field.filter(|field| READ.contains(field));
            (column.is_used, column.attribute) = (column.field.is_some(), None);
        }
        report.notes = file.notes;
        report.notes.retain(|note| *note != products::note_on_links());
        report.problems.sort_by_key(|problem| problem.row);
    }

    async fn compare(&mut self, tx: &mut Tx, entries: Vec<Entry>) -> Result {
        let keys = |number: fn(&Entry) -> Option<&_>| {
            Vec::from_iter(entries.iter().map(|entry| {
                number(entry)
                    .map(|number: &model::catalogue::ProductNumber| number_key(number.as_str()))
                    .unwrap_or_default()
            }))
        };
        let stored = sqlx::query!(
            r#"select own.id as "id?", (select price from agreed_prices where organisation_id = $1 and product_id = own.id)
               from unnest($2::bytea[], $3::bytea[]) with ordinality as wanted (as_written, key, place) left join lateral (
                   select id from current_products where number_key = as_written
                   union all
                   select id from current_products where number_key = key limit 1
               ) own on true order by place"#,
            self.organisation.0,
            &keys(|entry| entry.number_as_written.as_ref()),
            &keys(|entry| entry.number.as_ref()),
        );
        let stored = stored.fetch_all(&mut **tx).await?;
        for (mut entry, stored) in entries.into_iter().zip(stored) {
            let doubts = entry.doubts.drain(..).filter(|(field, _)| *field == ImportField::Price);
            let problems = entry.problems.drain(..).chain(doubts.map(|(_, problem)| problem));
            problems.for_each(|problem| self.report.add_problem(problem));
            if let Err(cause) = self
                .check_customer(&entry)
                .and_then(|()| self.judge(&entry, stored.id, stored.price))
            {
                self.report.add_problem(Problem::of_row(entry.row, cause));
            }
        }
        Ok(())
    }

    /// One customer's prices must not become another's.
    fn check_customer(&mut self, entry: &Entry) -> Result<(), String> {
        for (heading, value) in &entry.changes.attributes {
            let Some(value) =
                value.as_ref().filter(|_| agreed::names_the_customer(heading.as_str()))
            else {
                continue;
            };
            let first =
                self.customers.entry(heading.to_string()).or_insert_with(|| value.to_string());
            let is_ours = self
                .directory
                .find(value.as_str())
                .map_or(first == value.as_str(), |id| id == self.organisation);
            if !is_ours {
                return Err(t!(
                    "“{heading}” names another customer here. A file holds one organisation's prices."
                ));
            }
        }
        Ok(())
    }

    fn judge(
        &mut self,
        entry: &Entry,
        product: Option<Uuid>,
        before: Option<Decimal>,
    ) -> Result<(), String> {
        let Some(number) = &entry.number else { return Ok(()) };
        let product = product.ok_or_else(|| t!("There is no product {number}."))?;
        match self.rows.entry(product) {
            hash_map::Entry::Occupied(first) => {
                return Err(t!("Product {number} is in row {row} too.", row = first.get()));
            }
            hash_map::Entry::Vacant(place) => place.insert(entry.row),
        };
        let after = entry.changes.price.map_or(before, |price| price.map(Price::amount));
        *match before {
            _ if before == after => &mut self.report.unchanged,
            None => &mut self.report.new,
            Some(_) => &mut self.report.changed,
        } += 1;
        if before != after {
            self.changes.push((product, after));
        }
        if before != after && self.report.samples.len() < SAMPLES {
            let currency = &self.db.product_rules().currency;
            let [was, is] = [before, after].map(|amount| {
                amount.map(|amount| Price::stored(amount, currency).to_string()).unwrap_or_default()
            });
            self.report.samples.push(Sample {
                row: entry.row,
                number: number.to_string(),
                is_new: before.is_none(),
                differences: vec![Difference { field: "price".to_owned(), before: was, after: is }],
            });
        }
        Ok(())
    }
}

const READ: [ImportField; 3] = [ImportField::Number, ImportField::Price, ImportField::Currency];

/// Leaves out the fields that are not read, so that no fault in them counts, and prefers a column that says it is agreed.
async fn choose_columns(
    db: &Db,
    path: &Path,
    given: &ImportOptions,
) -> Result<Result<ImportOptions, Problem>> {
    let mut options =
        ImportOptions { skip_bad_rows: false, fetch_pictures: false, ..given.clone() };
    let unread = ImportField::ALL.iter().filter(|field| !READ.contains(field));
    options.columns.extend(unread.map(|&field| (field, String::new())));
    if options.columns.contains_key(&ImportField::Price) {
        return Ok(Ok(options));
    }
    let (path, asked, currency) =
        (path.to_owned(), options.clone(), db.product_rules().currency.clone());
    let headings =
        tokio::task::spawn_blocking(move || products::headings(&path, &asked, &currency));
    let chosen = agreed::price_column(&headings.await.map_err(Error::internal)?);
    Ok(chosen.map(|heading| {
        options.columns.extend(heading.map(|heading| (ImportField::Price, heading)));
        options
    }))
}
