//! History entries, and the scroll position of each.
//!
//! An entry's state is a random key. Positions are kept under it in session storage, so they
//! outlive a reload.

use std::cell::Cell;

use leptos::prelude::{document, window};
use percent_encoding::percent_decode_str;
use web_sys::{ScrollRestoration, Storage};

use super::dom::listen;
use crate::Url;

thread_local! {
    /// The key of the entry on show. After Back, `history.state` is already the next one's.
    static SHOWN: Cell<u32> = const { Cell::new(0) };
}

pub fn start() {
    adopt_entry();
    restore_scrolling(ScrollRestoration::Manual);
    // Across full page loads the browser does it better, without waiting for the wasm.
    listen(&window(), "beforeunload", |_| {
        remember_scroll();
        restore_scrolling(ScrollRestoration::Auto);
    });
    listen(&window(), "pageshow", |_| restore_scrolling(ScrollRestoration::Manual));
}

/// Puts `url` in the address bar.
pub fn write(url: &Url, replace: bool) {
    let Ok(history) = window().history() else { return };
    SHOWN.set(new_key());
    let (key, url) = (SHOWN.get().into(), url.to_string());
    let _ = if replace {
        history.replace_state_with_url(&key, "", Some(&url))
    } else {
        history.push_state_with_url(&key, "", Some(&url))
    };
}

/// Takes on the entry that the browser is at, whoever made it.
pub fn adopt_entry() {
    let Ok(history) = window().history() else { return };
    let key = history.state().ok().and_then(|state| state.as_f64());
    SHOWN.set(key.map_or_else(new_key, |key| key as u32));
    let _ = history.replace_state(&SHOWN.get().into(), "");
}

pub fn remember_scroll() -> Option<()> {
    let (x, y) = (window().scroll_x().ok()? as i32, window().scroll_y().ok()? as i32);
    storage()?.set_item(&storage_key(), &format!("{x} {y}")).ok()
}

/// Scrolls to where this entry was left, else to the fragment, else to the top.
pub fn scroll_for(url: &Url) {
    let remembered = storage().and_then(|storage| {
        let position = storage.get_item(&storage_key()).ok()??;
        let (x, y) = position.split_once(' ')?;
        Some((x.parse::<i32>().ok()?, y.parse::<i32>().ok()?))
    });
    let anchor =
        document().get_element_by_id(&percent_decode_str(url.fragment()).decode_utf8_lossy());
    match (remembered, anchor) {
        (None, Some(anchor)) => anchor.scroll_into_view(),
        (position, _) => {
            let (x, y) = position.unwrap_or_default();
            window().scroll_to_with_x_and_y(x.into(), y.into());
        }
    }
}

fn restore_scrolling(mode: ScrollRestoration) {
    let _ = window().history().and_then(|history| history.set_scroll_restoration(mode));
}

fn new_key() -> u32 {
    (js_sys::Math::random() * f64::from(u32::MAX)) as u32
}

fn storage() -> Option<Storage> {
    window().session_storage().ok()?
}

fn storage_key() -> String {
    format!("kit:scroll:{}", SHOWN.get())
}
