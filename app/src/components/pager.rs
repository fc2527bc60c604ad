use crate::prelude::*;

/// Links through a list that is paged by `?after=`. `first` is the URL of its first page.
#[component]
pub fn Pager(first: Href, next: Option<String>) -> impl IntoView {
    let is_past_start = page().url().query("after").is_some();
    (is_past_start || next.is_some()).then(|| {
        view! {
            <nav class="pager" aria-label="Pages">
                {is_past_start.then(|| view! { <a class="button" href=first.clone()>"First page"</a> })}
                {next.map(|after| view! { <a class="button" rel="next" href=first.query("after", after)>"Next page"</a> })}
            </nav>
        }
    })
}
