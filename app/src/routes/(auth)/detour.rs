//! Logging in or signing up on the way to somewhere else, which `?redirect=` names.

use crate::prelude::*;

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

/// A link that keeps the destination.
pub fn via(step: Href) -> impl Fn() -> String {
    let page = page();
    move || step.clone().query_if("redirect", page.url().query("redirect")).into()
}
