use leptos::prelude::*;

use super::page;

/// An element of the class `navigation-progress` that has `data-active` during a navigation. The
/// app's stylesheet draws the bar.
#[component]
pub fn NavigationProgress() -> impl IntoView {
    let page = page();
    view! { <div class="navigation-progress" data-active=move || page.navigating.read().is_some()></div> }
}
