use leptos_meta::Link;

use crate::prelude::*;

/// The one address that search engines should list a page under.
#[component]
pub fn Canonical(url: String) -> impl IntoView {
    view! { <Link rel="canonical" href=url /> }
}
