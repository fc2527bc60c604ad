//! The rows of a price list that are no products: the titles of its sections, remarks and totals.

use model::import::ImportField::{self, Category, Details, Name, Number};

use super::{
    candidates::looks_like_code,
    dialects::Origin,
    heading::{self, is_among},
    layout::Layout,
    notes::{Decision, Notes},
};
use crate::{fold, sheet::Row};

const TOTALS: &str = "total totals subtotal grandtotal sum summe gesamt gesamtsumme zwischensumme totaal subtotaal totale totalt \
     soustotal suma summa razem итого всего 合計 小計";
const CHARGES: &str = "vat tax mwst tva iva btw shipping postage delivery versand discount";
const LONGEST_TITLE: usize = 60;

#[derive(Default)]
pub struct Sections {
    /// Only where the list begins with a title is each later one more than a remark.
    gives_categories: Option<bool>,
    title: Option<String>,
}

impl Sections {
    /// Whether the row is no product.
    pub fn take(&mut self, layout: &Layout, row: &Row, is_last: bool, notes: &mut Notes) -> bool {
        if layout.dialect.origin != Origin::Unknown {
            return false;
        }
        let title = title(layout, row);
        let has_no_column =
            layout.column(Category).is_none() && !layout.mapping.left_out.contains(&Category);
        let gives_categories =
            *self.gives_categories.get_or_insert(title.is_some() && has_no_column);
        let label = row.filled().next().map_or("", |(_, cell)| cell.text());
        let decision = match title {
            _ if self.is_total(layout, row, is_last) => Decision::Total,
            Some(title) if !is_last && !is_remark(title) => {
                self.title = Some(title.trim_end_matches(':').to_owned());
                if gives_categories { Decision::Section } else { Decision::Remark }
            }
            Some(_) => Decision::Remark,
            None => return false,
        };
        notes.add(decision, row.number, label);
        true
    }

    pub fn category(&self) -> Option<&str> {
        self.title.as_deref().filter(|_| self.gives_categories == Some(true))
    }

    fn is_total(&self, layout: &Layout, row: &Row, is_last: bool) -> bool {
        let text =
            |field: ImportField| layout.filled_column(field, row).map(|column| row.text(column));
        let label = match (text(Number), text(Name).or(text(Details))) {
            (Some(label), None) if layout.column(Name).or(layout.column(Details)).is_some() => {
                label
            }
            (None, Some(label)) => label,
            (None, None) => match row.filled().next() {
                Some((_, first)) if first.text().contains(char::is_alphabetic) => first.text(),
                _ => return is_last && layout.column(Name).is_some(),
            },
            (Some(label), _) => {
                return is_last && text(Name).is_none() && is_among(&heading::key(label), TOTALS);
            }
        };
        let (key, section) =
            (heading::key(label), heading::key(self.title.as_deref().unwrap_or_default()));
        [Some(&*key), key.strip_suffix(&section), key.strip_prefix(&section)]
            .into_iter()
            .flatten()
            .any(|rest| is_among(rest, TOTALS))
    }
}

/// The text of a row that has nothing else, in a table that is wide enough for that to stand out.
pub fn title<'a>(layout: &Layout, row: &'a Row) -> Option<&'a str> {
    let mut filled = row.filled();
    let (column, cell) = filled.next().filter(|_| filled.next().is_none())?;
    let is_title = if Some(column) == layout.column(Number) {
        !looks_like_code(cell.text()) && layout.column(Name).or(layout.column(Details)).is_some()
    } else {
        cell.text().contains(char::is_alphabetic)
    };
    (is_title && layout.dialect.origin == Origin::Unknown && layout.named_width() > 2)
        .then(|| cell.text())
}

/// Such as `Total stock value` or `VAT 20%`, which is no name to make a number of.
pub fn may_be_total(name: &str) -> bool {
    let name = fold::for_search(name);
    name.split(|letter: char| !letter.is_alphabetic()).any(|word| {
        is_among(word, TOTALS)
            || is_among(word, CHARGES)
            || word.starts_with("gesamt")
            || word.ends_with("summe")
    })
}

fn is_remark(title: &str) -> bool {
    title.chars().count() > LONGEST_TITLE
        || title.starts_with(['*', '('])
        || title.ends_with(['.', '!'])
}
