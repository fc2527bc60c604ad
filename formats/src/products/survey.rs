//! A first pass, for what only the whole file can tell.

use std::{collections::BTreeSet, ops::ControlFlow};

use locale::{plural, t};
use model::{
    catalogue::DecimalMark,
    import::{Column, ImportField, Problem, Report, glimpse},
};

use super::{
    MOST_ROWS,
    details::Signs,
    dialects::{Origin, Part},
    families::Families,
    grouping::{Handles, Met},
    layout::Layout,
    numbering, sections,
    store_views::StoreViews,
};
use crate::sheet::{Cell, Row, Source};

#[derive(Default)]
pub struct Survey {
    pub last_row: u32,
    pub price_marks: Marks,
    pub stock_marks: Marks,
    pub has_price_with_decimals: bool,
    pub has_price_in_hundreds: bool,
    pub details: Signs,
    pub has_codes_with_decimals: bool,
    /// The status columns that have ticks in them.
    pub ticked: BTreeSet<usize>,
    /// The products that have a row for no store view in particular.
    pub in_default_view: Met,
    pub store_views: StoreViews,
    pub families: Families,
    /// For each column, whether it has a value.
    is_filled: Vec<bool>,
    /// The first of the shortest rows: how many cells it has, and its number.
    narrowest: Option<(usize, u32)>,
}

/// The decimal marks that a column's clear amounts show.
#[derive(Default)]
pub struct Marks(Vec<DecimalMark>);

