//! The temporary table in which an import is gathered, checked as a whole, and from which it is written.
//!
//! Its queries are not checked at compile time, because the table exists only while they run.

use std::{
    collections::{BTreeSet, HashSet},
    convert::Infallible,
    ops::Range,
    time::Duration,
};

use model::catalogue::{Product, ProductEvent};
use sqlx::{AssertSqlSafe, Executor, PgConnection, postgres::PgCopyIn};
use uuid::Uuid;

use super::{
    Progress,
    faults::{self, Fault},
};
use crate::{
    Db, Error, Result,
    ground::Tx,
    subjects::catalogue::{
        Indexed, attribute_register::Register, edit::Edit, index_holders, number_key,
        record_events, row::stored_translations,
    },
};

/// Products are written this many rows at a time, which shows progress and bounds Postgres's memory.
const SLICE: u32 = 10_000;
const MOST_WORDS_HELD: usize = 100_000;

const CREATE: &str = "
    set local work_mem = '32MB'; set local gin_pending_list_limit = '128MB';
    create temporary table staged (
        row integer not null, verdict text not null, id uuid not null, number text not null, number_key bytea not null,
        name text, parent_number text, parent_key bytea, version integer, details text, price numeric, stock integer,
        is_published boolean, category text, name_key text, terms text, sale_price numeric, brand text, barcode text, tags text,
        attributes jsonb, limited_to text, translations jsonb, parent_id uuid
    ) on commit drop";

const COLUMNS: usize = 24;
const COPY: &str =
    "copy staged from stdin (format csv, force_not_null (details, name_key, terms, tags))";

const FIND_PARENTS: &str = "
    update staged own set parent_id = coalesce(
        (select id from staged where number_key = own.parent_key),
        (select id from current_products where number_key = own.parent_key))
    where parent_key is not null and verdict <> 'unchanged';
    create index on staged (row)";

/// A file that still lists a limited product, after that was deleted or renumbered, must not bring it back for everyone.
const KEEP_LIMITS: &str = "
    update staged set limited_to = array_to_string(earlier.limited_to, ',')
    from (select number_key, limited_to from products where limited_to is not null and deleted_at is not null
          union all
          select former.number_key, limited_to from former_numbers former join products on id = product_id
          where limited_to is not null) earlier
    where verdict = 'new' and staged.limited_to is null and staged.number_key = earlier.number_key";

const INSERT: &str =
    "insert into products (id, number, number_key, name, details, price, stock, is_published, category, variant_of, name_key, terms,
                           sale_price, brand, barcode, tags, attributes, limited_to, translations)
     select id, number, number_key, name, details, price, stock, is_published, category, parent_id, name_key,
            terms::tsvector, sale_price, brand, barcode, string_to_array(tags, ','), attributes,
            string_to_array(limited_to, ',')::uuid[], translations
     from slice where verdict = 'new'";

const UPDATE: &str = "
     update products
     set name = slice.name, details = slice.details, price = slice.price, stock = slice.stock,
         is_published = slice.is_published, category = slice.category, variant_of = parent_id, name_key = slice.name_key,
         terms = slice.terms::tsvector, version = slice.version, updated_at = now(),
         sale_price = slice.sale_price, brand = slice.brand, barcode = slice.barcode, tags = string_to_array(slice.tags, ','),
         attributes = slice.attributes, limited_to = string_to_array(slice.limited_to, ',')::uuid[],
         translations = slice.translations
     from slice where verdict = 'changed' and products.id = slice.id";

const KEPT_IN_HISTORY: &str = "number, name, details, price, stock, is_published, category, contact_id, variant_of, sale_price, brand, barcode, tags, attributes, limited_to, translations";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    New,
    Changed,
    Unchanged,
}

impl Verdict {
    fn as_str(self) -> &'static str {
        match self {
            Self::New => "new",
            Self::Changed => "changed",
            Self::Unchanged => "unchanged",
        }
    }
}

/// In the order of writing. Variants go last, because each needs its product to be there.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    of_variants: bool,
    slice: u32,
    is_change: bool,
}

pub struct Staging {
    /// If not, only what the checks need is kept.
    pub will_write: bool,
    /// The products' attributes must be settled by it, and it must be saved with them.
    pub register: Register,
    unsent: csv::Writer<Vec<u8>>,
    words: HashSet<String>,
    to_write: u32,
    /// The statements that have anything to write.
    steps: BTreeSet<Step>,
}

impl Staging {
    pub async fn create(tx: &mut Tx, will_write: bool) -> Result<Self> {
        tx.execute(CREATE).await?;
        let unsent = csv::Writer::from_writer(Vec::new());
        Ok(Self {
            will_write,
            register: Register::load(&mut **tx).await?,
            unsent,
            words: HashSet::new(),
            to_write: 0,
            steps: BTreeSet::new(),
        })
    }

