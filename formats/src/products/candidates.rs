//! The columns that could hold a field, ranked by their headings and by their first cells.

use std::collections::HashSet;

use locale::t;
use model::{catalogue::Currency, import::ImportField};

use super::{
    currency,
    dialects::{Dialect, Origin},
    heading::{Heading, Patterns, is_among},
    status_words, usual,
};
use crate::sheet::Row;

/// A file can do without these, so they do not tell where its table is, and two columns for one do not stop it.
pub const EXTRAS: [ImportField; 4] =
    [ImportField::SalePrice, ImportField::Brand, ImportField::Barcode, ImportField::Tags];

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub column: usize,
    pub flaw: Option<Flaw>,
    /// Of its heading, among those that are known.
    place: usize,
    tax: Tax,
    has_remark: bool,
    is_blank: bool,
}

/// Why another column is the better choice, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flaw {
    /// Such as `P-17`.
    LetteredId,
    Counts,
    Id,
    Model,
    LongId,
    Barcode,
    RowCounter,
    Repeats,
    ByUnit,
    ListPrice,
    Qualified,
    Reduced,
    Blank,
    Foreign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Tax {
    Unsaid,
    With,
    Without,
}

/// The start of a table.
pub struct Evidence<'a> {
    pub dialect: &'a Dialect,
    pub header: &'a Row,
    pub headings: &'a [Heading],
    pub rows: &'a [Row],
    pub currency: &'a Currency,
}

impl Candidate {
    fn new(column: usize, place: usize, flaw: Option<Flaw>, heading: &Heading) -> Self {
        Self {
            column,
            flaw,
            place,
            tax: Tax::Unsaid,
            has_remark: heading.key != heading.bare,
            is_blank: false,
        }
    }

    pub fn rank(&self) -> impl Ord + use<> {
        (self.flaw, self.tax == Tax::Without, self.place, self.tax, self.has_remark, self.is_blank)
    }

    /// Why it was passed over.
    pub fn drawback(&self, heading: &str) -> String {
        match self.flaw {
            Some(Flaw::LetteredId | Flaw::Id | Flaw::LongId) => {
                t!("“{heading}” is a system's own id" as "reason")
            }
            Some(Flaw::Counts | Flaw::RowCounter) => {
                t!("“{heading}” only counts the rows" as "reason")
            }
            Some(Flaw::Model) => t!("“{heading}” may be shared by several products" as "reason"),
            Some(Flaw::Barcode) => t!("“{heading}” is a barcode" as "reason"),
            Some(Flaw::Repeats) => t!("“{heading}” is the same in several rows" as "reason"),
            Some(Flaw::ByUnit) => t!("“{heading}” may be by weight or by length" as "reason"),
            Some(Flaw::ListPrice) => t!("“{heading}” may be before a discount" as "reason"),
            Some(Flaw::Reduced) => t!("“{heading}” may be an offer" as "reason"),
            Some(Flaw::Foreign) => t!("“{heading}” is in another currency" as "reason"),
            _ if self.is_blank => t!("“{heading}” is blank in the first rows" as "reason"),
            _ if self.tax == Tax::Without => t!("“{heading}” is before tax" as "reason"),
            Some(Flaw::Qualified | Flaw::Blank) | None => {
                t!("“{heading}” has a less plain heading" as "reason")
            }
        }
    }

    /// Whether it names a product in the same way from one export to the next.
    pub fn is_steady(&self) -> bool {
        self.flaw < Some(Flaw::RowCounter) && self.flaw != Some(Flaw::Counts)
    }
}

