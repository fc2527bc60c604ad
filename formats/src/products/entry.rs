//! One product's cells, as the values that they stand for.

use model::{
    Invalid,
    catalogue::{
        DecimalMark, Price, ProductChanges, ProductName, ProductNumber, ProductRules, Status, Stock,
    },
    import::{ImportField, Problem},
};

use super::{
    cells::Cells,
    currency,
    damage::{self, LOST_DIGITS, SPREADSHEET_ERRORS},
    headings::Dialect,
    html,
    layout::Layout,
};
use crate::sheet::{Cell, formula_guard, without_float_noise};

#[derive(Debug, Default)]
pub struct Entry {
    pub row: u32,
    pub number: Option<ProductNumber>,
    pub changes: ProductChanges,
    /// The description, in a file that has no column of names.
    pub name_if_new: Option<ProductName>,
    /// The details before they were converted from HTML. If they are stored like that, they stay.
    pub unconverted: Option<String>,
    pub problems: Vec<Problem>,
    /// Problems only if the product is new, or the field would change.
    pub doubts: Vec<(ImportField, Problem)>,
}

pub struct Interpreter<'a> {
    pub layout: &'a Layout,
    pub rules: &'a ProductRules,
    pub clears_blanks: bool,
    pub price_mark: Option<DecimalMark>,
    pub stock_mark: Option<DecimalMark>,
    pub has_formula_guards: bool,
}

impl Entry {
    pub fn wrong(problem: Problem) -> Self {
        Self { row: problem.row.unwrap_or_default(), problems: vec![problem], ..Self::default() }
    }
}

impl Interpreter<'_> {
    pub fn entry(&self, cells: Cells) -> Entry {
        use ImportField::*;
        let mut row = Reading {
            interpreter: self,
            entry: Entry { row: cells.row, ..Entry::default() },
            cells,
        };
        let mut unconverted = None;
        let number = row.read(Number, |cell| self.code(cell));
        let changes = ProductChanges {
            name: row.read(Name, |cell| self.text(cell).parse()).flatten(),
            details: row
                .read_or_clear(Details, |cell| {
                    let text = self.text(cell);
                    let is_html = self.layout.dialect != Dialect::Own && html::is_html(text);
                    unconverted = is_html.then(|| text.replace("\r\n", "\n"));
                    if is_html { html::to_markdown(text)?.parse() } else { text.parse() }
                })
                .and_then(|details| details.or_else(|| "".parse().ok())),
            price: row.read_or_clear(Price, |cell| self.price(cell)).map(Option::flatten),
            stock: row.read_or_clear(Stock, |cell| self.stock(cell)).map(Option::flatten),
            status: row.read(Status, |cell| status(self.text(cell))).flatten(),
            category: row.read_or_clear(Category, |cell| self.text(cell).parse()),
            variant_of: row.read_or_clear(VariantOf, |cell| self.code(cell)),
            ..ProductChanges::default()
        };
        row.read(Currency, |cell| self.currency(cell.text()));
        match &number {
            Some(None) => {
                row.entry.problems.push(row.problem(Number, "This row has no product number."))
            }
            Some(Some(number)) => {
                if let Some(cause) =
                    damage::to_code(number.as_str()).or(self.rules.allow(number).err())
                {
                    row.doubt(Number, &cause.to_string());
                }
            }
            None => {}
        }
        let description = changes.details.as_ref().filter(|_| self.layout.column(Name).is_none());
        let name_if_new = description
            .filter(|text| !text.as_str().contains('\n'))
            .and_then(|text| text.as_str().parse().ok());
        if row.cells.text(Name).is_empty() && name_if_new.is_none() {
            let cause = match self.layout.column(Name) {
                Some(_) => "A new product needs a name.",
                None => {
                    "A new product needs a name, and no column holds one. Choose a column (--column name=HEADING)."
                }
            };
            row.doubt(Name, cause);
        }
        Entry { number: number.flatten(), changes, name_if_new, unconverted, ..row.entry }
    }

    fn text<'c>(&self, cell: &'c Cell) -> &'c str {
        let text = cell.text();
        if !self.has_formula_guards {
            return text;
        }
        // `="00417"` is how some programs keep a spreadsheet from dropping zeros.
        let quoted = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
        let quoted =
            quoted.filter(|inside| self.layout.separator.is_some() && !inside.contains('"'));
        quoted.unwrap_or_else(|| formula_guard::remove(text))
    }

    fn code(&self, cell: &Cell) -> Result<ProductNumber, Invalid> {
        if cell.has_lost_digits() {
            Err(Invalid::new(LOST_DIGITS))
        } else {
            self.text(cell).parse()
        }
    }

    /// Written so that it reads one way, if anything settles it.
    fn amount(&self, cell: &Cell, mark: Option<DecimalMark>) -> String {
        let (text, mark) = match cell {
            Cell::Number { amount, .. } => (&**amount, Some(DecimalMark::Point)),
            _ => (self.text(cell), mark),
        };
        // Programs print `1.25E+01`, and the same noise that workbooks hold.
        let is_float = text
            .split_once('.')
            .is_some_and(|(_, decimals)| decimals.len() > 9 || decimals.contains(['e', 'E']));
        match (text.parse().ok().filter(|&value: &f64| is_float && value < 1e6), mark) {
            (Some(value), _) => DecimalMark::Point.settle(&without_float_noise(value)),
            (None, Some(mark)) => mark.settle(text),
            (None, None) => text.to_owned(),
        }
    }

    fn price(&self, cell: &Cell) -> Result<Option<Price>, Invalid> {
        let own = &self.rules.currency;
        if let Cell::Number { unit, .. } = cell
            && let Some(other) = currency::foreign_in(unit, own)
        {
            return Err(Invalid::new(format!(
                "The spreadsheet shows this in {other}, and the catalogue's prices are in {}.",
                own.code
            )));
        }
        let amount = self.amount(cell, self.price_mark);
        let parse = |amount: &str| Price::parse(amount, own);
        parse(&amount).map_err(|invalid| {
            ambiguity(&amount, |amount| parse(amount).is_ok()).unwrap_or(invalid)
        })
    }

    fn stock(&self, cell: &Cell) -> Result<Option<Stock>, Invalid> {
        let amount = self.amount(cell, self.stock_mark);
        let unclear = ambiguity(&amount, |amount| Stock::parse(amount).is_ok());
        // What is sold by the metre is counted as `2.500` or `2,500`, so the mark must be one for thousands.
        let is_for_thousands = match self.price_mark {
            Some(mark) => mark.settle(&amount).len() <= amount.len(),
            None => self.layout.separator == Some(',') && !amount.contains('.'),
        };
        match (Stock::parse(&amount), unclear) {
            (Ok(count), _) if is_for_thousands => Ok(count),
            (_, Some(unclear)) => Err(unclear),
            (outcome, None) => outcome,
        }
    }

    fn currency(&self, text: &str) -> Result<(), Invalid> {
        let own = &self.rules.currency;
        if text.eq_ignore_ascii_case(&own.code) || text == own.symbol {
            return Ok(());
        }
        Err(Invalid::new(format!("The catalogue's prices are in {}.", own.code)))
    }
}

