//! Logging in or signing up on the way to somewhere else, which `?redirect=` names.

use crate::prelude::*;

#[cfg(not(target_arch = "wasm32"))]
const COOKIE: &str = "showroom_destination";

/// Goes on to where the visitor was heading, if that is on this site.
#[cfg(not(target_arch = "wasm32"))]
pub fn resume(destination: Option<&str>) -> Result {
    redirect(onward(destination))
}

/// A destination that names no language keeps the one in this page's address.
#[cfg(not(target_arch = "wasm32"))]
fn onward(destination: Option<&str>) -> String {
    use crate::language::{PARAMETER, with_language};

    let Some(path) = destination.and_then(kit::local_path) else { return href!("/").into() };
    let (url, language) = (kit::Url::parse(path), locale::language_in_url());
    if language.is_none() || url.query(PARAMETER).is_some() {
        return path.to_owned();
    }
    let fragment = path.find('#').map_or("", |start| &path[start..]);
    with_language(&url, language) + fragment
}

/// As [`resume`], by way of the second step if the account has one.
#[cfg(not(target_arch = "wasm32"))]
pub fn after(login: &accounts::LogIn, destination: Option<&str>) -> Result {
    match login {
        accounts::LogIn::Done(_) => resume(destination),
        accounts::LogIn::NeedsCode => {
            redirect(href!("/login/code").query_if("redirect", destination))
        }
    }
}

/// Keeps the destination while the browser is at a sign-in provider. It may hold an emailed link's
/// token, so it goes in a cookie and not in the database.
#[cfg(not(target_arch = "wasm32"))]
pub fn remember(event: &Event, destination: Option<String>) {
    // The address that the provider leads back to names no language.
    let destination =
        locale::language_in_url().map(|_| onward(destination.as_deref())).or(destination);
    let cookie = kit::server::Cookie::build((COOKIE, destination.unwrap_or_default()));
    event.set_cookie(cookie.max_age(time::Duration::minutes(10)));
}

#[cfg(not(target_arch = "wasm32"))]
pub fn recall(event: &Event) -> Option<String> {
    event.cookie(COOKIE).inspect(|_| event.remove_cookie(COOKIE))
}

/// A link that keeps the destination.
pub fn via(step: Href) -> impl Fn() -> String {
    let page = page();
    move || step.clone().query_if("redirect", page.url().query("redirect")).into()
}
