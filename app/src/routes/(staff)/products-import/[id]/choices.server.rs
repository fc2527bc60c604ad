use std::collections::BTreeMap;

use model::import::{Import, ImportField, ImportOptions};

use super::columns::{IGNORE, choice_for, is_ignored};
use crate::prelude::*;

/// The options that the page's form asks for.
pub fn read(form: &FormData, import: Import) -> Result<ImportOptions> {
    let filled = |field| Some(form.text(field).trim().to_owned()).filter(|text| !text.is_empty());
    let Ok(header_row) = filled("header_row").map(|row| row.parse()).transpose() else {
        return fail(422, [("header_row", t!("Enter a row's number."))]);
    };
    let earlier = import.options;
    let mut options = ImportOptions {
        columns: BTreeMap::new(),
        clear_blanks: filled("clear_blanks").is_some(),
        decimal_mark: filled("decimal_mark").and_then(|mark| mark.parse().ok()),
        details_format: filled("details_format").and_then(|format| format.parse().ok()),
        encoding: filled("encoding"),
        sheet: filled("sheet"),
        header_row,
        ignored: Vec::new(),
        skip_bad_rows: filled("skip_bad_rows").is_some(),
        fetch_pictures: filled("fetch_pictures").is_some(),
    };
    let shown = import.report.map(|report| report.columns).unwrap_or_default();
    let choice = |place| form.text(&format!("column-{place}"));
    let is_as_shown = |(place, column)| {
        choice(place) == choice_for(column, is_ignored(&earlier.ignored, place, column))
    };
    if shown.iter().enumerate().all(is_as_shown) {
        // Another sheet or row of headings has other columns, which are guessed afresh.
        if (&options.sheet, options.header_row) == (&earlier.sheet, earlier.header_row) {
            (options.columns, options.ignored) = (earlier.columns, earlier.ignored);
        }
        return Ok(options);
    }
    let ignored = (0..shown.len()).filter(|&place| choice(place) == IGNORE);
    options.ignored = ignored.map(|place| format!("#{}", place + 1)).collect();
    let chosen: Vec<Option<ImportField>> =
        (0..shown.len()).map(|place| choice(place).parse().ok()).collect();
    for &field in ImportField::ALL {
        // With no column for it before or now, sections' titles go on giving the category, and the number the barcode.
        let fields = shown.iter().map(|column| &column.field).chain(&chosen);
        let is_unmentioned =
            !earlier.columns.contains_key(&field) && fields.flatten().all(|&own| own != field);
        if matches!(field, ImportField::Category | ImportField::Barcode) && is_unmentioned {
            continue;
        }
        let mut places = (1..).zip(&chosen).filter(|(_, own)| **own == Some(field));
        options
            .columns
            .insert(field, places.next().map(|(place, _)| format!("#{place}")).unwrap_or_default());
        if places.next().is_some() {
            return Err(Failure::new(422)
                .message(t!("Only one column can be “{field}”.", field = field.description()))
                .into());
        }
    }
    Ok(options)
}