/// In no order.
pub fn by_heading(dialect: &Dialect, field: ImportField, headings: &[Heading]) -> Vec<Candidate> {
    let matching = |patterns, flaw| matching(patterns, flaw, headings);
    let each = |judge: fn(usize, &Heading) -> Option<Candidate>| -> Vec<_> {
        headings.iter().enumerate().filter_map(|(column, heading)| judge(column, heading)).collect()
    };
    let mut found = match (dialect.headings_for(field), field) {
        (own, ImportField::Status) => {
            let usual = each(|column, heading| {
                Some(Candidate::new(column, status_words::sense(heading)?.0, None, heading))
            });
            [matching(own.unwrap_or(Patterns("")), None), after_all_others(usual)].concat()
        }
        (Some(patterns), _) => matching(patterns, None),
        (None, ImportField::Number) => [
            matching(usual::CODES, None),
            matching(usual::IDS, Some(Flaw::Id)),
            matching(usual::BARCODES, Some(Flaw::Barcode)),
            each(code),
            after_all_others(matching(usual::BARE_NUMBERS, None)),
        ]
        .concat(),
        (None, ImportField::Price) => each(price),
        (None, _) => matching(usual::headings(field), None),
    };
    let mut met = HashSet::new();
    found.retain(|candidate| met.insert(candidate.column));
    found
}

impl Evidence<'_> {
    /// The best first.
    pub fn candidates(&self, field: ImportField) -> Vec<Candidate> {
        let mut found = by_heading(self.dialect, field, self.headings);
        let is_usual = self.dialect.headings_for(field).is_none();
        if field == ImportField::Number && is_usual {
            found.extend(self.models());
            found.iter_mut().for_each(|candidate| candidate.flaw = self.flaw_as_number(candidate));
        }
        found
            .iter_mut()
            .for_each(|candidate| candidate.is_blank = self.values(candidate.column).is_empty());
        if field == ImportField::SalePrice {
            let heading = |candidate: &Candidate| self.header.text(candidate.column);
            found.retain(|own| {
                currency::foreign_in(heading(own), self.currency).is_none()
                    && !self.headings[own.column].has_any(usual::NOT_ASKED)
            });
        }
        if field == ImportField::Price {
            if self.dialect.origin == Origin::Showroom {
                found.retain(|candidate| candidate.flaw != Some(Flaw::Reduced));
            }
            let heading = |candidate: &Candidate| self.header.text(candidate.column);
            let is_foreign = |heading| currency::foreign_in(heading, self.currency).is_some();
            // Otherwise the other prices are likely to be in that currency too, and the file is refused.
            let has_own_currency = found.iter().map(heading).any(|heading| {
                currency::named_in(heading).next().is_some() && !is_foreign(heading)
            });
            for candidate in &mut found {
                if has_own_currency && is_foreign(heading(candidate)) {
                    candidate.flaw = Some(Flaw::Foreign);
                } else if is_usual && candidate.is_blank {
                    candidate.flaw = candidate.flaw.max(Some(Flaw::Blank));
                }
            }
        }
        if EXTRAS.contains(&field) {
            found.iter_mut().for_each(|own| own.flaw = own.is_blank.then_some(Flaw::Blank));
        }
        found.sort_by_key(|candidate| (candidate.rank(), candidate.column));
        found
    }

    fn models(&self) -> Vec<Candidate> {
        let texts = [ImportField::Name, ImportField::Details]
            .map(|field| by_heading(self.dialect, field, self.headings))
            .concat();
        let is_code = |&Candidate { column, .. }: &Candidate| {
            let values = self.values(column);
            texts.iter().any(|text| text.column != column)
                && !values.is_empty()
                && values.iter().all(|value| looks_like_code(value))
        };
        let found = matching(usual::MODELS, Some(Flaw::Model), self.headings);
        found.into_iter().filter(is_code).collect()
    }

    fn flaw_as_number(&self, candidate: &Candidate) -> Option<Flaw> {
        let values = self.values(candidate.column);
        let is = |patterns: Patterns| patterns.has(&self.headings[candidate.column]);
        let is_long_id = |value: &&str| {
            value.len() >= 32 && value.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-')
        };
        let different = values.iter().collect::<HashSet<_>>().len();
        let counts = values.iter().map_while(|value| count_in(value));
        match candidate.flaw {
            _ if self.dialect.origin == Origin::Unknown && different * 2 < values.len() => {
                Some(Flaw::Repeats)
            }
            Some(Flaw::Model) if different < values.len() => Some(Flaw::Repeats),
            Some(Flaw::Id) if values.first().is_some_and(is_long_id) => Some(Flaw::LongId),
            Some(Flaw::Id) if values.first().is_some_and(|id| count_in(id).is_none()) => {
                Some(Flaw::LetteredId)
            }
            // Rows may have been sorted or deleted since they were counted.
            None if is(usual::BARE_NUMBERS) && counts.min().is_some_and(|least| least < 1000) => {
                Some(Flaw::RowCounter)
            }
            None if is(usual::NUMBERS) && counts_rows(&values) => Some(Flaw::Counts),
            flaw => flaw,
        }
    }

    /// The cells that are not blank, but for a section's title.
    pub fn values(&self, column: usize) -> Vec<&str> {
        let rows = self.rows.iter().filter(|row| !row.text(column).is_empty());
        let rows = rows.filter(|row| self.headings.len() <= 2 || row.filled().nth(1).is_some());
        rows.map(|row| row.text(column)).collect()
    }
}

