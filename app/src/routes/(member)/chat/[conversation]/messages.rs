use leptos::ev::MouseEvent;
use model::chat::Message;

use super::thread::Thread;
use crate::prelude::*;

#[component]
pub fn Messages(thread: Thread) -> impl IntoView {
    let messages = move || thread.timeline.read().messages().cloned().collect::<Vec<_>>();
    let is_empty = move || {
        thread.timeline.read().messages().next().is_none() && thread.outbox.waiting().is_empty()
    };
    view! {
        <div class="thread" tabindex="0" role="log" aria-label="Messages">
            <div class="thread-content">
                <OlderLink thread />
                <Show when=is_empty>
                    <Empty shape=Shape::Chat title="Say hello">"Only the two of you can read this conversation."</Empty>
                </Show>
                <ol>
                    <For each=messages key=|message| (message.seq, message.rev) let:message>
                        <Bubble is_own={message.sender != thread.other} message />
                    </For>
                    <For each=move || thread.outbox.waiting() key=|waiting| waiting.client_id.clone() let:waiting>
                        <li class="bubble own waiting">
                            <p dir="auto">{waiting.body}</p>
                            <small>{move || if thread.outbox.failure.read().is_some() { "Not sent" } else { "Sending…" }}</small>
                        </li>
                    </For>
                </ol>
                <Show when=move || !thread.is_newest.get()>
                    <a class="button" href=href!("/chat/[conversation]", thread.id)>"Newest messages"</a>
                </Show>
            </div>
        </div>
    }
}

/// A link to the page before, which with JavaScript adds that page to this one.
#[component]
fn OlderLink(thread: Thread) -> impl IntoView {
    let cursor = Memo::new(move |_| thread.timeline.read().older_cursor());
    let load = move |click: MouseEvent| {
        click.prevent_default();
        thread.load_older();
    };
    let href = move || {
        href!("/chat/[conversation]", thread.id).query_if("before", cursor.get()).to_string()
    };
    view! {
        <Show when=move || cursor.get().is_some()>
            <a class="button" href=href data-kit-no-preload on:click=load>"Earlier messages"</a>
        </Show>
    }
}

#[component]
fn Bubble(message: Message, is_own: bool) -> impl IntoView {
    view! {
        <li class=if is_own { "bubble own" } else { "bubble" }>
            {is_own.then(|| view! { <span class="visually-hidden">"You: "</span> })}
            <p dir="auto">{message.body}</p>
            <LocalTime at=message.sent_at />
        </li>
    }
}
