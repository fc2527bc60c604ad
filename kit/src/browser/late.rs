//! Receives the streamed values that follow a page.

use futures::{Stream, StreamExt};
use leptos::{
    prelude::{ServerFnError, document},
    server_fn::Bytes,
};
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{MutationObserver, MutationObserverInit};

use crate::{load::LateValues, wire::LATE_ATTRIBUTE};

/// A response's body, a line at a time.
pub struct Lines<Chunks> {
    chunks: Chunks,
    unread: Vec<u8>,
}

impl<Chunks: Stream<Item = Result<Bytes, ServerFnError>> + Unpin> Lines<Chunks> {
    pub fn new(chunks: Chunks) -> Self {
        Self { chunks, unread: Vec::new() }
    }

    pub async fn next(&mut self) -> Option<String> {
        let mut searched = 0;
        loop {
            if let Some(offset) = self.unread[searched..].iter().position(|&byte| byte == b'\n') {
                let rest = self.unread.split_off(searched + offset + 1);
                return String::from_utf8(std::mem::replace(&mut self.unread, rest)).ok();
            }
            searched = self.unread.len();
            self.unread.extend_from_slice(&self.chunks.next().await?.ok()?);
        }
    }

    pub async fn deliver_to(mut self, values: LateValues) {
        while let Some(line) = self.next().await {
            deliver(&line, &values);
        }
        values.end();
    }
}

/// Takes the values that the server appends to the document. Each is an attribute of an inert
/// element, which appears whole and needs no inline script.
pub fn deliver_from_document(values: LateValues) -> Option<()> {
    let take_all = move || {
        while let Ok(Some(template)) =
            document().query_selector(&format!("template[{LATE_ATTRIBUTE}]"))
        {
            deliver(&template.get_attribute(LATE_ATTRIBUTE).unwrap_or_default(), &values);
            template.remove();
        }
        if document().ready_state() != "loading" {
            values.end();
        }
    };
    take_all();
    let take_all = Closure::<dyn Fn()>::new(take_all).into_js_value();
    document()
        .add_event_listener_with_callback("readystatechange", take_all.unchecked_ref())
        .ok()?;
    let options = MutationObserverInit::new();
    options.set_child_list(true);
    MutationObserver::new(take_all.unchecked_ref())
        .ok()?
        .observe_with_options(&*document().body()?, &options)
        .ok()
}

fn deliver(json: &str, values: &LateValues) {
    if let Ok(late) = serde_json::from_str(json) {
        values.arrive(late);
    }
}
