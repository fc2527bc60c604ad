use crate::prelude::*;

/// Links through a list that is paged by `?after=`. `first` is the URL of its first page.
#[component]
pub fn Pager(first: Href, next: Option<String>) -> impl IntoView {
    let page = page();
    move || {
        let is_past_start = page.url().query("after").is_some();
        let next = next.as_ref().map(|after| first.clone().query("after", after));
        (is_past_start || next.is_some()).then(|| {
            view! {
                <nav class="pager" aria-label=t!("Pages" as "of a long list")>
                    {is_past_start.then(|| view! { <a class="button" href=first.clone()>{t!("First page")}</a> })}
                    {next.map(|next| view! { <a class="button" rel="next" href=next>{t!("Next page")}</a> })}
                </nav>
            }
        })
    }
}
