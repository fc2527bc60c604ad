//! Brings back a reply, a question or an edit that was begun and left.

use kit::Goto;

use super::{intent::Intent, place::same_place, thread::Thread};
use crate::{conversation::body_field::text_field, prelude::*};

#[derive(Serialize, Deserialize)]
struct Begun {
    /// The URL's parameter, and its value.
    query: (String, String),
    /// What an edit has come to.
    text: Option<String>,
}

pub fn keep(thread: Thread, intent: Memo<Intent>) {
    let (store, name, page) = (thread.outbox.store, stored_as(thread), page());
    // Each run gives the place at which something is being written, if it is.
    Effect::new(move |before: Option<Option<Href>>| {
        let (stored, place) =
            (store.get::<Begun>(&name), untrack(|| same_place(thread.id, &page.url())));
        let query = match intent.get() {
            Intent::Reply(quote) => ("reply".to_owned(), quote.seq.to_string()),
            Intent::Edit { seq, .. } => ("edit".to_owned(), seq.to_string()),
            Intent::Ask { number, .. } => ("product".to_owned(), number),
            Intent::Delete(_) | Intent::Report(_) | Intent::Readers(..) => return None,
            Intent::Write => {
                // Sending, saving and cancelling stay in their place. Following a pin or a quote does not.
                match stored.filter(|_| before.flatten().as_ref() != Some(&place)) {
                    Some(Begun { query: (name, value), .. }) => {
                        Goto { replace: true, keep_scroll: true, keep_focus: true }
                            .to(place.query(&name, value))
                    }
                    None => forget(thread),
                }
                return None;
            }
        };
        match stored.filter(|stored| stored.query == query) {
            Some(Begun { text: Some(text), .. }) => request_animation_frame(move || {
                _ = text_field().inspect(|field| field.set_value(&text))
            }),
            _ => _ = store.set(&name, Some(&Begun { query, text: None })),
        }
        Some(place)
    });
}

pub fn forget(thread: Thread) {
    thread.outbox.store.set(&stored_as(thread), None::<&Begun>);
}

pub fn keep_edit(thread: Thread, seq: i64, text: String) {
    let begun = Begun { query: ("edit".to_owned(), seq.to_string()), text: Some(text) };
    thread.outbox.store.set(&stored_as(thread), Some(&begun));
}

fn stored_as(thread: Thread) -> String {
    format!("begun:{}", thread.id)
}
