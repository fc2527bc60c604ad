use model::{
    catalogue::DecimalMark,
    import::{Column, DetailsFormat, ImportField, ImportOptions, Report},
};

use crate::prelude::*;

const ENCODINGS: [(&str, &str); 13] = [
    ("", mark!("As detected")),
    ("utf-8", "UTF-8"),
    ("windows-1252", mark!("Western (Windows)")),
    ("macintosh", mark!("Western (Mac)")),
    ("windows-1250", mark!("Central European")),
    ("windows-1251", mark!("Cyrillic")),
    ("windows-1253", mark!("Greek")),
    ("windows-1254", mark!("Turkish")),
    ("windows-1257", mark!("Baltic")),
    ("shift_jis", mark!("Japanese")),
    ("gb18030", mark!("Chinese, simplified")),
    ("big5", mark!("Chinese, traditional")),
    ("euc-kr", mark!("Korean")),
];

/// What a column's `<select>` holds for one that is left out.
pub const IGNORE: &str = "ignore";

pub fn is_ignored(ignored: &[String], place: usize, column: &Column) -> bool {
    ignored.contains(&format!("#{}", place + 1)) || ignored.contains(&column.heading)
}

pub fn choice_for(column: &Column, is_ignored: bool) -> &'static str {
    column.field.map_or(if is_ignored { IGNORE } else { "" }, ImportField::as_str)
}

/// How the file is read. `choices::read` takes these fields.
#[component]
pub fn Columns(report: Report, options: ImportOptions) -> impl IntoView {
    let Report { read_as, sheets, columns, .. } = report;
    let (used, unused): (Vec<_>, Vec<_>) =
        columns.into_iter().enumerate().partition(|(_, column)| column.field.is_some());
    let rows = |columns: Vec<(usize, Column)>| {
        let row = |(place, column)| view! { <Row place is_ignored=is_ignored(&options.ignored, place, &column) column /> };
        columns.into_iter().map(row).collect_view()
    };
    let (others, are_few) =
        (t!("Other columns ({count})", count = unused.len()), unused.len() <= 4 || used.is_empty());
    let (used, unused) = (rows(used), (!unused.is_empty()).then(|| rows(unused)));
    let detected = || [(String::new(), t!("As detected").to_owned())].into_iter();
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
        let encodings =
            ENCODINGS.map(|(value, text)| (value.to_owned(), translate(text).to_owned()));
        view! { <Select name="encoding" label=t!("Encoding") options=encodings.into() value=options.encoding /> }
    } else {
        view! { <Select name="sheet" label=t!("Sheet" as "of a spreadsheet") options=detected().chain(same_text(&sheets)).collect() value=options.sheet /> }
    };
    view! {
        <Panel title=t!("Columns") about=t!("Rows are matched with products by number.")>
            {(!read_as.is_empty()).then(|| view! { <p class="muted">{t!("Read as {format}.", format = read_as)}</p> })}
            <ul class="rows columns">{used}</ul>
            {unused.map(|unused| view! { <details open=are_few><summary>{others}</summary><ul class="rows columns">{unused}</ul></details> })}
            <div class="field-row">
                {source}
                <Field
                    name="header_row"
                    label=t!("Row of headings")
                    inputmode="numeric"
                    value=options.header_row.map(|row| row.to_string())
                    hint=t!("Blank to detect it; 0 if there is none.")
                />
            </div>
            <div class="field-row">
                <Select name="decimal_mark" label=t!("Decimal mark") options=marks value=options.decimal_mark.map(|mark| mark.to_string()) />
                <Select name="details_format" label=t!("Details are in") options=formats
                    value=options.details_format.map(|format| format.to_string()) />
            </div>
            <Checkbox name="clear_blanks" label=t!("A blank cell clears the stored value") checked=options.clear_blanks />
            <Checkbox name="skip_bad_rows" label=t!("Skip the wrong rows, and import the rest") checked=options.skip_bad_rows />
            <Checkbox name="fetch_pictures" label=t!("Fetch the pictures that the file links to") checked=options.fetch_pictures />
            <Submit class="button">{t!("Check again")}</Submit>
        </Panel>
    }
}

#[component]
fn Row(place: usize, is_ignored: bool, column: Column) -> impl IntoView {
    let (form, name) = (use_form(), format!("column-{place}"));
    let chosen =
        untrack(|| form.value(&name)).unwrap_or_else(|| choice_for(&column, is_ignored).to_owned());
    let fields = ImportField::ALL.iter().map(|&field| (field.as_str(), field.description()));
    let otherwise = if column.is_used && column.field.is_none() && column.attribute.is_none() {
        t!("Read with the others")
    } else {
        t!("An attribute")
    };
    let options = [("", otherwise), (IGNORE, t!("Not used"))].into_iter().chain(fields);
    let options = options.map(
        |(value, text)| view! { <option value=value selected={chosen == value}>{text}</option> },
    );
    view! {
        <li>
            <div>
                <label for=name.clone()><strong><bdi>{column.heading}</bdi></strong></label>
                <p class="muted"><bdi>{column.example}</bdi></p>
            </div>
            <select id=name.clone() name=name.clone()>{options.collect_view()}</select>
        </li>
    }
}
