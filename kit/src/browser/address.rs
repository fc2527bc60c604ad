//! Reads URLs as the browser does.

use leptos::prelude::window;
use leptos_router::location::{BrowserUrl, LocationProvider};

use crate::Url;

/// What the address bar shows, less any action's name.
pub fn current() -> Url {
    let mut url = BrowserUrl::current().map(|url| ours(&url)).unwrap_or_default();
    url.take_action_keys();
    url
}

/// With the origin, so that a path such as `//other.test` is not taken for another site.
pub fn absolute(url: &Url) -> String {
    format!("{}{url}", window().location().origin().unwrap_or_default())
}

/// Resolves a link on the current page, or gives `None` if it leaves this site.
pub fn resolve(link: &str) -> Option<Url> {
    resolve_against(link, &current())
}

pub fn resolve_against(link: &str, page: &Url) -> Option<Url> {
    let origin = window().location().origin().ok()?;
    let url = BrowserUrl::parse_with_base(link, &format!("{origin}{page}")).ok()?;
    // A `blob:` URL has this site's origin too, and a path that starts with its scheme.
    (url.origin() == origin && crate::local_path(url.path()).is_some()).then(|| ours(&url))
}

/// Leaves the app for a full page load. A `javascript:` URL goes nowhere.
pub fn leave_for(link: &str, replace: bool) {
    let location = window().location();
    let Ok(url) = web_sys::Url::new_with_base(link, &location.href().unwrap_or_default()) else {
        return;
    };
    let href = url.href();
    // Asked for the address that it is at, the browser would only scroll to the fragment.
    let _ = if location.href().is_ok_and(|current| current == href) {
        location.reload()
    } else if url.protocol() == "javascript:" {
        Ok(())
    } else if replace {
        location.replace(&href)
    } else {
        location.assign(&href)
    };
}

/// Keeps the query as it was written, because leptos_router's map decodes its values twice.
fn ours(url: &leptos_router::location::Url) -> Url {
    Url::parse(&format!("{}?{}{}", url.path(), url.search(), url.hash()))
}
