//! Shopify writes a row for each variant or extra picture. Rows of one product share a handle, and
//! only the first has the product's own fields.

use std::{collections::HashSet, hash::BuildHasher, mem};

use model::{
    catalogue::Status as Visibility,
    import::{ImportField::*, Problem},
};

use super::{
    cells::Cells,
    entry,
    headings::SHOPIFY_HANDLE,
    layout::Layout,
    shop_columns::shopify::{OPTIONS, PUBLISHED, TRACKER},
};
use crate::sheet::Row;

/// The handles that have been met, as hashes.
#[derive(Default)]
pub struct Handles {
    met: HashSet<u64>,
    last: Option<u64>,
}

impl Handles {
    /// Refuses a file that has been sorted, and so has rows that no longer follow their product's.
    pub fn check(&mut self, layout: &Layout, row: &Row) -> Result<(), Problem> {
        let Some(column) =
            layout.named(SHOPIFY_HANDLE).filter(|&column| !row.text(column).is_empty())
        else {
            return Ok(());
        };
        let handle = self.met.hasher().hash_one(row.text(column));
        if self.last.replace(handle) == Some(handle) || self.met.insert(handle) {
            return Ok(());
        }
        let cause = "This product has rows further up too. Keep each product's rows together, as Shopify wrote them.";
        Err(Problem::of_cell(row.number, &layout.heading(column), row.text(column), cause))
    }
}

pub struct Grouper<'a> {
    layout: &'a Layout,
    handle: String,
    /// The product's first row, with its options.
    first: Option<(Cells, Vec<String>)>,
    has_variants: bool,
}

impl<'a> Grouper<'a> {
    pub fn new(layout: &'a Layout) -> Self {
        Self { layout, handle: String::new(), first: None, has_variants: false }
    }

    /// The products that this row completes.
    pub fn take(&mut self, row: Row) -> Vec<Cells> {
        let text = |keys| self.layout.named(keys).map_or("", |column| row.text(column));
        let handle = text(SHOPIFY_HANDLE).to_owned();
        let options = OPTIONS.map(text);
        let options: Vec<_> =
            options.into_iter().filter(|option| !option.is_empty()).map(str::to_owned).collect();
        let is_withheld = entry::status(text(PUBLISHED)) == Ok(Visibility::Draft);
        let is_uncounted = self.layout.named(TRACKER).is_some() && text(TRACKER).is_empty();
        let mut cells = Cells::of(self.layout, row);
        // Shopify sells such a product whatever its count says.
        if is_uncounted && cells.text(Stock) == "0" {
            cells.remove(Stock);
        }
        let Some((first, first_options)) =
            self.first.as_ref().filter(|_| handle == self.handle && !handle.is_empty())
        else {
            if is_withheld && self.layout.column(Status).is_some() {
                cells.set(Status, Visibility::Draft.as_str());
            }
            let finished = self.finish();
            (self.handle, self.first) = (handle, Some((cells, options)));
            return finished;
        };
        if options.is_empty()
            && [Number, Price, Stock].into_iter().all(|field| cells.text(field).is_empty())
        {
            return Vec::new();
        }
        let mut products = Vec::new();
        if !mem::replace(&mut self.has_variants, true) {
            let mut product = first.clone();
            product.set(Number, &handle);
            [Price, Stock].into_iter().for_each(|field| product.remove(field));
            products = vec![product, variant(&handle, first, first.clone(), first_options)];
        }
        products.push(variant(&handle, first, cells, &options));
        products
    }

    /// The last product, if it had one row.
    pub fn finish(&mut self) -> Vec<Cells> {
        let has_variants = mem::take(&mut self.has_variants);
        let Some((mut cells, _)) = self.first.take().filter(|_| !has_variants) else {
            return Vec::new();
        };
        if cells.text(Number).is_empty() {
            cells.set(Number, &self.handle);
        }
        vec![cells]
    }
}

fn variant(handle: &str, product: &Cells, mut cells: Cells, options: &[String]) -> Cells {
    if cells.text(Number).is_empty() {
        let words = options.iter().flat_map(|option| {
            option.split(|letter: char| !letter.is_alphanumeric() && letter != '+')
        });
        let words: Vec<_> = words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect();
        cells.set(Number, format!("{handle}-{}", words.join("-")));
    }
    if !product.text(Name).is_empty() {
        cells.set(Name, format!("{} - {}", product.text(Name), options.join(" / ")));
    }
    cells.set(VariantOf, handle);
    cells.remove(Details);
    [Status, Category].into_iter().for_each(|field| cells.copy(field, product));
    cells
}
