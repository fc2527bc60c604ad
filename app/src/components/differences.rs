use model::catalogue::{ATTRIBUTE_PREFIX, Difference};

use crate::prelude::*;

/// Each field's old and new value.
#[component]
pub fn Differences(differences: Vec<Difference>) -> impl IntoView {
    let line = |Difference { field, before, after }| {
        let filled = |text: String| Some(text).filter(|text| !text.is_empty());
        view! {
            <dt>{field.strip_prefix(ATTRIBUTE_PREFIX).map_or_else(|| field.replace('_', " "), str::to_owned)}</dt>
            <dd>
                {filled(before).map(|before| view! { <span class="visually-hidden">"was "</span><del dir="auto">{before}</del>" " })}
                {filled(after).map(|after| view! { <span class="visually-hidden">"now "</span><ins dir="auto">{after}</ins> })}
            </dd>
        }
    };
    (!differences.is_empty()).then(|| view! { <dl class="differences">{differences.into_iter().map(line).collect_view()}</dl> })
}
