use super::shortcuts::KEYS;
use crate::prelude::*;

pub fn view() -> impl IntoView {
    let key = |(key, meaning): (&'static str, &'static str)| view! { <dt><kbd>{key}</kbd></dt><dd>{translate(meaning)}</dd> };
    view! {
        <div class="chat-start stack">
            <Heading text=t!("Inbox") />
            <p class="muted">
                {t!("Customers' questions arrive here, from products' pages, the contact page and email. Choose one to answer it.")}
            </p>
            <dl class="keys needs-wasm" aria-label=t!("Keys")>{KEYS.map(key)}</dl>
        </div>
    }
}
