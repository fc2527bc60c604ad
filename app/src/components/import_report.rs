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
    let counts = [
        ("New", report.new),
        ("Changed", report.changed),
        ("Unchanged", report.unchanged),
        if report.skipped > 0 { ("Skipped", report.skipped) } else { ("Wrong", report.wrong) },
    ];
    let counts = counts.map(|(label, count)| view! { <div class:danger={matches!(label, "Wrong" | "Skipped") && count > 0}><dt>{label}</dt><dd>{count}</dd></div> });
    let unused = report.unused_columns();
    let unused = (!unused.is_empty()).then(|| format!("Columns not used: {}.", unused.join(", ")));
    let notes = report
        .notes
        .iter()
        .cloned()
        .chain(unused)
        .chain((report.pictures > 0).then(|| format!("Pictures to fetch: {}.", report.pictures)))
        .map(|note| view! { <p class="muted">{without_flags(&note)}</p> })
        .collect_view();
    let (listed, total) = match report.wrong {
        0 => (report.samples.len(), report.new + report.changed),
        wrong => (report.problems.len(), wrong),
    };
    let problems = view! {
        <ul class="rows samples" tabindex="0" aria-label="Problems">{report.problems.into_iter().map(problem).collect_view()}</ul>
    };
    let (skipped, problems) =
        if report.skipped > 0 { (Some(problems), None) } else { (None, Some(problems)) };
    let skipped = skipped.map(|problems| {
        view! {
            <p class="callout">
                "These rows are left out. " <a href=href!("/api/v1/imports/[id]/bad-rows", id) download>"Download them"</a>
                " with their causes, mend them, and import that file."
            </p>
            {problems}
        }
    });
    let rows = match (report.wrong, total) {
        (0, 0) if report.skipped > 0 => ().into_any(),
        (0, 0) => view! { <p class="callout">"What is stored already matches this file."</p> }.into_any(),
        (0, _) => view! { <ul class="rows samples" tabindex="0" aria-label="Products">{report.samples.into_iter().map(sample).collect_view()}</ul> }.into_any(),
        _ => view! {
            <p class="callout danger">"Nothing can be imported until these are mended, in the file or by a choice above."</p>
            {problems}
        }
        .into_any(),
    };
    view! {
        <Panel title>
            <dl class="tally">{counts}</dl>
            {rows}
            {(listed < total as usize).then(|| view! { <p class="muted">{format!("These are the first {listed} of {total}.")}</p> })}
            {skipped}
            {notes}
        </Panel>
    }
}

fn sample(Sample { row, number, is_new, mut differences }: Sample) -> impl IntoView {
    differences.retain(|difference| difference.field != "number");
    view! {
        <li>
            <div>
                <strong>{number}</strong> " "
                <span class={if is_new { "badge success" } else { "badge accent" }}>{if is_new { "New" } else { "Changed" }}</span>
                <span class="muted">{format!(" row {row}")}</span>
                <Differences differences />
            </div>
        </li>
    }
}

fn problem(Problem { row, column, value, cause }: Problem) -> impl IntoView {
    let place = row
        .map(|row| format!("Row {row}"))
        .into_iter()
        .chain(column.map(|column| format!("column {column}")));
    view! {
        <li>
            <div>
                <strong>{place.collect::<Vec<_>>().join(", ")}</strong> " " {(!value.is_empty()).then(|| view! { <code dir="auto">{value}</code> })}
                <p>{without_flags(&cause)}</p>
            </div>
        </li>
    }
}

/// A cause names the command's flag in brackets. Here the same choice is a field.
fn without_flags(cause: &str) -> String {
    cause
        .split_once(" (--")
        .map_or_else(|| cause.to_owned(), |(advice, _)| format!("{advice} above."))
}
