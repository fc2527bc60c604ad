//! Where in a file the products are: which sheet or separator, which row of headings, which columns.

use std::{cmp::Reverse, collections::BTreeMap, ops::ControlFlow};

use model::{
    catalogue::Currency,
    import::{Column, ImportField, ImportOptions, Problem, Report, glimpse},
};

use super::headings::{self, Dialect, SHOPIFY_HANDLE};
use crate::{
    catalogue::export::MORE_DETAILS,
    sheet::{Row, Source, Visit},
};

/// The headings are looked for in this many rows that are not blank.
const HEAD: usize = 50;
const MOST_SHEETS_TRIED: usize = 20;
const HAS_NUMBER: usize = ImportField::ALL.len();

pub struct Layout {
    table: usize,
    pub separator: Option<char>,
    /// Row 0 if the file has no headings.
    pub header: Row,
    pub dialect: Dialect,
    /// The columns that a long description goes on in.
    pub more_details: Vec<usize>,
    keys: Vec<String>,
    columns: BTreeMap<ImportField, usize>,
}

impl Layout {
    /// Fills in what `report` says of the file even if it then fails, so that someone can choose otherwise.
    pub fn find(
        source: &mut dyn Source,
        options: &ImportOptions,
        report: &mut Report,
    ) -> Result<Self, Problem> {
        let tables = source.tables();
        report.sheets = tables.iter().filter_map(|table| table.sheet.clone()).collect();
        let (table, head) = choose_table(source, options)?;
        report.read_as = tables[table].description.clone();
        report.notes.extend(source.caveat());
        let header = choose_header(&head, options)?;
        let keys: Vec<_> = header.cells.iter().map(|cell| headings::key(cell.text())).collect();
        let (separator, dialect) = (tables[table].separator, Dialect::of(&keys));
        let mut layout = Self {
            table,
            separator,
            header,
            dialect,
            more_details: Vec::new(),
            keys,
            columns: BTreeMap::new(),
        };
        let more_details = MORE_DETAILS.iter().filter(|_| dialect == Dialect::Own);
        layout.more_details =
            more_details.filter_map(|heading| layout.named(&headings::key(heading))).collect();
        let mapped = layout.map_columns(options);
        layout.describe(&head, report);
        mapped.map(|()| layout)
    }

    pub fn column(&self, field: ImportField) -> Option<usize> {
        self.columns.get(&field).copied()
    }

    /// The column of the first of these keys, which have spaces between.
    pub fn named(&self, keys: &str) -> Option<usize> {
        keys.split(' ').find_map(|wanted| self.keys.iter().position(|key| key == wanted))
    }

    /// How many columns there are, up to the last that has a heading.
    pub fn named_width(&self) -> usize {
        let width = self.keys.len();
        (0..width)
            .rfind(|&column| !self.header.text(column).is_empty())
            .map_or(width, |last| last + 1)
    }

    pub fn heading(&self, column: usize) -> String {
        let text = glimpse(self.header.text(column));
        if text.is_empty() { format!("#{}", column + 1) } else { text }
    }

    /// The rows below the headings, without any that repeat them.
    pub fn each_row(&self, source: &mut dyn Source, visit: &mut Visit) -> Result<(), Problem> {
        source.read(self.table, &mut |row| {
            let is_header = self.header.number > 0
                && (0..self.keys.len()).all(|at| row.text(at) == self.header.text(at));
            if row.number <= self.header.number || is_header {
                ControlFlow::Continue(())
            } else {
                visit(row)
            }
        })
    }

    /// Refuses a heading such as `Price (EUR)` in a catalogue of dollars.
    pub fn check_currency(&self, own: &Currency) -> Result<(), Problem> {
        let Some(heading) = self.column(ImportField::Price).map(|column| self.heading(column))
        else {
            return Ok(());
        };
        match currency_in(&heading) {
            Some(other)
                if !other.eq_ignore_ascii_case(&own.code) && !own.symbol.contains(other) =>
            {
                Err(Problem::of_file(format!(
                    "The column “{heading}” is in {other}, and the catalogue's prices are in {}.",
                    own.code
                )))
            }
            _ => Ok(()),
        }
    }