impl Survey {
    pub fn of(
        source: &mut dyn Source,
        layout: &Layout,
        weighs_details: bool,
        report: &mut Report,
    ) -> Result<Self, Problem> {
        let (mut survey, mut handles, mut count, mut fault) =
            (Self::default(), Handles::default(), 0, None);
        let outcome = layout.each_row(source, &mut |row| {
            count += 1;
            survey.note(layout, &row);
            survey.note_examples(&row, report);
            if weighs_details {
                survey.details.note(layout.text(ImportField::Details, &row));
            }
            if layout.separator.is_none() {
                note_headless_columns(layout, &row, report);
            }
            if let Some(column) = layout.filled_column(ImportField::Number, &row) {
                report.columns[column].is_used = true;
            }
            fault = if count > MOST_ROWS {
                Some(Problem::of_file(t!("A file can have 2,000,000 rows. Split it.")))
            } else if let Err(cause) = survey.store_views.note(layout, &row) {
                Some(Problem::of_file(t!(
                    "The file's translations could not be put aside: {cause}"
                )))
            } else if layout.dialect.has_variants_as_rows() {
                handles.check(layout, &row).err()
            } else {
                None
            };
            if fault.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        outcome.map_err(|problem| with_heading(layout, problem))?;
        if let Some((cells, row)) = survey
            .narrowest
            .filter(|&(cells, _)| layout.separator.is_some() && cells < layout.named_width())
        {
            report.notes.push(plural!(
                cells,
                "Row {row} has only {count} cells. The missing ones were taken to be its last, and blank.",
                "Row {row} has only {count} cells. The missing ones were taken to be its last, and blank."
            ));
        }
        fault.map_or(Ok(()), Err)?;
        survey.is_filled.resize(report.columns.len(), false);
        for (column, _) in report.columns.iter_mut().zip(&survey.is_filled).filter(|(_, is)| !**is)
        {
            column.is_used &= column.attribute.take().is_none();
        }
        survey.families.find_parents(source, layout)?;
        Ok(survey)
    }

    fn note(&mut self, layout: &Layout, row: &Row) {
        self.last_row = row.number;
        if sections::title(layout, row).is_none() {
            self.narrowest =
                self.narrowest.into_iter().chain([(row.cells.len(), row.number)]).min();
        }
        for (field, Marks(marks)) in [
            (ImportField::Price, &mut self.price_marks),
            (ImportField::Stock, &mut self.stock_marks),
        ] {
            if let Some(Cell::Text(amount)) =
                layout.column(field).and_then(|column| row.cells.get(column))
            {
                marks.extend(DecimalMark::shown_by(amount).filter(|mark| !marks.contains(mark)));
            }
        }
        let (number, price) =
            (layout.text(ImportField::Number, row), layout.text(ImportField::Price, row));
        self.has_price_with_decimals |= price.contains(['.', ',']);
        self.has_price_in_hundreds |= price.len() > 2;
        self.has_codes_with_decimals |= numbering::has_real_decimals(number);
        let switches = layout.mapping.switches.iter();
        self.ticked
            .extend(switches.filter(|switch| switch.is_ticked(row)).map(|switch| switch.column));
        if !layout.parts(Part::View).is_empty() && layout.part_in(Part::View, row).is_empty() {
            self.in_default_view.insert(number);
        }
        self.families.note(layout, row);
    }

    fn note_examples(&mut self, row: &Row, report: &mut Report) {
        self.is_filled.resize(report.columns.len(), false);
        for (place, is_filled) in self.is_filled.iter_mut().enumerate() {
            if !*is_filled && !row.text(place).is_empty() {
                *is_filled = true;
                if report.columns[place].example.is_empty() {
                    report.columns[place].example = glimpse(row.text(place));
                }
            }
        }
    }

    /// In text, one separator or quote too many puts cells in the wrong column or row.
    pub fn misalignment(&self, layout: &Layout, row: &Row) -> Option<Problem> {
        let separator = layout.separator?;
        let (cells, headings, named) =
            (row.cells.len(), layout.header.cells.len(), layout.named_width());
        let is_stray = |column: usize| {
            let text = row.text(column);
            !text.is_empty()
                && (column >= headings
                    || (column == named && text.bytes().all(|byte| byte.is_ascii_digit())))
        };
        if (named..cells).any(is_stray)
            || cells > headings.max(self.narrowest.unwrap_or_default().0)
        {
            let separator = separator.escape_debug();
            let cause = plural!(
                named,
                "This row has {cells}, under {count} headings. Put quotes round a cell that holds “{separator}”.",
                "This row has {cells}, under {count} headings. Put quotes round a cell that holds “{separator}”.",
                cells = plural!(cells, "{count} cell", "{count} cells")
            );
            return Some(Problem::of_row(row.number, cause));
        }
        let column = (0..cells).find(|&column| {
            layout.dialect.origin != Origin::Showroom
                && holds_rows(row.text(column), separator, column, headings)
        })?;
        let cause = t!(
            "This cell runs on into the next row. Is a quote not closed? If it is meant so, put a space after each separator in it."
        );
        Some(Problem::of_cell(row.number, &layout.heading(column), row.text(column), cause))
    }
}

impl Marks {
    /// If there is one, and only one.
    pub fn agreed(&self) -> Option<DecimalMark> {
        self.0.first().copied().filter(|_| self.0.len() == 1)
    }
}

/// Whether a cell is what an unclosed quote leaves when a later row's quote happens to close it.
fn holds_rows(text: &str, separator: char, column: usize, headings: usize) -> bool {
    if !text.contains(separator) || !text.contains(['\n', '\r']) {
        return false;
    }
    let mut lines = text.split(['\n', '\r']);
    let first = lines.next().unwrap_or_default();
    let later: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
    let Some((last, whole)) = later.split_last() else { return false };
    // In prose a space follows.
    let count = |line: &str| {
        line.matches(separator).count() - line.matches(&format!("{separator} ")).count()
    };
    let begins_as_a_row = column + first.matches(separator).count() + 1 >= headings;
    (begins_as_a_row || !whole.is_empty())
        && count(last) == column.max(1)
        && whole.iter().all(|line| count(line) + 1 >= headings)
}

fn note_headless_columns(layout: &Layout, row: &Row, report: &mut Report) {
    for column in report.columns.len()..row.cells.len() {
        let (heading, example) = (layout.heading(column), glimpse(row.text(column)));
        report.columns.push(Column {
            heading,
            example,
            field: None,
            is_used: false,
            attribute: None,
        });
    }
}

/// The reader knows a column only by its place.
fn with_heading(layout: &Layout, problem: Problem) -> Problem {
    let place = problem
        .column
        .as_deref()
        .and_then(|column| column.strip_prefix('#')?.parse::<usize>().ok());
    Problem { column: place.map(|place| layout.heading(place - 1)), ..problem }
}