    /// `product` is as it is to be, at its next version.
    pub fn add(&mut self, row: u32, verdict: Verdict, product: &Product) -> Result {
        let parent = product.variant_of.as_deref();
        let mut cells = vec![
            row.to_string(),
            verdict.as_str().to_owned(),
            product.id.to_string(),
            product.number.clone(),
            key_in_hex(&product.number),
            product.name.clone(),
            parent.unwrap_or_default().to_owned(),
            parent.map(key_in_hex).unwrap_or_default(),
        ];
        if self.will_write && verdict != Verdict::Unchanged {
            let Indexed { name_key, terms, words } =
                Indexed::of(product, |name| self.register.shows(name));
            self.words.extend(words);
            cells.extend([
                product.version.to_string(),
                product.details.clone(),
                product.price.map(|price| price.to_string()).unwrap_or_default(),
                product.stock.map(|stock| stock.0.to_string()).unwrap_or_default(),
                product.is_published().to_string(),
                product.category.clone().unwrap_or_default(),
                name_key,
                terms,
                product.sale_price.map(|price| price.to_string()).unwrap_or_default(),
                product.brand.clone().unwrap_or_default(),
                product.barcode.clone().unwrap_or_default(),
                product.tags.join(","),
                self.register.stored_form(&product.attributes),
                Vec::from_iter(product.organisations.iter().map(ToString::to_string)).join(","),
                stored_translations(product).unwrap_or_default(),
            ]);
            self.to_write += 1;
            self.steps.insert(Step {
                of_variants: parent.is_some(),
                slice: row / SLICE,
                is_change: verdict == Verdict::Changed,
            });
        }
        cells.resize(COLUMNS, String::new());
        self.unsent.write_record(cells).map_err(Error::internal)
    }

    /// Sends the rows that have been added. Postgres takes them in while the caller goes on, until it ends the sending.
    pub async fn send<'t>(&mut self, tx: &'t mut Tx) -> Result<PgCopyIn<&'t mut PgConnection>> {
        let rows = std::mem::replace(&mut self.unsent, csv::Writer::from_writer(Vec::new()));
        let mut sending = tx.copy_in_raw(COPY).await?;
        sending.send(rows.into_inner().map_err(Error::internal)?).await?;
        Ok(sending)
    }

    pub async fn limit_words(&mut self, db: &Db) -> Result {
        if self.words.len() > MOST_WORDS_HELD {
            learn(db, std::mem::take(&mut self.words)).await?;
        }
        Ok(())
    }

    /// No row can be added after this.
    pub async fn faults(&mut self, tx: &mut Tx, most: usize) -> Result<Vec<Fault>> {
        self.send(tx).await?.finish().await?;
        faults::find(tx, most).await
    }

    /// There must be no [`Self::faults`].
    pub async fn write(
        mut self,
        edit: &mut Edit<'_>,
        event: ProductEvent,
        import: Uuid,
        progress: &Progress,
        span: Range<i32>,
    ) -> Result {
        let (db, words) = (edit.db, std::mem::take(&mut self.words));
        let writing = async {
            tokio::try_join!(
                learn(db, words),
                self.write_products(edit, event, import, progress, span)
            )?;
            index_holders(db, &mut edit.tx, &self.register.withdrawn()).await?;
            if self.to_write >= 500 {
                edit.tx.execute("select settle_products()").await?;
            }
            Ok(())
        };
        tokio::select! { outcome = writing => outcome, never = keep_merging(db) => match never {} }
    }

    async fn write_products(
        &self,
        edit: &mut Edit<'_>,
        event: ProductEvent,
        import: Uuid,
        progress: &Progress,
        span: Range<i32>,
    ) -> Result {
        edit.tx.execute(FIND_PARENTS).await?;
        edit.tx.execute(KEEP_LIMITS).await?;
        let mut written = 0;
        for &Step { of_variants, slice, is_change } in &self.steps {
            let write = if is_change { UPDATE } else { INSERT };
            let statement = format!(
                "with slice as not materialized (
                     select * from staged where row >= $1 and row < $1 + {SLICE} and (parent_key is not null) = $2
                 ), written as ({write} returning products.*)
                 insert into product_history (product_id, version, author_id, event, import_id, {KEPT_IN_HISTORY})
                 select id, version, $3, $4, $5, {KEPT_IN_HISTORY} from written returning product_id"
            );
            let query = sqlx::query_scalar(AssertSqlSafe(statement))
                .persistent(false)
                .bind(i64::from(slice * SLICE))
                .bind(of_variants);
            let done: Vec<Uuid> = query
                .bind(edit.by.id)
                .bind(event.as_str())
                .bind(import)
                .fetch_all(&mut *edit.tx)
                .await?;
            record_events(edit.db, &mut edit.tx, &done).await?;
            written += done.len() as u32;
            progress.set(span.clone(), written, self.to_write);
        }
        Ok(())
    }
}

/// On a connection of its own, so that a second core can do it. A word that no product comes to hold does no harm.
async fn learn(db: &Db, words: HashSet<String>) -> Result {
    for some in Vec::from_iter(words).chunks(2000) {
        Indexed::learn(&db.reserved, some).await?;
    }
    Ok(())
}

/// Takes a third of the writing to another core. Whatever it leaves, or fails at, `settle_products` does.
async fn keep_merging(db: &Db) -> Infallible {
    loop {
        tokio::time::sleep(Duration::from_millis(700)).await;
        let _ = db.reserved.execute("select merge_pending_entries()").await;
    }
}

fn key_in_hex(number: &str) -> String {
    format!(r"\x{}", hex::encode(number_key(number)))
}