    fn map_columns(&mut self, options: &ImportOptions) -> Result<(), Problem> {
        let mut outcome = Ok(());
        let (chosen, guessed): (Vec<ImportField>, Vec<_>) =
            ImportField::ALL.iter().partition(|field| options.columns.contains_key(field));
        for field in chosen.into_iter().chain(guessed) {
            let column = match options.columns.get(&field).map(|choice| choice.trim()) {
                Some("") => Ok(None),
                Some(choice) => self.chosen(field, choice).map(Some),
                None => self.guessed(field),
            };
            match column {
                Ok(column) => self.columns.extend(column.map(|column| (field, column))),
                Err(problem) => outcome = outcome.and(Err(problem)),
            }
        }
        if self.column(ImportField::Number).is_none() && self.dialect != Dialect::Shopify {
            let cause = "No column holds the product number. Head one Number or SKU, or choose one (--column number=HEADING).";
            return outcome.and(Err(Problem::of_file(cause)));
        }
        outcome
    }

    fn chosen(&self, field: ImportField, choice: &str) -> Result<usize, Problem> {
        let place =
            choice.strip_prefix('#').and_then(|place| place.parse::<usize>().ok()?.checked_sub(1));
        let matching = |column: &usize| {
            place.map_or_else(
                || self.keys[*column] == headings::key(choice),
                |place| place == *column,
            )
        };
        self.only(field, (0..self.keys.len()).filter(matching))?.ok_or_else(|| {
            Problem::of_file(format!("There is no column “{choice}” to read the {field} from."))
        })
    }

    fn guessed(&self, field: ImportField) -> Result<Option<usize>, Problem> {
        let free: Vec<_> = (0..self.keys.len())
            .filter(|column| !self.columns.values().any(|taken| taken == column))
            .collect();
        let bare: Vec<_> = self.header.cells.iter().map(|cell| bare_key(cell.text())).collect();
        for wanted in self.dialect.keys_for(field) {
            for keys in [&self.keys, &bare] {
                if let Some(column) =
                    self.only(field, free.iter().copied().filter(|&column| keys[column] == wanted))?
                {
                    return Ok(Some(column));
                }
            }
        }
        Ok(None)
    }

    fn only(
        &self,
        field: ImportField,
        mut columns: impl Iterator<Item = usize>,
    ) -> Result<Option<usize>, Problem> {
        match (columns.next(), columns.next()) {
            (Some(first), Some(second)) => Err(Problem::of_file(format!(
                "The columns “{}” and “{}” could each hold the {field}. Choose one (--column {field}=#{}).",
                self.heading(first),
                self.heading(second),
                first + 1
            ))),
            (column, _) => Ok(column),
        }
    }

    fn describe(&self, head: &[Row], report: &mut Report) {
        let (system, helpers) = match self.dialect {
            Dialect::Shopify => (
                ", from Shopify",
                &[
                    SHOPIFY_HANDLE,
                    "option1value",
                    "option2value",
                    "option3value",
                    "published publishedononlinestore",
                ][..],
            ),
            Dialect::WooCommerce => (", from WooCommerce", &[][..]),
            Dialect::Own | Dialect::Plain => ("", &[][..]),
        };
        report.read_as += system;
        let helpers: Vec<_> = helpers
            .iter()
            .filter_map(|keys| self.named(keys))
            .chain(self.more_details.iter().copied())
            .collect();
        let (above, below): (Vec<_>, Vec<_>) =
            head.iter().partition(|row| row.number <= self.header.number);
        let describe = |column| {
            let field =
                self.columns.iter().find(|&(_, &own)| own == column).map(|(&field, _)| field);
            let example = below.iter().map(|row| row.text(column)).find(|text| !text.is_empty());
            Column {
                heading: self.heading(column),
                example: glimpse(example.unwrap_or_default()),
                field,
                is_used: field.is_some() || helpers.contains(&column),
            }
        };
        report.columns = (0..self.keys.len()).map(describe).collect();
        if let (None, Some(details)) =
            (self.column(ImportField::Name), self.column(ImportField::Details))
        {
            report.notes.push(format!(
                "No column holds names, so a new product is named after its “{}”.",
                self.heading(details)
            ));
        }
        if above.len() > 1 {
            report.notes.push(format!(
                "The headings are in row {}. The rows above it were not read.",
                self.header.number
            ));
        }
        if report.sheets.len() > 1 {
            let others = report.sheets.iter().enumerate().filter(|&(index, _)| index != self.table);
            let others: Vec<_> = others.map(|(_, name)| format!("“{name}”")).collect();
            report.notes.push(format!("Sheets that were not read: {}.", others.join(", ")));
        }
    }
}

