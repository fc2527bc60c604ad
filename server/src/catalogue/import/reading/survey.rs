//! A first pass, for what only the whole file can tell.

use std::ops::ControlFlow;

use model::{
    catalogue::DecimalMark,
    import::{Column, ImportField, Problem, Report, glimpse},
};

use super::{headings::Dialect, layout::Layout, woocommerce::Parents};
use crate::{
    catalogue::import::MOST_ROWS,
    sheet::{Cell, Row, Source},
};

pub struct Survey {
    pub last_row: u32,
    /// The one that the prices and counts show, if they all agree.
    pub decimal_mark: Option<DecimalMark>,
    pub parents: Parents,
    /// How many cells the shortest row has.
    narrowest: usize,
}

impl Survey {
    pub fn of(
        source: &mut dyn Source,
        layout: &Layout,
        report: &mut Report,
    ) -> Result<Self, Problem> {
        let mut survey = Self {
            last_row: 0,
            decimal_mark: None,
            parents: Parents::default(),
            narrowest: usize::MAX,
        };
        let amounts = [ImportField::Price, ImportField::Stock].map(|field| layout.column(field));
        let (mut count, mut marks) = (0, Vec::new());
        let outcome = layout.each_row(source, &mut |row| {
            (count, survey.last_row) = (count + 1, row.number);
            survey.narrowest = survey.narrowest.min(row.cells.len());
            for &column in amounts.iter().flatten() {
                if let Some(Cell::Text(amount)) = row.cells.get(column) {
                    marks
                        .extend(DecimalMark::shown_by(amount).filter(|mark| !marks.contains(mark)));
                }
            }
            if layout.dialect == Dialect::WooCommerce {
                survey.parents.note(layout, &row);
            }
            if layout.separator.is_none() {
                note_headless_columns(layout, &row, report);
            }
            if count > MOST_ROWS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        outcome.map_err(|problem| with_heading(layout, problem))?;
        if count > MOST_ROWS {
            return Err(Problem::of_file("A file can have 2,000,000 rows. Split it."));
        }
        survey.decimal_mark = marks.first().copied().filter(|_| marks.len() == 1);
        Ok(survey)
    }

    /// In text, a separator that was not quoted moves every later cell into the wrong column.
    pub fn misalignment(&self, layout: &Layout, row: &Row) -> Option<Problem> {
        let separator = layout.separator?;
        let (cells, headings) = (row.cells.len(), layout.header.cells.len());
        let named = (0..headings)
            .rfind(|&column| !layout.header.text(column).is_empty())
            .map_or(headings, |last| last + 1);
        let stray = row.cells.iter().skip(headings).find(|cell| !cell.is_blank());
        if stray.is_some() || cells > headings.max(self.narrowest) {
            let cause = format!(
                "This row has {cells} cells, under {named} headings. Put quotes round a cell that holds “{}”.",
                separator.escape_debug()
            );
            return Some(Problem::of_row(row.number, cause));
        }
        // An unclosed quote that a later one happens to close.
        let column = layout.column(ImportField::Name).filter(|&column| {
            let text = row.text(column);
            text.contains(['\n', '\r']) && text.matches(separator).count() + 1 >= headings
        })?;
        Some(Problem::of_cell(
            row.number,
            &layout.heading(column),
            row.text(column),
            "This cell runs on into the next row. Is a quote not closed?",
        ))
    }
}

fn note_headless_columns(layout: &Layout, row: &Row, report: &mut Report) {
    for column in report.columns.len()..row.cells.len() {
        let (heading, example) = (layout.heading(column), glimpse(row.text(column)));
        report.columns.push(Column { heading, example, field: None, is_used: false });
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
