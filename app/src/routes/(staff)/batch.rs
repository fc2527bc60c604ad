use model::catalogue::{PictureBatch, PictureFailure};

use super::polling::Refresh;
use crate::prelude::*;

/// How far some pictures have come, and which have failed. `children` are shown once none is waiting.
#[component]
pub fn Batch(batch: Signal<PictureBatch>, children: ChildrenFn) -> impl IntoView {
    let tally = move || {
        let PictureBatch { added, known, failed, waiting, .. } = *batch.read();
        [("Added", added), ("There already", known), ("Failed", failed), ("Waiting", waiting)].map(|(label, count)| {
            view! { <div class:danger={label == "Failed" && count > 0}><dt>{label}</dt><dd>{count}</dd></div> }
        })
    };
    let failures = Memo::new(move |_| batch.read().failures.clone());
    let failures = move || {
        let rows = failures.get().into_iter().map(failure).collect::<Vec<_>>();
        (!rows.is_empty()).then(|| view! { <ul class="rows samples" tabindex="0" aria-label="Pictures that failed">{rows}</ul> })
    };
    let afterwards = move || view! { <div class="actions">{children()}</div> };
    view! {
        <Panel title="Pictures">
            <dl class="tally">{tally}</dl>
            {failures}
            <Show when=move || { batch.read().waiting > 0 } fallback=afterwards>
                <progress aria-label="Pictures" max=move || batch.read().total() value=move || batch.with(|batch| batch.total() - batch.waiting)></progress>
                <p class="muted">"It goes on if you leave this page."</p>
                <Refresh />
            </Show>
        </Panel>
    }
}

fn failure(PictureFailure { number, source, cause }: PictureFailure) -> impl IntoView {
    view! {
        <li>
            <div>
                <strong>{number}</strong> " " <code dir="auto">{source}</code>
                <p>{cause}</p>
            </div>
        </li>
    }
}
