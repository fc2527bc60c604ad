use crate::prelude::*;

#[derive(Clone, PartialEq, Hash, Serialize, Deserialize)]
pub struct Crumb {
    pub href: String,
    pub label: String,
}

/// The way down to a page, without the page itself.
#[component]
pub fn Breadcrumbs(trail: Vec<Crumb>) -> impl IntoView {
    let step = |Crumb { href, label }| view! { <li><a href=href dir="auto">{label}</a></li> };
    (!trail.is_empty())
        .then(|| view! { <nav class="breadcrumbs" aria-label=t!("Breadcrumbs")><ol>{trail.into_iter().map(step).collect_view()}</ol></nav> })
}
