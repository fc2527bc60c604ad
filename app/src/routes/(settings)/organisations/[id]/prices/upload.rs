//! Agreed prices from a spreadsheet. The file is not kept: checking it and importing it each send it.

use model::import::Report;

use super::page::IMPORT;
use crate::prelude::*;

#[component]
pub fn Upload() -> impl IntoView {
    let (form, reply) = IMPORT.form_with_reply();
    let marks = [
        ("", "As the file shows"),
        ("point", "A point, as in 1,234.50"),
        ("comma", "A comma, as in 1.234,50"),
    ];
    let outcome = |(report, is_applied): (Report, bool)| {
        let sources = report
            .columns
            .iter()
            .filter_map(|column| Some(format!("the {} from “{}”", column.field?, column.heading)));
        let sources = Vec::from_iter(sources).join(", and ");
        view! {
            {(!sources.is_empty()).then(|| view! { <p class="callout">{format!("It took {sources}.")}</p> })}
            <ImportReport report title=if is_applied { "What it did" } else { "What it would do" } />
        }
    };
    view! {
        <Panel title="Import prices" about="A row for each product, with its number and the agreed price. CSV, XLSX, XLS or ODS, up to 20 MB.">
            <Form action=form multipart=true keep_values=true class="stack">
                <FormMessage />
                <FileField name="file" label="Spreadsheet" accept=".csv,.tsv,.txt,.xlsx,.xls,.ods,.json" />
                <Checkbox name="replace" label="End the agreed prices that the file does not have" />
                <details>
                    <summary>"How to read it"</summary>
                    <div class="field-row">
                        <Field name="number_column" label="Heading of the numbers" />
                        <Field name="price_column" label="Heading of the prices" />
                    </div>
                    <div class="field-row">
                        <Field name="sheet" label="Sheet" />
                        <Select name="decimal_mark" label="Decimal mark" options=marks.map(|(value, text)| (value.into(), text.into())).into() />
                    </div>
                </details>
                <div class="actions">
                    <Submit class="button">"Check the file"</Submit>
                    <button class="button primary" name="apply" value="true">"Import"</button>
                </div>
            </Form>
        </Panel>
        <div class="stack unless-empty" aria-live="polite">{move || reply.get().map(outcome)}</div>
    }
}

#[cfg(not(target_arch = "wasm32"))]
pub fn reading(form: &FormData) -> model::import::ImportOptions {
    use model::import::{ImportField, ImportOptions};
    let filled = |name| Some(form.text(name).trim().to_owned()).filter(|text| !text.is_empty());
    let columns = [(ImportField::Number, "number_column"), (ImportField::Price, "price_column")];
    ImportOptions {
        columns: columns
            .into_iter()
            .filter_map(|(field, name)| Some((field, filled(name)?)))
            .collect(),
        sheet: filled("sheet"),
        decimal_mark: form.text("decimal_mark").parse().ok(),
        ..ImportOptions::default()
    }
}
