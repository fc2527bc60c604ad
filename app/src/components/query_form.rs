//! A form whose values live in the URL.

use std::time::Duration;

use web_sys::HtmlFormElement;

use super::search_box::{SearchInput, follow_url};
use crate::prelude::*;

const TYPING_PAUSE: Duration = Duration::from_millis(150);

/// With the wasm there, it sends itself whenever a control changes.
#[component]
pub fn QueryForm(action: Href, label: &'static str, children: Children) -> impl IntoView {
    let form = NodeRef::<leptos::html::Form>::new();
    view! {
        <form
            node_ref=form
            class="query-form"
            role="search"
            aria-label=label
            action=action
            data-kit-keep-focus
            data-kit-keep-scroll
            data-kit-replace
            on:input=send_soon(form)
            on:submit=follow_url(form)
        >
            <div class="search-box"><SearchInput label /></div>
            <div class="filters">{children()}</div>
            <LanguageField />
        </form>
    }
}

/// An input handler that sends the form once typing pauses.
pub fn send_soon(form: NodeRef<leptos::html::Form>) -> impl Fn(web_sys::Event) {
    let timer = StoredValue::new(None::<TimeoutHandle>);
    move |_| {
        let send = move || {
            _ = form.try_get_untracked().flatten().as_ref().map(HtmlFormElement::request_submit)
        };
        timer.get_value().inspect(TimeoutHandle::clear);
        timer.set_value(set_timeout_with_handle(send, TYPING_PAUSE).ok());
    }
}

#[component]
pub fn QuerySelect(
    name: &'static str,
    label: &'static str,
    /// Each option's value and text, after one for any.
    #[prop(into)]
    options: Signal<Vec<(String, String)>>,
) -> impl IntoView {
    let (page, id) = (page(), format!("filter-{name}"));
    let options = Memo::new(move |_| options.get());
    let option = move |(value, text): (String, String)| {
        let own = Some(value.clone());
        view! { <option value=value selected=move || page.url().query(name) == own>{text}</option> }
    };
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <select id=id name=name>
                <option value="">{t!("Any" as "choice in a filter")}</option>
                {move || options.get().into_iter().map(option).collect_view()}
            </select>
        </div>
    }
}

/// Keeps a value of the URL that the form has no control for.
#[component]
pub fn QueryValue(name: &'static str) -> impl IntoView {
    let page = page();
    move || {
        page.url().query(name).map(|value| view! { <input type="hidden" name=name value=value /> })
    }
}

/// `href` with the current page's values for `names`.
pub fn with_query(href: Href, url: &kit::Url, names: &[&str]) -> Href {
    names.iter().fold(href, |href, name| {
        href.query_if(name, url.query(name).filter(|value| !value.is_empty()))
    })
}