struct Reading<'a> {
    interpreter: &'a Interpreter<'a>,
    cells: Cells,
    entry: Entry,
}

impl Reading<'_> {
    /// `None` if the cell is absent or wrong, and `Some(None)` if it is blank.
    fn read<T>(
        &mut self,
        field: ImportField,
        parse: impl FnOnce(&Cell) -> Result<T, Invalid>,
    ) -> Option<Option<T>> {
        let parsed = match self.cells.get(field)? {
            cell if cell.is_blank() => return Some(None),
            Cell::Unusable { cause, .. } => Err(Invalid::new(*cause)),
            cell => parse(cell),
        };
        match &parsed {
            Err(invalid) => self.entry.problems.push(self.problem(field, &invalid.to_string())),
            Ok(_) if SPREADSHEET_ERRORS.contains(&self.cells.text(field)) => {
                self.doubt(field, Cell::FORMULA_ERROR)
            }
            Ok(_) if self.cells.text(field).contains(char::REPLACEMENT_CHARACTER) => {
                self.doubt(field, "A letter here was lost when the file was saved in the wrong encoding. Enter it again.");
            }
            Ok(_) => {}
        }
        parsed.ok().map(Some)
    }

    /// As [`Self::read`], but a blank is `None` too unless blanks clear.
    fn read_or_clear<T>(
        &mut self,
        field: ImportField,
        parse: impl FnOnce(&Cell) -> Result<T, Invalid>,
    ) -> Option<Option<T>> {
        self.read(field, parse).filter(|value| value.is_some() || self.interpreter.clears_blanks)
    }

    fn doubt(&mut self, field: ImportField, cause: &str) {
        self.entry.doubts.push((field, self.problem(field, cause)));
    }

    fn problem(&self, field: ImportField, cause: &str) -> Problem {
        let layout = self.interpreter.layout;
        match layout.column(field) {
            Some(column) => Problem::of_cell(
                self.cells.row,
                &layout.heading(column),
                self.cells.text(field),
                cause,
            ),
            None => Problem::of_row(self.cells.row, cause),
        }
    }
}

fn ambiguity(amount: &str, is_valid: impl Fn(&str) -> bool) -> Option<Invalid> {
    let is_ambiguous = DecimalMark::is_needed_for(amount)
        && DecimalMark::ALL.iter().any(|mark| is_valid(&mark.settle(amount)));
    is_ambiguous.then(|| {
        Invalid::new(
            "This is ambiguous: its mark may be for thousands or for decimals, and nothing else in the column settles it. \
             Choose the decimal mark (--decimal-mark point, or --decimal-mark comma).",
        )
    })
}

pub fn status(word: &str) -> Result<Status, Invalid> {
    match &*word.to_lowercase() {
        "published" | "publish" | "active" | "enabled" | "live" | "visible" | "yes" | "y"
        | "true" | "1" => Ok(Status::Published),
        "draft" | "unpublished" | "inactive" | "disabled" | "archived" | "unlisted" | "private"
        | "pending" | "hidden" | "no" | "n" | "false" | "0" | "-1" | "2" => Ok(Status::Draft),
        _ => Err(Invalid::new(
            "The status is published or draft. If this column is something else, leave it out (--column status=).",
        )),
    }
}
