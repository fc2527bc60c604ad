use locale::Language;
use model::languages::Languages;

use super::layout::Viewer;
use crate::{language::with_language, prelude::*};

/// Leads to this page in each language that the site offers. Someone who is signed in keeps their choice.
#[component]
pub fn LanguageSwitcher(viewer: Data<Viewer>) -> impl IntoView {
    let page = page();
    move || {
        let Viewer { languages, user, .. } = &*viewer.get();
        (!languages.further.is_empty()).then(|| {
            let html = if user.is_some() { buttons(languages, &page.url()) } else { links(languages, &page.url()) };
            view! { <nav class="language-switcher" aria-label=t!("Language") inner_html=html></nav> }
        })
    }
}

// These write HTML, because each kind of attribute in a view is more wasm for every first page.

fn links(languages: &Languages, page: &kit::Url) -> String {
    let link = |language| {
        let href = quoted(&with_language(page, languages.for_url(language)));
        choice(language, "a", &format!(r#"href="{href}" hreflang="{language}" data-kit-reload"#))
    };
    languages.offered().map(link).collect()
}

fn buttons(languages: &Languages, page: &kit::Url) -> String {
    let action =
        quoted(href!("/account/language").query("redirect", with_language(page, None)).as_str());
    let button = |language| {
        choice(
            language,
            "button",
            &format!(r#"class="link-button" name="language" value="{language}""#),
        )
    };
    format!(
        r#"<form method="post" action="{action}">{}</form>"#,
        String::from_iter(languages.offered().map(button))
    )
}

fn choice(language: Language, element: &str, attributes: &str) -> String {
    let current = if language == locale::language() { r#" aria-current="true""# } else { "" };
    format!(r#"<{element} {attributes} lang="{language}"{current}>{}</{element}>"#, language.name())
}

/// An address, for between double quotes.
fn quoted(url: &str) -> String {
    let mut quoted = String::new();
    for letter in url.chars() {
        match letter {
            '&' => quoted.push_str("&amp;"),
            '"' => quoted.push_str("%22"),
            _ => quoted.push(letter),
        }
    }
    quoted
}
