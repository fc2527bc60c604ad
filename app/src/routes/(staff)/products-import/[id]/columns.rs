use model::{
    catalogue::DecimalMark,
    import::{Column, DetailsFormat, ImportField, ImportOptions, Report},
};

use crate::prelude::*;

const ENCODINGS: [(&str, &str); 13] = [
    ("", "As detected"),
    ("utf-8", "UTF-8"),
    ("windows-1252", "Western (Windows)"),
    ("macintosh", "Western (Mac)"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1257", "Baltic"),
    ("shift_jis", "Japanese"),
    ("gb18030", "Chinese, simplified"),
    ("big5", "Chinese, traditional"),
    ("euc-kr", "Korean"),
];

/// How the file is read. `choices::read` takes these fields.
#[component]
pub fn Columns(report: Report, options: ImportOptions) -> impl IntoView {
    let Report { read_as, sheets, columns, .. } = report;
    let (used, unused): (Vec<_>, Vec<_>) =
        columns.into_iter().enumerate().partition(|(_, column)| column.field.is_some());
    let rows = |columns: Vec<(usize, Column)>| {
        columns.into_iter().map(|(place, column)| view! { <Row place column /> }).collect_view()
    };
    let detected = || [(String::new(), "As detected".to_owned())].into_iter();
    let marks = detected()
        .chain(
            DecimalMark::ALL.iter().map(|mark| (mark.to_string(), mark.description().to_owned())),
        )
        .collect();
    let formats = DetailsFormat::ALL
        .iter()
        .map(|format| (format.to_string(), format.description().to_owned()));
    let formats = detected().chain(formats).collect();
    let source = if sheets.is_empty() {
        view! { <Select name="encoding" label="Encoding" options=ENCODINGS.map(|(value, text)| (value.into(), text.into())).into() value=options.encoding /> }
    } else {
        view! { <Select name="sheet" label="Sheet" options=detected().chain(same_text(&sheets)).collect() value=options.sheet /> }
    };
    let (others, are_few) =
        (format!("Other columns ({})", unused.len()), unused.len() <= 4 || used.is_empty());
    view! {
        <Panel title="Columns" about="Rows are matched with products by number.">
            {(!read_as.is_empty()).then(|| view! { <p class="muted">{format!("Read as {read_as}.")}</p> })}
            <ul class="rows columns">{rows(used)}</ul>
            {(!unused.is_empty()).then(|| view! { <details open=are_few><summary>{others}</summary><ul class="rows columns">{rows(unused)}</ul></details> })}
            <div class="field-row">
                {source}
                <Field name="header_row" label="Row of headings" inputmode="numeric" value=options.header_row.map(|row| row.to_string()) hint="Blank to detect it; 0 if there is none." />
            </div>
            <div class="field-row">
                <Select name="decimal_mark" label="Decimal mark" options=marks value=options.decimal_mark.map(|mark| mark.to_string()) />
                <Select name="details_format" label="Details are in" options=formats
                    value=options.details_format.map(|format| format.to_string()) />
            </div>
            <Checkbox name="clear_blanks" label="A blank cell clears the stored value" checked=options.clear_blanks />
            <Submit class="button">"Check again"</Submit>
        </Panel>
    }
}

#[component]
fn Row(place: usize, column: Column) -> impl IntoView {
    let (form, name) = (use_form(), format!("column-{place}"));
    let chosen = untrack(|| form.value(&name)).map_or(column.field, |value| value.parse().ok());
    let fields = ImportField::ALL.iter().map(|&field| view! { <option value=field.as_str() selected={chosen == Some(field)}>{field.description()}</option> });
    let otherwise =
        if column.is_used && column.field.is_none() { "Read with the others" } else { "Not used" };
    view! {
        <li>
            <div>
                <label for=name.clone()><strong><bdi>{column.heading}</bdi></strong></label>
                <p class="muted"><bdi>{column.example}</bdi></p>
            </div>
            <select id=name.clone() name=name.clone()><option value="">{otherwise}</option>{fields.collect_view()}</select>
        </li>
    }
}
