use model::catalogue::{PictureBatch, PictureFailure};

use super::polling::Refresh;
use crate::prelude::*;

/// How far some pictures have come, and which have failed. `children` are shown once none is waiting.
#[component]
pub fn Batch(batch: Signal<PictureBatch>, children: ChildrenFn) -> impl IntoView {
    let tally = move || {
        let PictureBatch { added, known, failed, waiting, .. } = *batch.read();
        let counts = [
            (t!("Added" as "count of pictures"), added, false),
            (t!("There already" as "count of pictures"), known, false),
            (t!("Failed" as "count of pictures"), failed, failed > 0),
            (t!("Waiting" as "count of pictures"), waiting, false),
        ];
        counts.map(|(label, count, is_bad)| {
            view! { <div class:danger=is_bad><dt>{label}</dt><dd>{count}</dd></div> }
        })
    };
    let failures = Memo::new(move |_| batch.read().failures.clone());
    let failures = move || {
        let rows = failures.get().into_iter().map(failure).collect::<Vec<_>>();
        (!rows.is_empty()).then(|| view! { <ul class="rows samples" tabindex="0" aria-label=t!("Pictures that failed")>{rows}</ul> })
    };
    let afterwards = move || view! { <div class="actions">{children()}</div> };
    view! {
        <Panel title=t!("Pictures")>
            <dl class="tally">{tally}</dl>
            {failures}
            <Show when=move || { batch.read().waiting > 0 } fallback=afterwards>
                <progress
                    aria-label=t!("Pictures")
                    max=move || batch.read().total()
                    value=move || batch.with(|batch| batch.total() - batch.waiting)
                ></progress>
                <p class="muted">{t!("It goes on if you leave this page.")}</p>
                <Refresh />
            </Show>
        </Panel>
    }
}

fn failure(PictureFailure { number, source, cause }: PictureFailure) -> impl IntoView {
    view! {
        <li>
            <div>
                <strong dir="auto">{number}</strong> " " <code dir="auto">{source}</code>
                <p lang="en" dir="auto">{cause}</p>
            </div>
        </li>
    }
}