pub fn looks_like_code(text: &str) -> bool {
    !text.contains(char::is_whitespace)
        && text.contains(|letter: char| letter.is_ascii_digit() || letter == '_')
}

/// 1, 2, 3…, which may begin again in each section, and end above a total.
fn counts_rows(values: &[&str]) -> bool {
    let counts: Vec<_> = values.iter().map_while(|value| count_in(value)).collect();
    counts.len() >= values.len().saturating_sub(1).max(2)
        && counts[0] <= 1
        && counts.windows(2).all(|pair| pair[1] == 1 || pair[0].checked_add(1) == Some(pair[1]))
}

/// Of `7`, `7.` or `7.0`, but not of `007`.
fn count_in(value: &str) -> Option<u64> {
    let digits = value.trim_end_matches(".0").trim_end_matches('.');
    digits.parse().ok().filter(|_| digits == "0" || !digits.starts_with('0'))
}

fn matching(patterns: Patterns, flaw: Option<Flaw>, headings: &[Heading]) -> Vec<Candidate> {
    let found = patterns.find(headings).into_iter();
    found.map(|(column, place)| Candidate::new(column, place, flaw, &headings[column])).collect()
}

fn after_all_others(candidates: Vec<Candidate>) -> Vec<Candidate> {
    candidates
        .into_iter()
        .map(|own| Candidate { place: usize::MAX / 2 + own.place, ..own })
        .collect()
}

/// Such as `Our reference`, and not `Supplier reference`.
fn code(column: usize, heading: &Heading) -> Option<Candidate> {
    let words = heading.words_but(usual::AROUND_CODES);
    let is_code = !words.is_empty() && words.iter().all(|word| is_among(word, usual::CODE_WORDS));
    is_code.then(|| Candidate::new(column, usual::CODES.0.len(), None, heading))
}

fn price(column: usize, heading: &Heading) -> Option<Candidate> {
    if heading.words.is_empty() || heading.has_any(usual::NOT_ASKED) {
        return None;
    }
    let tax = match (heading.has_any(usual::WITH_TAX), heading.has_any(usual::WITHOUT_TAX)) {
        (_, true) => Tax::Without,
        (true, false) => Tax::With,
        (false, false) => Tax::Unsaid,
    };
    let mut words = heading.words_but(usual::AROUND_PRICES);
    words.retain(|word| !is_among(word, usual::WITH_TAX) && !is_among(word, usual::WITHOUT_TAX));
    // French heads a price with this only beside its tax.
    let forwards =
        if words == ["montant"] && tax != Tax::Unsaid { "prix".into() } else { words.concat() };
    words.reverse();
    let kinds = [
        (usual::PRICES, None),
        (usual::UNIT_PRICES, Some(Flaw::ByUnit)),
        (usual::LIST_PRICES, Some(Flaw::ListPrice)),
        (usual::SALE_PRICES, Some(Flaw::Reduced)),
    ];
    let spellings =
        [(forwards, None), (words.concat(), None), (heading.bare.clone(), Some(Flaw::Qualified))];
    spellings.iter().find_map(|(spelling, least_flaw)| {
        kinds.iter().find_map(|(keys, flaw)| {
            let place = keys.split_whitespace().position(|key| key == spelling)?;
            Some(Candidate { tax, ..Candidate::new(column, place, *flaw.max(least_flaw), heading) })
        })
    })
}
