//! Runs each page in its reader's language: the address's, or else their own, or else the site's.

use kit::{
    Url,
    server::{Next, RequestKind},
};
use locale::{Language, Locale, Part};

use crate::{
    language::{PARAMETER, messages_url},
    prelude::*,
};

pub async fn speak(event: Event, next: Next) -> Result<Response> {
    let named = event.url().query(PARAMETER).and_then(|code| code.parse::<Language>().ok());
    let pattern = event.route().pattern;
    let is_for_people = event.kind() != RequestKind::Endpoint
        || pattern.starts_with("/feeds/")
        || pattern == "/manifest.webmanifest"
        || (named.is_some() && pattern.starts_with("/api/"));
    if !is_for_people || pattern == super::HEALTH_PATH {
        return Ok(next.run(event).await);
    }
    let actor: &Actor = event.local()?;
    let setup = server::languages::get(event.local()?, actor).await?;
    let own = actor
        .identity()
        .and_then(|identity| identity.language)
        .filter(|_| event.kind() != RequestKind::Endpoint);
    let language = named.or(own).unwrap_or(setup.languages.first);
    if setup.is_plain() && named.is_none() && language == Language::ENGLISH {
        return Ok(next.run(event).await);
    }
    let locale = Locale { is_in_url: named.is_some(), ..setup.locale(language) };
    Ok(locale.speak(Box::pin(next.run(event))).await)
}

/// Says on `<html>` what the browser needs to go on in the same words. `page` is `None` for the last resort.
pub fn mark_shell(page: Option<&Url>, html: String) -> String {
    let html = match page {
        Some(_) => html,
        None => html
            .replace("%title%", &escaped(&t!("Error {status}", status = "%kit.status%")))
            .replace("%heading%", &escaped(t!("This page cannot be shown")))
            .replace("%home%", &escaped(t!("Go to the home page"))),
    };
    let Some(Locale { language, is_in_url, tables, version }) = Locale::current() else {
        return html;
    };
    let version = if tables.is_empty() { String::new() } else { format!("{version:x}") };
    let in_url = if is_in_url { " data-lang-in-url" } else { "" };
    let attributes = format!(
        r#"lang="{language}" dir="{}" data-messages="{version}"{in_url}"#,
        language.direction()
    );
    let needed = page.filter(|_| !tables.is_empty()).map(|page| Part::of_page(page.path()));
    let preloads = Part::ALL.into_iter().filter(|&part| Some(part) <= needed).map(|part| {
        let url = messages_url(language, part, &version);
        format!(r#"<link rel="preload" as="fetch" crossorigin fetchpriority="low" href="{url}">"#)
    });
    html.replacen(r#"lang="en""#, &attributes, 1).replacen(
        "</head>",
        &(String::from_iter(preloads) + "</head>"),
        1,
    )
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}
