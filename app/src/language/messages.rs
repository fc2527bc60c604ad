//! English is in the wasm. Any other words are fetched, a part at a time, before a page that needs them is shown.

use kit::{Fetch, Url};
use leptos::prelude::document;
use locale::{Language, Locale, Part, Table};

use crate::routes::href;

pub fn messages_url(language: Language, part: Part, version: &str) -> String {
    href!("/messages/[language]/[part]", language, part.name()).query("v", version).into()
}

/// Takes the language that the server wrote the page in. Call it before hydrating.
pub fn speak_in_browser() {
    let language = of_document("lang").and_then(|code| code.parse().ok());
    if let Some(language) = language.filter(|_| of_document("data-messages").is_some()) {
        let is_in_url = of_document("data-lang-in-url").is_some();
        Locale { language, is_in_url, tables: Vec::new(), version: 0 }.adopt();
        kit::before_showing(|url| Box::pin(async move { fetch_for(&url).await.is_some() }));
    }
}

fn of_document(attribute: &str) -> Option<String> {
    document().document_element()?.get_attribute(attribute)
}

async fn fetch_for(page: &Url) -> Option<()> {
    let version = of_document("data-messages").filter(|version| !version.is_empty());
    let Some(version) = version else { return Some(()) };
    let next_part = || Part::ALL.get(Locale::current()?.tables.len()).copied();
    while let Some(part) = next_part().filter(|&part| part <= Part::of_page(page.path())) {
        let answer = Fetch::from(messages_url(locale::language(), part, &version)).send().await;
        let answer = answer.ok().filter(|answer| answer.status == 200)?;
        // A link that was only hovered over may have got there first.
        if next_part() == Some(part) {
            let mut locale = Locale::current()?;
            locale.tables.push(Table::read(answer.body));
            locale.adopt();
        }
    }
    Some(())
}
