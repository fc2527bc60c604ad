//! What was decided about cells that could have been read another way, gathered by kind.

use std::collections::BTreeMap;

use locale::{plural, t};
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
    Translation,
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
            Self::Withheld => t!("A product that the file does not show to the public is a draft"),
            Self::BorrowedNumber => t!("A product with no code is numbered from another column"),
            Self::MadeNumber => {
                t!("A product with no code is numbered after its name, so keep that as it is")
            }
            Self::SharedNumber => {
                t!("A code that an earlier product has was replaced with a number of its own")
            }
            Self::ShortenedNumber => t!("A number that would be over 64 characters was shortened"),
            Self::WholeNumber => t!("A code that was written with decimals was taken without them"),
            Self::NamedAfterProduct => t!("A new variant with no name is named after its product"),
            Self::Hundredths => {
                t!("A price was taken to be in hundredths, as that system stores it")
            }
            Self::Rounded => t!("A price with too many decimals was rounded"),
            Self::Oversold => t!("Stock below zero was taken as 0"),
            Self::NoneLeft => t!("A word for sold out was taken as 0"),
            Self::NoCount => t!("Stock that gives no count was taken as unknown"),
            Self::SaleEnds => t!("A sale has an end date, and Showroom will not end it by itself"),
            Self::SaleNotToday => {
                t!("A sale price that may not hold today was kept as an attribute instead")
            }
            Self::NoSaving => t!("A sale price above the price was kept as an attribute instead"),
            Self::SetAside(ImportField::SalePrice) => {
                t!("A sale price that is not clearly an amount was kept as an attribute instead")
            }
            Self::SetAside(ImportField::Barcode) => {
                t!(
                    "A barcode that is too long, or that a spreadsheet has rounded, was kept as an attribute instead"
                )
            }
            Self::SetAside(_) => {
                t!("A brand or tags that are too long or damaged were kept as an attribute instead")
            }
            Self::Unkept => {
                t!("An attribute was left out, as it is too long or is a formula with no result")
            }
            Self::Section => {
                t!("A section's title is no product, and gives the category of those below it")
            }
            Self::Remark => t!("A row with only a title or a remark was skipped"),
            Self::Total => t!("A total was skipped"),
            Self::Translation => t!(
                "Of a row for another store view, only the name and description were taken, as a translation"
            ),
            Self::OtherView => {
                t!("A row that repeats a product for another store view was skipped")
            }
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
            let (decision, has_all) = (decision.sentence(), rows as usize == examples.len());
            let examples = examples.iter().map(|(value, row)| t!("“{value}” in row {row}"));
            let examples = Vec::from_iter(examples).join(", ");
            match rows {
                1 => t!("{decision}: {examples}."),
                _ if has_all => plural!(
                    rows,
                    "{decision}: {count} row, {examples}.",
                    "{decision}: {count} rows, {examples}."
                ),
                _ => plural!(
                    rows,
                    "{decision}: {count} row, such as {examples}.",
                    "{decision}: {count} rows, such as {examples}."
                ),
            }
        })
    }
}
