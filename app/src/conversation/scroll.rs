//! Keeps what the reader is looking at where it is, whatever is added or removed around it.
//!
//! The list is laid out from the bottom, so zero is its end, and only changes below the reader move
//! anything. Safari has no scroll anchoring of its own.

use std::time::Duration;

use leptos::html::Div;
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, MutationObserver, MutationObserverInit};

use crate::{prelude::*, tasks};

/// Within this many pixels of the end, new messages scroll into view.
const END: f64 = 48.0;

#[derive(Clone, Copy)]
pub struct Scroll {
    pub list: NodeRef<Div>,
    pub is_at_end: RwSignal<bool>,
    /// The last message whose top is on screen. `None` while the list is on its way somewhere.
    pub last_in_view: RwSignal<Option<i64>>,
    is_placed: StoredValue<bool>,
    /// A message on screen, and how far its top is from the content's bottom.
    anchor: StoredValue<Option<(i64, f64)>>,
}

impl Default for Scroll {
    fn default() -> Self {
        let scroll = Self {
            list: NodeRef::new(),
            is_at_end: RwSignal::new(true),
            last_in_view: RwSignal::new(None),
            is_placed: StoredValue::new(false),
            anchor: StoredValue::new(None),
        };
        Effect::new(move || {
            if let Some(list) = scroll.list.get() {
                tasks::spawn_scoped(async move {
                    let _watching = Watcher::start(&list, move || {
                        scroll.restore();
                        scroll.look()
                    });
                    std::future::pending().await
                });
            }
        });
        scroll
    }
}

impl Scroll {
    /// The message that is being held in place. There is none at the end.
    pub fn anchor(self) -> Option<i64> {
        self.anchor.get_value().map(|(seq, _)| seq)
    }

    /// Call it after each scroll. Returns how many pixels are out of sight above and below.
    pub fn note(self, has_newer: bool) -> Option<(f64, f64)> {
        let list = self.list.get_untracked()?;
        let below = below(&list)?;
        let is_at_end = below < END && !has_newer;
        if self.is_at_end.get_untracked() != is_at_end {
            self.is_at_end.set(is_at_end);
        }
        self.look();
        let (top, mut messages) = (list.get_bounding_client_rect().top(), messages_in(&list)?);
        let first_shown = if is_at_end {
            None
        } else {
            messages.find(|message| message.get_bounding_client_rect().bottom() > top)
        };
        self.anchor.set_value(
            first_shown.and_then(|message| Some((seq_of(&message)?, height_of(&list, &message)?))),
        );
        Some((f64::from(list.scroll_height() - list.client_height()) - below, below))
    }

    /// Scrolls to a message, or to the end.
    pub fn show(self, seq: Option<i64>) {
        self.anchor.set_value(None);
        self.is_placed.set_value(false);
        self.last_in_view.set(None);
        let scroll = move || {
            let list = self.list.try_get_untracked()??;
            let height = seq.and_then(|seq| height_of(&list, &message(seq)?));
            list.scroll_to_with_x_and_y(
                0.0,
                height.map_or(0.0, |height| f64::from(list.client_height()) * 0.8 - height),
            );
            self.is_placed.set_value(true);
            self.look()
        };
        // After the list has been drawn.
        set_timeout(move || _ = scroll(), Duration::ZERO);
    }

    fn look(self) -> Option<()> {
        let list = self.list.try_get_untracked()?.filter(|_| self.is_placed.get_value())?;
        let bottom = list.get_bounding_client_rect().bottom();
        let last =
            messages_in(&list)?.rfind(|message| message.get_bounding_client_rect().top() < bottom);
        self.last_in_view.set(last.as_ref().and_then(seq_of));
        Some(())
    }

    fn restore(self) -> Option<()> {
        let (list, (seq, before)) =
            (self.list.try_get_untracked()??, self.anchor.try_get_value()??);
        let now = height_of(&list, &message(seq)?)?;
        if (now - before).abs() >= 0.5 {
            list.scroll_by_with_x_and_y(0.0, before - now);
            self.anchor.set_value(Some((seq, now)));
        }
        Some(())
    }
}

fn message(seq: i64) -> Option<Element> {
    document().get_element_by_id(&format!("message-{seq}"))
}

fn messages_in(list: &Element) -> Option<impl DoubleEndedIterator<Item = Element>> {
    let messages = list.query_selector_all("[data-seq]").ok()?;
    Some((0..messages.length()).filter_map(move |index| messages.item(index)?.dyn_into().ok()))
}

fn seq_of(message: &Element) -> Option<i64> {
    message.get_attribute("data-seq")?.parse().ok()
}

fn content_bottom(list: &Element) -> Option<f64> {
    Some(list.first_element_child()?.get_bounding_client_rect().bottom())
}

fn below(list: &Element) -> Option<f64> {
    Some(content_bottom(list)? - list.get_bounding_client_rect().bottom())
}

fn height_of(list: &Element, message: &Element) -> Option<f64> {
    Some(content_bottom(list)? - message.get_bounding_client_rect().top())
}

/// Calls back after each change inside an element, before that is painted.
struct Watcher {
    observer: MutationObserver,
    _callback: Closure<dyn Fn()>,
}

impl Watcher {
    fn start(element: &Element, changed: impl Fn() -> Option<()> + 'static) -> Option<Self> {
        let callback = Closure::<dyn Fn()>::new(move || _ = changed());
        let (observer, options) = (
            MutationObserver::new(callback.as_ref().unchecked_ref()).ok()?,
            MutationObserverInit::new(),
        );
        options.set_subtree(true);
        options.set_child_list(true);
        options.set_character_data(true);
        observer.observe_with_options(element, &options).ok()?;
        Some(Self { observer, _callback: callback })
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
