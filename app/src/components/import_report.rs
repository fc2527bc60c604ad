use model::import::{Problem, Report, Sample};

use crate::prelude::*;

#[component]
pub fn ImportReport(
    /// The import's, whose skipped rows can be downloaded.
    #[prop(optional)]
    id: kit::Uuid,
    report: Report,
    title: &'static str,
) -> impl IntoView {
    let faults = match report.skipped {
        0 => (t!("Wrong" as "number of rows"), report.wrong, true),
        skipped => (t!("Skipped" as "number of rows"), skipped, true),
    };
    let counts = [
        (t!("New" as "number of rows"), report.new, false),
        (t!("Changed" as "number of rows"), report.changed, false),
        (t!("Unchanged" as "number of rows"), report.unchanged, false),
        faults,
    ];
    let counts = counts.map(|(label, count, is_fault)| view! { <div class:danger={is_fault && count > 0}><dt>{label}</dt><dd>{count}</dd></div> });
    let unused = report.unused_columns();
    let unused = (!unused.is_empty())
        .then(|| t!("Columns not used: {columns}.", columns = unused.join(", ")));
    let notes = report
        .notes
        .iter()
        .cloned()
        .chain(unused)
        .chain(
            (report.pictures > 0)
                .then(|| t!("Pictures to fetch: {count}.", count = report.pictures)),
        )
        .map(|note| view! { <p class="muted">{without_flags(&note)}</p> })
        .collect_view();
    let (listed, total) = match report.wrong {
        0 => (report.samples.len(), report.new + report.changed),
        wrong => (report.problems.len(), wrong),
    };
    let problems = view! {
        <ul class="rows samples" tabindex="0" aria-label=t!("Problems")>{report.problems.into_iter().map(problem).collect_view()}</ul>
    };
    let (skipped, problems) =
        if report.skipped > 0 { (Some(problems), None) } else { (None, Some(problems)) };
    let skipped = skipped.map(|problems| {
        let download_them = view! { <a href=href!("/api/v1/imports/[id]/bad-rows", id) download>{t!("Download them")}</a> };
        view! {
            <p class="callout">
                {rich!("These rows are left out. {download_them} with their causes, mend them, and import that file.")}
            </p>
            {problems}
        }
    });
    let rows = match (report.wrong, total) {
        (0, 0) if report.skipped > 0 => ().into_any(),
        (0, 0) => view! { <p class="callout">{t!("What is stored already matches this file.")}</p> }.into_any(),
        (0, _) => view! { <ul class="rows samples" tabindex="0" aria-label=t!("Products")>{report.samples.into_iter().map(sample).collect_view()}</ul> }.into_any(),
        _ => view! {
            <p class="callout danger">{t!("Nothing can be imported until these are mended, in the file or by a choice above.")}</p>
            {problems}
        }
        .into_any(),
    };
    view! {
        <Panel title>
            <dl class="tally">{counts}</dl>
            {rows}
            {(listed < total as usize).then(|| view! {
                <p class="muted">{plural!(listed, "This is the first of {total}.", "These are the first {count} of {total}.")}</p>
            })}
            {skipped}
            {notes}
        </Panel>
    }
}

fn sample(Sample { row, number, is_new, mut differences }: Sample) -> impl IntoView {
    differences.retain(|difference| difference.field != "number");
    let state = if is_new {
        t!("New" as "state of a product")
    } else {
        t!("Changed" as "state of a product")
    };
    view! {
        <li>
            <div>
                <strong dir="auto">{number}</strong> " "
                <span class={if is_new { "badge success" } else { "badge accent" }}>{state}</span>
                <span class="muted">" " {t!("row {row}")}</span>
                <Differences differences />
            </div>
        </li>
    }
}

fn problem(Problem { row, column, value, cause }: Problem) -> impl IntoView {
    let place = match (row, column) {
        (Some(row), Some(column)) => t!("Row {row}, column {column}"),
        (Some(row), None) => t!("Row {row}"),
        (None, Some(column)) => t!("column {column}"),
        (None, None) => String::new(),
    };
    view! {
        <li>
            <div>
                <strong>{place}</strong> " " {(!value.is_empty()).then(|| view! { <code dir="auto">{value}</code> })}
                <p>{without_flags(&cause)}</p>
            </div>
        </li>
    }
}

/// A cause names the command's flag in brackets. Here the same choice is a field.
fn without_flags(cause: &str) -> String {
    if locale::language() != locale::Language::ENGLISH {
        return without_bracketed_flags(cause);
    }
    cause
        .split_once(" (--")
        .map_or_else(|| cause.to_owned(), |(advice, _)| format!("{advice} above."))
}

/// Only an English sentence can have "above" put at its end.
fn without_bracketed_flags(cause: &str) -> String {
    let around = cause.split_once("(--").or_else(|| cause.split_once("（--"));
    match around.and_then(|(before, rest)| Some((before, rest.split_once([')', '）'])?.1))) {
        Some((before, after)) => before.trim_end().to_owned() + &without_bracketed_flags(after),
        None => cause.to_owned(),
    }
}