/// A currency that a heading names after its first word.
fn currency_in(heading: &str) -> Option<&str> {
    // Many codes are also words, as `all` and `top` are.
    let in_any_case = [
        "eur", "usd", "gbp", "chf", "jpy", "sek", "nok", "dkk", "pln", "cad", "aud", "inr",
        "cents", "pence",
    ];
    heading.split([' ', '(', ')', '[', ']', '_', ',']).skip(1).find(|word| {
        let is_code =
            word.bytes().all(|byte| byte.is_ascii_uppercase()) && crate::db::currency(word).is_ok();
        is_code
            || matches!(*word, "€" | "£" | "¥" | "₹" | "$")
            || in_any_case.contains(&&*word.to_lowercase())
    })
}

/// Without a unit or a currency.
fn bare_key(heading: &str) -> String {
    let before_currency = currency_in(heading).and_then(|currency| heading.rsplit_once(currency));
    headings::key_without_unit(before_currency.map_or(heading, |(start, _)| start))
}

/// How many fields a row's cells would be the headings of. The number, without which nothing can be
/// done, counts for more than all the others.
fn score(row: &Row, options: &ImportOptions) -> usize {
    let keys: Vec<_> = row.cells.iter().map(|cell| headings::key(&glimpse(cell.text()))).collect();
    let bare: Vec<_> = row.cells.iter().map(|cell| bare_key(&glimpse(cell.text()))).collect();
    let dialect = Dialect::of(&keys);
    let has =
        |wanted: &str| !wanted.is_empty() && keys.iter().chain(&bare).any(|key| key == wanted);
    let is_there = |field: &&ImportField| {
        dialect.keys_for(**field).any(has)
            || options.columns.get(field).is_some_and(|choice| has(&headings::key(choice)))
    };
    let found: Vec<_> = ImportField::ALL.iter().filter(is_there).collect();
    found.len()
        + if found.len() > 1 && found.contains(&&ImportField::Number) { HAS_NUMBER } else { 0 }
}

fn width(row: &Row) -> usize {
    row.cells.iter().filter(|cell| !cell.is_blank()).count()
}

fn choose_table(
    source: &mut dyn Source,
    options: &ImportOptions,
) -> Result<(usize, Vec<Row>), Problem> {
    let tables = source.tables();
    let is_wanted = |&index: &usize| match (&options.sheet, &tables[index].sheet) {
        (Some(wanted), Some(name)) => wanted.trim().to_lowercase() == name.to_lowercase(),
        _ => true,
    };
    let mut best: Option<(_, _, Vec<Row>, Result<(), Problem>)> = None;
    for index in (0..tables.len()).filter(is_wanted).take(MOST_SHEETS_TRIED) {
        let mut head = Vec::new();
        let outcome = source.read(index, &mut |row| {
            let is_past_header = options.header_row.is_none_or(|header| row.number > header);
            if head.len() < HEAD || is_past_header || Some(row.number) == options.header_row {
                head.push(row);
            }
            if head.len() >= HEAD && is_past_header {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        let fields = head.iter().map(|row| score(row, options)).max();
        let merit = (fields, head.first().map(width), Reverse(index));
        if best.as_ref().is_none_or(|(best, ..)| merit > *best) {
            best = Some((merit, index, head, outcome));
        }
        if tables[index].sheet.is_some() && fields > Some(HAS_NUMBER) {
            break;
        }
    }
    match best {
        None => Err(Problem::of_file(format!(
            "There is no sheet “{}”.",
            options.sheet.as_deref().unwrap_or_default()
        ))),
        Some((.., head, outcome)) if head.is_empty() => {
            Err(outcome.err().unwrap_or_else(|| Problem::of_file("The file is empty.")))
        }
        // A fault further down is met again, when the columns are known.
        Some((_, index, head, _)) => Ok((index, head)),
    }
}

fn choose_header(head: &[Row], options: &ImportOptions) -> Result<Row, Problem> {
    let header = match options.header_row {
        Some(0) => Some(Row { number: 0, cells: Vec::new() }),
        Some(number) => head.iter().find(|row| row.number == number).cloned(),
        None => {
            let widest = head.iter().map(width).max().unwrap_or_default();
            // One known word is as likely to be a title, or a product's name.
            let merit = |row: &&Row| {
                (
                    Some(score(row, options)).filter(|&fields| fields > 1),
                    width(row) * 2 > widest,
                    Reverse(row.number),
                )
            };
            head.iter().max_by_key(merit).cloned()
        }
    };
    let mut header = header
        .ok_or_else(|| Problem::of_file("The row that was chosen for the headings is blank."))?;
    if header.number == 0 {
        header.cells.resize(
            head.iter().map(|row| row.cells.len()).max().unwrap_or_default(),
            Default::default(),
        );
    }
    Ok(header)
}
