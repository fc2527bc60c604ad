//! Where in a file the products are: which sheet or separator, and which row of headings.

use std::{cmp::Reverse, ops::ControlFlow};

use locale::t;
use model::import::{ImportField, ImportOptions, Problem};

use super::{
    candidates, dialects,
    heading::{self, Heading},
};
use crate::sheet::{Row, Source};

/// The headings are looked for in this many rows that are not blank.
const HEAD: usize = 50;
const MOST_SHEETS_TRIED: usize = 20;
const HAS_NUMBER: usize = ImportField::ALL.len();

/// How many fields a row's cells would be the headings of. The number, without which nothing can be
/// done, counts for more than all the others.
pub fn score(row: &Row, options: &ImportOptions) -> usize {
    let headings: Vec<_> = row.cells.iter().map(|cell| Heading::of(cell.text())).collect();
    let dialect = dialects::recognise(&headings);
    let has = |wanted: &str| {
        !wanted.is_empty() && headings.iter().any(|own| own.key == wanted || own.bare == wanted)
    };
    let is_there = |field: &&ImportField| {
        !candidates::by_heading(dialect, **field, &headings).is_empty()
            || options.columns.get(field).is_some_and(|choice| has(&heading::key(choice)))
    };
    let found: Vec<_> = ImportField::ALL
        .iter()
        .filter(|field| !candidates::EXTRAS.contains(field))
        .filter(is_there)
        .collect();
    found.len()
        + if found.len() > 1 && found.contains(&&ImportField::Number) { HAS_NUMBER } else { 0 }
}

fn width(row: &Row) -> usize {
    row.filled().count()
}

/// The likeliest of a file's sheets or separators, with its first rows.
pub fn choose_table(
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
        None => Err(Problem::of_file(t!(
            "There is no sheet “{sheet}”.",
            sheet = options.sheet.as_deref().unwrap_or_default()
        ))),
        Some((.., head, outcome)) if head.is_empty() => {
            Err(outcome.err().unwrap_or_else(|| Problem::of_file(t!("The file is empty."))))
        }
        // A fault further down is met again, when the columns are known.
        Some((_, index, head, _)) => Ok((index, head)),
    }
}

pub fn choose_header(head: &[Row], options: &ImportOptions) -> Result<Row, Problem> {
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
    let mut header = header.ok_or_else(|| {
        Problem::of_file(t!("The row that was chosen for the headings is blank."))
    })?;
    if header.number == 0 {
        header.cells.resize(
            head.iter().map(|row| row.cells.len()).max().unwrap_or_default(),
            Default::default(),
        );
    }
    Ok(header)
}
