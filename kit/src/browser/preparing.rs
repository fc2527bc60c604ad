use std::cell::Cell;

use futures::future::LocalBoxFuture;

use crate::{Url, task::in_browser};

type Hook = fn(Url) -> LocalBoxFuture<'static, bool>;

thread_local! {
    static HOOK: Cell<Option<Hook>> = const { Cell::new(None) };
}

/// Has the browser get something that views need, such as translations, beside each page's code and data. If the hook
/// gives `false`, that page is left to the server. Call it before [`hydrate`](crate::hydrate).
pub fn before_showing(hook: fn(Url) -> LocalBoxFuture<'static, bool>) {
    HOOK.set(Some(hook));
}

pub async fn is_prepared(url: &Url) -> bool {
    match HOOK.get() {
        Some(hook) => in_browser(hook(url.clone())).await,
        None => true,
    }
}
