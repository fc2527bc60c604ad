use crate::prelude::*;

/// A GET form that puts its text in `?q=`.
#[component]
pub fn SearchBox(action: Href, label: &'static str) -> impl IntoView {
    view! {
        <form class="search-box" role="search" aria-label=label action=action data-kit-keep-focus>
            <SearchInput label />
        </form>
    }
}

#[component]
pub fn SearchInput(label: &'static str) -> impl IntoView {
    let page = page();
    view! {
        <Icon shape=Shape::Search />
        <input type="search" name="q" aria-label=label placeholder=label maxlength="200" value=move || page.url().query("q") />
        <button class="button">"Search"</button>
    }
}
