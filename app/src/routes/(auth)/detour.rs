//! Logging in or signing up on the way to somewhere else, which `?redirect=` names.

use crate::prelude::*;

#[cfg(not(target_arch = "wasm32"))]
const COOKIE: &str = "showroom_destination";

/// Goes on to where the visitor was heading, if that is on this site.
#[cfg(not(target_arch = "wasm32"))]
pub fn resume(destination: Option<&str>) -> Result {
    redirect(destination.and_then(kit::local_path).unwrap_or(href!("/").as_str()))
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
