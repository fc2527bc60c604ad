//! Keeps what a file holds besides the fields.

use std::collections::{BTreeMap, HashSet};

use model::catalogue::{ATTRIBUTE_PREFIX, AttributeName};

use super::{
    candidates::Evidence,
    dialects::{Dialect, List, Origin, Part},
    extra::{Extra, name_from},
    heading::{Heading, Patterns},
};
use crate::{fold, sheet::Row};

/// The heading under which skipped rows are handed back with their causes.
pub const CAUSES: &str = "Import problem";
/// What Showroom's own JSON has that an import does not set.
const OWN_AND_FIXED: Patterns = Patterns("id|version|contact|pictures");

#[derive(Default)]
pub struct AttributeColumns {
    pub plain: Vec<Plain>,
    pairs: Vec<Pair>,
    lists: Vec<(usize, &'static List)>,
}

/// A column whose heading is the attribute's name.
pub struct Plain {
    pub column: usize,
    pub name: AttributeName,
    is_public: bool,
    is_variants: bool,
}

/// Such as `Option1 Name` and `Option1 Value`.
struct Pair {
    name: usize,
    value: usize,
    shown: Option<usize>,
}

/// The last name in each pair of columns, which some systems write on a product's first row only.
#[derive(Default)]
pub struct PairNames(Vec<String>);

impl AttributeColumns {
    /// From the columns that are `spare`.
    pub fn find(evidence: &Evidence, spare: impl Fn(usize) -> bool) -> Self {
        let Evidence { dialect, headings, header, .. } = *evidence;
        let columns = |patterns| {
            let mut columns = Patterns(patterns).columns(headings);
            columns.retain(|&column| spare(column));
            columns.sort_unstable();
            columns
        };
        let part = |part| dialect.headings_of(part).map(columns).unwrap_or_default();
        let pairs =
            pairs(headings, &part(Part::PairName), &part(Part::PairValue), &part(Part::PairShown));
        let lists = dialect
            .lists
            .iter()
            .flat_map(|list| columns(list.headings).into_iter().map(move |column| (column, list)));
        let mut found = Self { plain: Vec::new(), pairs, lists: lists.collect() };
        let (public, mut taken) = (columns(dialect.public), HashSet::new());
        for (column, heading) in headings.iter().enumerate() {
            if spare(column) && !found.has_names_in_rows(column) && !is_idle(dialect, heading) {
                let Some(name) = unused_name(header, column, &mut taken) else { continue };
                let (is_public, is_variants) = (public.contains(&column), heading.is_variants());
                found.plain.push(Plain { column, name, is_public, is_variants });
            }
        }
        found
    }

    /// Whether the column is one of those whose rows name their own attributes.
    pub fn has_names_in_rows(&self, column: usize) -> bool {
        self.lists.iter().any(|&(own, _)| own == column)
            || self
                .pairs
                .iter()
                .any(|pair| [Some(pair.name), Some(pair.value), pair.shown].contains(&Some(column)))
    }

    /// `standing_in` are the columns that this row has taken a field from.
    pub fn read(
        &self,
        dialect: &Dialect,
        row: &Row,
        standing_in: &[usize],
        names: &mut PairNames,
    ) -> Vec<Extra> {
        let plain = self.plain.iter().filter(|plain| !standing_in.contains(&plain.column));
        let mut extras: Vec<_> = plain
            .map(|&Plain { column, ref name, is_public, is_variants }| {
                let cell = row.cells.get(column).cloned().unwrap_or_default();
                Extra { name: name.clone(), cell, is_public, is_variants }
            })
            .collect();
        names.0.resize(self.pairs.len(), String::new());
        for (pair, name) in self.pairs.iter().zip(&mut names.0) {
            if !row.text(pair.name).is_empty() || !dialect.has_variants_as_rows() {
                row.text(pair.name).clone_into(name);
            }
            let is_public = match dialect.headings_of(Part::PairShown) {
                Some(_) => pair.shown.is_some_and(|shown| row.text(shown) != "0"),
                None => dialect.system().is_some(),
            };
            let value = row.text(pair.value).replace(r"\,", ",");
            let each = match dialect.between_options {
                Some(mark) => name.split(mark).zip(value.split(mark)).collect(),
                None => vec![(&**name, &*value)],
            };
            extras.extend(named(each, is_public, true));
        }
        for &(column, list) in &self.lists {
            extras.extend(named((list.split)(row.text(column)), list.is_public, list.is_variants));
        }
        extras.retain(|extra| !extra.is_public || dialect.no_option != Some(extra.cell.text()));
        extras
    }
}

/// A name that is there several times has all of its values.
fn named(
    pairs: Vec<(&str, &str)>,
    is_public: bool,
    is_variants: bool,
) -> impl Iterator<Item = Extra> {
    let mut values = BTreeMap::<_, Vec<_>>::new();
    for (name, value) in pairs.into_iter().filter(|(_, value)| !value.trim().is_empty()) {
        values.entry(name.trim()).or_default().push(value.trim());
    }
    let extra = move |(name, values): (_, Vec<_>)| Extra::new(name, &values.join(", "), is_public);
    values.into_iter().map(extra).map(move |extra| Extra { is_variants, ..extra })
}

/// The columns of a pair have the same figure in their headings, or none.
fn pairs(headings: &[Heading], names: &[usize], values: &[usize], switches: &[usize]) -> Vec<Pair> {
    let figure =
        |column: usize| headings[column].key.replace(|letter: char| !letter.is_ascii_digit(), "");
    // Of two with one figure, the first counts.
    let by_figure = |columns: &[usize]| {
        BTreeMap::from_iter(columns.iter().rev().map(|&column| (figure(column), column)))
    };
    let (values, switches) = (by_figure(values), by_figure(switches));
    let pair = |(figure, name)| {
        Some(Pair { name, value: *values.get(&figure)?, shown: switches.get(&figure).copied() })
    };
    by_figure(names).into_iter().filter_map(pair).collect()
}

fn is_idle(dialect: &Dialect, heading: &Heading) -> bool {
    Patterns(CAUSES).has(heading)
        || (dialect.origin == Origin::Showroom && OWN_AND_FIXED.has(heading))
}

/// A second column with the same heading is `Colour (2)`.
fn unused_name(header: &Row, column: usize, taken: &mut HashSet<String>) -> Option<AttributeName> {
    let heading = header.text(column);
    let heading = heading.strip_prefix(ATTRIBUTE_PREFIX).unwrap_or(heading);
    let name = name_from(heading, &format!("Column {}", column + 1));
    let start: String = name.as_str().chars().take(AttributeName::LONGEST - 8).collect();
    let numbered = (2..).map_while(|count| format!("{start} ({count})").parse().ok());
    [name].into_iter().chain(numbered).find(|name| taken.insert(fold::case(name.as_str())))
}
