//! Makes products of rows that are each a variant. A product with several gets an entry of its own.

use std::{
    collections::{HashMap, HashSet},
    hash::BuildHasher,
    mem,
};

use locale::t;
use model::import::{ImportField::*, Problem};

use super::{
    cells::Cells,
    dialects::{Part, Rows},
    layout::Layout,
    notes::{Decision, Notes},
    numbering::{shortened, slug},
};
use crate::{fold, sheet::Row};

/// Well above what a product can have, so that the rest are reported and yet take little memory.
const MOST_PICTURES: usize = 1000;

/// Texts that have been met, as hashes.
#[derive(Default)]
pub struct Met(HashSet<u64>);

#[derive(Default)]
pub struct Handles {
    met: Met,
    last: String,
}

#[derive(Default)]
pub struct Grouper {
    handle: String,
    /// The product's first row.
    first: Option<Cells>,
    /// The product's own number, once it has variants.
    number: Option<String>,
    numbers: Met,
}

impl Met {
    /// Whether it is new.
    pub fn insert(&mut self, text: &str) -> bool {
        self.0.insert(self.hash(text))
    }

    pub fn contains(&self, text: &str) -> bool {
        self.0.contains(&self.hash(text))
    }

    fn hash(&self, text: &str) -> u64 {
        self.0.hasher().hash_one(fold::case(text))
    }
}

impl Handles {
    /// Refuses a file that has been sorted, and so has rows that no longer follow their product's.
    pub fn check(&mut self, layout: &Layout, row: &Row) -> Result<(), Problem> {
        let Some(handle) = handle_in(layout, row).filter(|handle| !handle.is_empty()) else {
            return Ok(());
        };
        if handle == self.last || self.met.insert(&handle) {
            self.last = handle;
            return Ok(());
        }
        let column =
            layout.parts(Part::Handle).first().copied().or(layout.column(Name)).unwrap_or_default();
        let cause = t!(
            "This product has rows further up too. Keep each product's rows together, as {system} wrote them.",
            system = layout.dialect.system().unwrap_or_default()
        );
        Err(Problem::of_cell(row.number, &layout.heading(column), row.text(column), cause))
    }
}

impl Grouper {
    /// The products that this row completes.
    pub fn take(
        &mut self,
        layout: &Layout,
        row: &Row,
        mut cells: Cells,
        notes: &mut Notes,
    ) -> Vec<Cells> {
        let handle = handle_in(layout, row);
        let is_same =
            handle.as_ref().is_none_or(|handle| *handle == self.handle && !handle.is_empty());
        let Some(mut first) = self.first.take_if(|_| is_same) else {
            let finished = self.finish(notes);
            (self.handle, self.first) = (handle.unwrap_or_default(), Some(cells));
            return finished.into_iter().collect();
        };
        let mut products = Vec::new();
        let is_only_picture = cells.options.is_empty()
            && [Number, Price, Stock].into_iter().all(|field| cells.text(field).is_empty());
        let shared = Vec::from_iter(cells.pictures.extract_if(.., |link| !link.is_variants));
        if !is_only_picture {
            if self.number.is_none() {
                products = self.divide(layout, &first, &cells, notes).into();
            }
            products.push(self.variant(&first, cells, notes));
        }
        match &self.number {
            Some(number) => products.extend(Cells::adding(row.number, number, shared)),
            None => first.pictures.extend(
                shared.into_iter().take(MOST_PICTURES.saturating_sub(first.pictures.len())),
            ),
        }
        self.first = Some(first);
        products
    }

    /// The last product, if it had one row.
    pub fn finish(&mut self, notes: &mut Notes) -> Option<Cells> {
        let has_variants = mem::take(&mut self.number).is_some();
        let mut cells = self.first.take().filter(|_| !has_variants)?;
        self.give_number(&mut cells, &self.handle.clone(), notes);
        Some(cells)
    }

    /// Makes a product and its first variant of the row that they share. `second` shows which columns are a variant's.
    fn divide(
        &mut self,
        layout: &Layout,
        first: &Cells,
        second: &Cells,
        notes: &mut Notes,
    ) -> [Cells; 2] {
        let (mut product, mut variant) = (first.clone(), first.clone());
        product.set(Number, fitted(&self.handle, first.row, notes));
        self.numbers.insert(product.text(Number));
        self.number = Some(product.text(Number).to_owned());
        // It may have had these itself, before it had variants.
        let own = [Price, Stock, SalePrice, Barcode].into_iter();
        own.filter(|&field| layout.column(field).is_some()).for_each(|field| product.clear(field));
        let seconds = second.attributes.iter().filter(|extra| !extra.cell.is_blank());
        let seconds: HashMap<_, _> =
            seconds.map(|extra| (extra.name.as_str(), extra.cell.text())).collect();
        product.attributes.retain(|extra| {
            !extra.is_variants
                && seconds.get(extra.name.as_str()).is_none_or(|&text| text == extra.cell.text())
        });
        variant
            .attributes
            .retain(|extra| extra.is_variants || seconds.contains_key(extra.name.as_str()));
        product.pictures.retain(|link| !link.is_variants);
        variant.pictures.retain(|link| link.is_variants);
        [product, self.variant(first, variant, notes)]
    }

    fn variant(&mut self, product: &Cells, mut cells: Cells, notes: &mut Notes) -> Cells {
        let spare = cells.number_as_variant_of(&self.handle);
        self.give_number(&mut cells, &spare, notes);
        if !product.text(Name).is_empty() {
            cells.set(Name, cells.name_as_variant_of(product.text(Name)));
        }
        cells.set(VariantOf, self.number.clone().unwrap_or_default());
        cells.remove(Details);
        cells.translations.clear();
        for field in [Category, Brand, Tags] {
            cells.copy(field, product);
        }
        cells.status = product.status.clone();
        cells
    }

    /// These systems let a code be blank, or be on several products, of which the first keeps it.
    fn give_number(&mut self, cells: &mut Cells, spare: &str, notes: &mut Notes) {
        let code = cells.text(Number);
        if spare.is_empty() || (!code.is_empty() && self.numbers.insert(code)) {
            return;
        }
        if !code.is_empty() {
            notes.add(Decision::SharedNumber, cells.row, code);
        }
        cells.set(Number, fitted(spare, cells.row, notes));
        self.numbers.insert(cells.text(Number));
    }
}

/// `None` if the row leaves it to the one above.
pub fn handle_in(layout: &Layout, row: &Row) -> Option<String> {
    let (handle, name) = (layout.part_in(Part::Handle, row), layout.text(Name, row));
    match layout.dialect.rows {
        Rows::VariantsByName if name.is_empty() => None,
        Rows::VariantsByName if handle.is_empty() => Some(slug(name)),
        _ => Some(handle.to_owned()),
    }
}

pub fn fitted(number: &str, row: u32, notes: &mut Notes) -> String {
    let shortened = shortened(number);
    shortened
        .inspect(|short| notes.add(Decision::ShortenedNumber, row, short))
        .unwrap_or_else(|| number.to_owned())
}
