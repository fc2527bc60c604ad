//! What was decided about cells that could have been read another way, gathered by kind.

use std::collections::BTreeMap;

use model::import::{ImportField, glimpse};

const MOST_EXAMPLES: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Decision {
    Withheld,
    BorrowedNumber,
    MadeNumber,
    SharedNumber,
    ShortenedNumber,
    WholeNumber,
    NamedAfterProduct,
    Hundredths,
    Rounded,
    Oversold,
    NoneLeft,
    NoCount,
    SaleEnds,
    SaleNotToday,
    NoSaving,
    SetAside(ImportField),
    Unkept,
    Section,
    Remark,
    Total,
    OtherView,
}

#[derive(Default)]
pub struct Notes(BTreeMap<Decision, Group>);

#[derive(Default)]
struct Group {
    rows: u32,
    /// Different values, each with its first row.
    examples: Vec<(String, u32)>,
}

impl Decision {
    fn sentence(self) -> &'static str {
        match self {
            Self::Withheld => "A product that the file does not show to the public is a draft",
            Self::BorrowedNumber => "A product with no code is numbered from another column",
            Self::MadeNumber => {
                "A product with no code is numbered after its name, so keep that as it is"
            }
            Self::SharedNumber => {
                "A code that an earlier product has was replaced with a number of its own"
            }
            Self::ShortenedNumber => "A number that would be over 64 characters was shortened",
            Self::WholeNumber => "A code that was written with decimals was taken without them",
            Self::NamedAfterProduct => "A new variant with no name is named after its product",
            Self::Hundredths => "A price was taken to be in hundredths, as that system stores it",
            Self::Rounded => "A price with too many decimals was rounded",
            Self::Oversold => "Stock below zero was taken as 0",
            Self::NoneLeft => "A word for sold out was taken as 0",
            Self::NoCount => "Stock that gives no count was taken as unknown",
            Self::SaleEnds => "A sale has an end date, and Showroom will not end it by itself",
            Self::SaleNotToday => {
                "A sale price that may not hold today was kept as an attribute instead"
            }
            Self::NoSaving => "A sale price above the price was kept as an attribute instead",
            Self::SetAside(ImportField::SalePrice) => {
                "A sale price that is not clearly an amount was kept as an attribute instead"
            }
            Self::SetAside(ImportField::Barcode) => {
                "A barcode that is too long, or that a spreadsheet has rounded, was kept as an attribute instead"
            }
            Self::SetAside(_) => {
                "A brand or tags that are too long or damaged were kept as an attribute instead"
            }
            Self::Unkept => {
                "An attribute was left out, as it is too long or is a formula with no result"
            }
            Self::Section => {
                "A section's title is no product, and gives the category of those below it"
            }
            Self::Remark => "A row with only a title or a remark was skipped",
            Self::Total => "A total was skipped",
            Self::OtherView => "A row that repeats a product for another store view was skipped",
        }
    }
}

impl Notes {
    pub fn add(&mut self, decision: Decision, row: u32, value: &str) {
        let Group { rows, examples } = self.0.entry(decision).or_default();
        *rows += 1;
        if examples.len() < MOST_EXAMPLES {
            let value = glimpse(value);
            if examples.iter().all(|(met, _)| *met != value) {
                examples.push((value, row));
            }
        }
    }

    pub fn into_sentences(self) -> impl Iterator<Item = String> {
        self.0.into_iter().map(|(decision, Group { rows, examples })| {
            let count = match rows {
                1 => String::new(),
                rows if rows as usize == examples.len() => format!("{rows} rows, "),
                rows => format!("{rows} rows, such as "),
            };
            let examples: Vec<_> =
                examples.iter().map(|(value, row)| format!("“{value}” in row {row}")).collect();
            format!("{}: {count}{}.", decision.sentence(), examples.join(", "))
        })
    }
}
