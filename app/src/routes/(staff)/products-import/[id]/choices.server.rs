use std::collections::BTreeMap;

use model::import::{Import, ImportField, ImportOptions};

use crate::prelude::*;

/// The options that the page's form asks for.
pub fn read(form: &FormData, import: Import) -> Result<ImportOptions> {
    let filled = |field| Some(form.text(field).trim().to_owned()).filter(|text| !text.is_empty());
    let Ok(header_row) = filled("header_row").map(|row| row.parse()).transpose() else {
        return fail(422, [("header_row", "Enter a row's number.")]);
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
    };
    let shown = import.report.map(|report| report.columns).unwrap_or_default();
    let chosen: Vec<Option<ImportField>> =
        (0..shown.len()).map(|place| form.text(&format!("column-{place}")).parse().ok()).collect();
    if shown.iter().map(|column| column.field).eq(chosen.iter().copied()) {
        // Another sheet or row of headings has other columns, which are guessed afresh.
        if (&options.sheet, options.header_row) == (&earlier.sheet, earlier.header_row) {
            options.columns = earlier.columns;
        }
        return Ok(options);
    }
    for &field in ImportField::ALL {
        // With no column for it before or now, sections' titles go on giving the category.
        let fields = shown.iter().map(|column| &column.field).chain(&chosen);
        let is_unmentioned =
            !earlier.columns.contains_key(&field) && fields.flatten().all(|&own| own != field);
        if field == ImportField::Category && is_unmentioned {
            continue;
        }
        let mut places = (1..).zip(&chosen).filter(|(_, own)| **own == Some(field));
        options
            .columns
            .insert(field, places.next().map(|(place, _)| format!("#{place}")).unwrap_or_default());
        if places.next().is_some() {
            return Err(Failure::new(422)
                .message(format!("Only one column can be “{}”.", field.description()))
                .into());
        }
    }
    Ok(options)
}
