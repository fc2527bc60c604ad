use leptos::{ev::SubmitEvent, html};

use crate::prelude::*;

/// A GET form that puts its text in `?q=`. Any children are further fields.
#[component]
pub fn SearchBox(
    action: Href,
    label: &'static str,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let form = NodeRef::new();
    view! {
        <form node_ref=form class="search-box" role="search" aria-label=label action=action data-kit-keep-focus on:submit=follow_url(form)>
            <SearchInput label />
            {children.map(|children| children())}
            <LanguageField />
        </form>
    }
}

#[component]
pub fn SearchInput(label: &'static str) -> impl IntoView {
    let page = page();
    view! {
        <Icon shape=Shape::Search />
        <input type="search" name="q" aria-label=label placeholder=label maxlength="200" value=move || page.url().query("q") />
        <button class="button">{t!("Search")}</button>
    }
}

/// An edited control ignores its attribute, so the form is reset when a link or Back changes the URL.
/// Gives the form's submit handler, by which its own changes are told apart.
pub fn follow_url(form: NodeRef<html::Form>) -> impl Fn(SubmitEvent) {
    let (page, is_own_change) = (page(), StoredValue::new(true));
    Effect::new(move || {
        page.url();
        if !std::mem::take(&mut *is_own_change.write_value()) {
            form.get_untracked().inspect(|form| form.reset());
        }
    });
    move |_| is_own_change.set_value(true)
}
