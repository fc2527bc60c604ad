//! Agreed prices from a spreadsheet. The file is not kept: checking it and importing it each send it.

use model::import::{Column, ImportField, Report};

use super::page::IMPORT;
use crate::prelude::*;

#[component]
pub fn Upload() -> impl IntoView {
    let (form, reply) = IMPORT.form_with_reply();
    let marks = [
        ("", t!("As the file shows")),
        ("point", t!("A point, as in 1,234.50")),
        ("comma", t!("A comma, as in 1.234,50")),
    ];
    let outcome = |(report, is_applied): (Report, bool)| {
        let sources = report.columns.iter().filter_map(source);
        let sources = sources.reduce(|first, last| t!("{first}, and {last}"));
        view! {
            {sources.map(|sources| view! { <p class="callout">{t!("It took {sources}.")}</p> })}
            <ImportReport report title=if is_applied { t!("What it did") } else { t!("What it would do") } />
        }
    };
    view! {
        <Panel
            title=t!("Import prices")
            about=t!("A row for each product, with its number and the agreed price. CSV, XLSX, XLS or ODS, up to 20 MB.")
        >
            <Form action=form multipart=true keep_values=true class="stack">
                <FormMessage />
                <FileField name="file" label=t!("Spreadsheet") accept=".csv,.tsv,.txt,.xlsx,.xls,.ods,.json" />
                <Checkbox name="replace" label=t!("End the agreed prices that the file does not have") />
                <details>
                    <summary>{t!("How to read it")}</summary>
                    <div class="field-row">
                        <Field name="number_column" label=t!("Heading of the numbers") />
                        <Field name="price_column" label=t!("Heading of the prices") />
                    </div>
                    <div class="field-row">
                        <Field name="sheet" label=t!("Sheet" as "of a spreadsheet") />
                        <Select
                            name="decimal_mark"
                            label=t!("Decimal mark")
                            options=marks.map(|(value, text)| (value.into(), text.into())).into()
                        />
                    </div>
                </details>
                <div class="actions">
                    <Submit class="button">{t!("Check the file")}</Submit>
                    <button class="button primary" name="apply" value="true">{t!("Import")}</button>
                </div>
            </Form>
        </Panel>
        <div class="stack unless-empty" aria-live="polite">{move || reply.get().map(outcome)}</div>
    }
}

fn source(Column { field, heading, .. }: &Column) -> Option<String> {
    match (*field)? {
        ImportField::Number => Some(t!("the number from “{heading}”" as "listed after It took")),
        ImportField::Price => Some(t!("the price from “{heading}”" as "listed after It took")),
        ImportField::Currency => {
            Some(t!("the currency from “{heading}”" as "listed after It took"))
        }
        _ => None,
    }
}

#[cfg(not(target_arch = "wasm32"))]
pub fn reading(form: &FormData) -> model::import::ImportOptions {
    use model::import::ImportOptions;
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
