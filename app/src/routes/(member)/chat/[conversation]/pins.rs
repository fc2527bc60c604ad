use model::chat::Quote;

use super::{layout::About, message_link::MessageLink, thread::Thread};
use crate::prelude::*;

#[component]
pub fn Pins(thread: Thread, about: Data<About>) -> impl IntoView {
    let pins = Memo::new(move |_| about.get().pins.clone());
    let pin = move |quote: Quote| {
        let line = quote.line().to_owned();
        view! { <li><MessageLink thread seq=quote.seq attr:dir="auto">{line}</MessageLink></li> }
    };
    view! {
        <Show when=move || !pins.read().is_empty()>
            <details class="pins">
                <summary>{move || t!("Pinned messages ({count})", count = pins.with(Vec::len))}</summary>
                <ul>{move || pins.get().into_iter().map(pin).collect_view()}</ul>
            </details>
        </Show>
    }
}
