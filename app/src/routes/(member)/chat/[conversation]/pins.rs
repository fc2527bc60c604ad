use model::chat::Quote;

use super::{layout::About, thread::link_to};
use crate::prelude::*;

#[component]
pub fn Pins(about: Data<About>) -> impl IntoView {
    let (id, pins) =
        (about.get_untracked().conversation.id, Memo::new(move |_| about.get().pins.clone()));
    let pin = move |quote: Quote| view! { <li><a href=link_to(id, quote.seq) dir="auto">{quote.line().to_owned()}</a></li> };
    view! {
        <Show when=move || !pins.read().is_empty()>
            <details class="pins">
                <summary>{move || format!("Pinned messages ({})", pins.read().len())}</summary>
                <ul>{move || pins.get().into_iter().map(pin).collect_view()}</ul>
            </details>
        </Show>
    }
}
