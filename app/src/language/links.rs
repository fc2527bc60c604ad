use kit::{Href, Url};
use leptos::prelude::*;
use locale::Language;

pub const PARAMETER: &str = "lang";

/// How the addresses begin that are the same in every language.
const NOT_PAGES: [&str; 9] = [
    "/api/",
    "/banner/",
    "/brand.css",
    "/icon-",
    "/login/callback",
    "/logo/",
    "/pictures/",
    "/push-worker.js",
    "/sitemap.xml",
];

/// As kit's, and a link to a page keeps the language that this page's address names.
macro_rules! href {
    ($($route:tt)*) => {
        $crate::language::keeping_language($crate::routes::href!($($route)*))
    };
}
pub(crate) use href;

pub fn keeping_language(href: Href) -> Href {
    let language = locale::language_in_url().filter(|_| is_page(href.as_str()));
    href.query_if(PARAMETER, language)
}

/// For a call to the API whose answer is shown. Otherwise that is in English.
pub fn in_page_language(endpoint: Href) -> Href {
    endpoint.query_if(PARAMETER, locale::chosen())
}

/// The same page in another language, or with `None` in the one that a visitor gets anyway.
pub fn with_language(url: &Url, language: Option<Language>) -> String {
    let is_kept = |pair: &&str| !pair.is_empty() && pair.split('=').next() != Some(PARAMETER);
    let named = language.map(|language| format!("{PARAMETER}={language}"));
    let pairs = url.query_string().split('&').filter(is_kept).chain(named.as_deref());
    pairs.enumerate().fold(url.path().to_owned(), |url, (place, pair)| {
        url + if place == 0 { "?" } else { "&" } + pair
    })
}

/// For a form that is sent by GET, which drops the query of its `action`.
#[component]
pub fn LanguageField() -> impl IntoView {
    locale::language_in_url()
        .map(|language| view! { <input type="hidden" name=PARAMETER value=language.code() /> })
}

/// For the links to this site in sanitised HTML that the company wrote.
#[cfg(not(target_arch = "wasm32"))]
pub fn keeping_language_in(html: String) -> String {
    const LINK: &str = r#"<a href=""#;
    let Some(language) = locale::language_in_url() else { return html };
    let mut pieces = html.split(LINK);
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |html, piece| {
        let (target, rest) = piece.split_at(piece.find(['"', '#']).unwrap_or_default());
        let is_ours = kit::local_path(target).is_some_and(is_page) && !target.contains("lang=");
        let joint = if target.contains('?') { "&amp;" } else { "?" };
        let named = if is_ours { format!("{joint}{PARAMETER}={language}") } else { String::new() };
        html + LINK + target + &named + rest
    })
}

fn is_page(path: &str) -> bool {
    !NOT_PAGES.iter().any(|start| path.starts_with(start))
}
