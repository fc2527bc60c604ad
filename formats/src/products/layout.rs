//! Which of a file's columns holds which field.

use std::{collections::BTreeMap, ops::ControlFlow};

use model::{
    catalogue::Currency,
    import::{Column, ImportField, ImportOptions, Problem, Report, glimpse},
};

use super::{
    currency,
    headings::{self, Dialect},
    locate::{choose_header, choose_table, score},
    shop_columns::{shopify, woocommerce},
    writing::MORE_DETAILS,
};
use crate::sheet::{Row, Source, Visit};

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
        mapped?;
        if options.header_row.is_none() && score(&layout.header, options) == 0 {
            let row = layout.header.number;
            return Err(Problem::of_file(format!(
                "Row {row} has no known heading, and may be a product. Say that it holds the headings \
                 (--header-row {row}), or that the file has none (--header-row 0)."
            )));
        }
        Ok(layout)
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
        currency::foreign_in(&heading, own).map_or(Ok(()), |other| {
            Err(Problem::of_file(format!(
                "The column “{heading}” is in {other}, and the catalogue's prices are in {}.",
                own.code
            )))
        })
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
        let bare: Vec<_> =
            self.header.cells.iter().map(|cell| headings::bare_key(cell.text())).collect();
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
            Dialect::Shopify => (", from Shopify", &shopify::HELPERS[..]),
            Dialect::WooCommerce => (", from WooCommerce", &woocommerce::HELPERS[..]),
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
