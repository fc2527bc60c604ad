//! Logging in or signing up on the way to somewhere else, which `?redirect=` names.

use crate::prelude::*;

/// Goes on to where the visitor was heading, if that is on this site.
#[cfg(not(target_arch = "wasm32"))]
pub fn resume(event: &Event) -> Result {
    let wanted = event.query("redirect").unwrap_or_default();
    redirect(kit::local_path(&wanted).unwrap_or(href!("/").as_str()))
}

/// A link that keeps the destination.
pub fn via(step: Href) -> impl Fn() -> String {
    let page = page();
    move || step.clone().query_if("redirect", page.url().query("redirect")).into()
}
