//! Which product a variant belongs to, where its own row does not say so in full.

use std::{
    collections::{HashMap, HashSet},
    ops::ControlFlow,
    rc::Rc,
};

use model::import::{
    ImportField::{Name, Number, Price, VariantOf},
    Problem,
};
use rust_decimal::Decimal;

use super::{
    MOST_ROWS,
    cells::{Cells, Kind},
    dialects::{Part, lists},
    extra::Extra,
    layout::Layout,
};
use crate::{
    fold,
    sheet::{Cell, MOST_COLUMNS, Row, Source},
};

/// No number, id or name that can be stored is longer, and so none is kept longer.
const LONGEST: usize = 301;

#[derive(Default)]
pub struct Families {
    /// The products that a variant needs something of.
    parents: HashMap<Reference, Option<Parent>>,
    /// For the variants that a product lists in its own row, its number and what it says of them.
    listed: HashMap<String, (Rc<str>, Box<str>)>,
    /// The attributes that set any such variants apart, which a shop has to show.
    options: HashSet<String>,
    last_number: Rc<str>,
    /// By a variant's number.
    price_rules: HashMap<String, String>,
}

#[derive(Hash, PartialEq, Eq)]
enum Reference {
    Number(String),
    Id(String),
}

/// What a variant may take from its product.
pub struct Parent {
    pub number: String,
    pub name: String,
    pub price: Option<Cell>,
}

impl Families {
    pub fn note(&mut self, layout: &Layout, row: &Row) {
        let parent = layout.text(VariantOf, row);
        if !parent.is_empty() {
            let reference = Reference::of(layout, parent);
            let is_nameless = layout.column(Name).is_some() && layout.text(Name, row).is_empty();
            if is_nameless || matches!(reference, Reference::Id(_)) {
                self.parents.insert(reference, None);
            }
        }
        if layout.kind_of(row) == Some(Kind::PriceRule) && !layout.text(Price, row).is_empty() {
            self.price_rules
                .insert(key(layout.text(Number, row)), start_of(layout.text(Price, row)));
        }
        if layout.parts(Part::Children).is_empty() {
            return;
        }
        if !layout.text(Number, row).is_empty() {
            self.last_number = start_of(layout.text(Number, row)).into();
        }
        let room = (MOST_ROWS as usize).saturating_sub(self.listed.len());
        for (child, said) in children(layout.part_in(Part::Children, row)).take(room) {
            let said = if said.len() < LONGEST { said } else { "" };
            if self.options.len() < MOST_COLUMNS {
                self.options.extend(options(said).map(|(name, _)| name.to_owned()));
            }
            self.listed
                .entry(key(child))
                .or_insert_with(|| (self.last_number.clone(), said.into()));
        }
    }

    /// Reads the file once more, if any variant needs that. A product may stand before or after its variants.
    pub fn find_parents(
        &mut self,
        source: &mut dyn Source,
        layout: &Layout,
    ) -> Result<(), Problem> {
        if self.parents.is_empty() {
            return Ok(());
        }
        layout.each_row(source, &mut |row| {
            let number = Reference::Number(key(layout.text(Number, &row)));
            for reference in [number, Reference::Id(key(layout.part_in(Part::Id, &row)))] {
                if let Some(parent @ None) = self.parents.get_mut(&reference) {
                    *parent = Some(Parent::of(&layout.cells(&row)));
                }
            }
            ControlFlow::Continue(())
        })
    }

    /// Puts its product's number in a variant's cells, and gives the product if that is in the file and was needed.
    pub fn link(&self, layout: &Layout, cells: &mut Cells) -> Option<&Parent> {
        if !self.listed.is_empty()
            && let Some((number, said)) = self.listed.get(&key(cells.text(Number)))
        {
            cells.set(VariantOf, &**number);
            cells
                .attributes
                .extend(options(said).map(|(name, value)| Extra::new(name, value, true)));
        }
        if !self.options.is_empty() {
            for extra in &mut cells.attributes {
                extra.is_public |= self.options.contains(extra.name.as_str());
            }
        }
        // Some systems name the first variant as its own product.
        if layout.dialect.system().is_some() && cells.text(VariantOf) == cells.text(Number) {
            cells.rewrite(VariantOf, |_| String::new());
        }
        let written = Some(cells.text(VariantOf)).filter(|written| !written.is_empty())?;
        let parent = self.parents.get(&Reference::of(layout, written))?.as_ref();
        if let Some(id) = id_in(layout, written) {
            cells.set(VariantOf, parent.map_or(id, |parent| &parent.number).to_owned());
        }
        parent
    }

    /// One that cannot be worked out stands as the price, and is refused there.
    pub fn apply_price_rule(&self, cells: &mut Cells) {
        if let Some(rule) = self.price_rules.get(&key(cells.text(Number))) {
            let price = by_rule(cells.text(Price), rule);
            cells.set(Price, price.map_or_else(|| rule.clone(), |price| format!("{price:.4}")));
        }
    }
}

/// `[FIXED]36`, `[ADD]24` or `[REMOVE]10%`.
fn by_rule(price: &str, rule: &str) -> Option<Decimal> {
    let (operation, amount) = rule.split_once(']')?;
    let price = price.parse::<Decimal>().ok();
    let amount = match amount.strip_suffix('%') {
        Some(percent) => price?.checked_mul(percent.parse().ok()?)? / Decimal::ONE_HUNDRED,
        None => amount.parse().ok()?,
    };
    match operation {
        "[FIXED" => Some(amount),
        "[ADD" => price?.checked_add(amount),
        "[REMOVE" => price?.checked_sub(amount),
        _ => None,
    }
}

impl Reference {
    fn of(layout: &Layout, written: &str) -> Self {
        id_in(layout, written).map_or_else(|| Self::Number(key(written)), |id| Self::Id(key(id)))
    }
}

impl Parent {
    pub fn of(cells: &Cells) -> Self {
        Self {
            number: start_of(cells.text(Number)),
            name: start_of(cells.text(Name)),
            price: cells.get(Price).filter(|price| price.text().len() < LONGEST).cloned(),
        }
    }
}

fn id_in<'a>(layout: &Layout, written: &'a str) -> Option<&'a str> {
    written.strip_prefix(layout.dialect.parent_id_prefix?)
}

/// From `sku=A,size=S|sku=B,size=M`, or one number alone.
fn children(cell: &str) -> impl Iterator<Item = (&str, &str)> {
    cell.split('|').filter_map(|child| {
        let named = child.split(',').find_map(|pair| pair.trim().strip_prefix("sku="));
        let bare = Some(child).filter(|child| !child.is_empty() && !child.contains('='));
        Some((named.or(bare)?, child))
    })
}

fn options(said: &str) -> impl Iterator<Item = (&str, &str)> {
    let is_option = |name| !matches!(name, "sku" | "price" | "display" | "image" | "default");
    lists::with_equals(said).into_iter().filter(move |&(name, _)| is_option(name))
}

fn key(number: &str) -> String {
    fold::case(&start_of(number))
}

fn start_of(text: &str) -> String {
    text.chars().take(LONGEST).collect()
}
