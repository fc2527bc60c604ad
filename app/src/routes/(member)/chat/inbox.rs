use model::{Paged, chat::Conversation};

use crate::prelude::*;

#[component]
pub fn Inbox(conversations: Data<Paged<Conversation>>) -> impl IntoView {
    let page = page();
    let older = move || {
        let href = href!("/chat").query("older", conversations.get().next.clone()?);
        Some(view! { <a class="button quiet" href=href>"Older conversations"</a> })
    };
    view! {
        <nav class="inbox" aria-label="Conversations">
            <header>
                <h2>"Inbox"</h2>
                <a class="button" href=href!("/chat")>"New chat"</a>
            </header>
            <ul>
                <For each=move || conversations.get().items.clone() key=|each| (each.id, each.rev, each.unread, each.with.name.clone(), each.with.picture, each.with.staff) let:conversation>
                    <Entry conversation page />
                </For>
            </ul>
            <Show when=move || conversations.get().items.is_empty()>
                <p class="inbox-empty">"No conversations yet."</p>
            </Show>
            {older}
        </nav>
    }
}

#[component]
fn Entry(conversation: Conversation, page: kit::Page) -> impl IntoView {
    let Conversation { id, with, unread, last_message, .. } = conversation;
    let is_open = move || (page.param("conversation") == Some(id.to_string())).then_some("page");
    let preview = last_message.as_ref().map_or_else(
        || "No messages yet".to_owned(),
        |message| {
            let you = if message.sender == with.id { "" } else { "You: " };
            you.chars().chain(message.body.chars().take(100)).collect()
        },
    );
    view! {
        <li>
            <a class="inbox-entry" href=href!("/chat/[conversation]", id) aria-current=is_open data-unread={unread > 0}>
                <Avatar name=with.name.clone() picture=with.picture />
                <PersonName person=with />
                {last_message.map(|message| view! { <LocalTime at=message.sent_at /> })}
                <span class="inbox-preview" dir="auto">{preview}</span>
                {(unread > 0).then(|| view! { <span class="count">{unread}<span class="visually-hidden">" unread"</span></span> })}
            </a>
        </li>
    }
}
