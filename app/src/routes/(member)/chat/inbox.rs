use model::chat::Conversation;

use super::{layout::Listed, outbox::Outbox};
use crate::prelude::*;

#[component]
pub fn Inbox(listed: Data<Listed>) -> impl IntoView {
    let page = page();
    let older = move || {
        let href = href!("/chat").query("older", listed.get().inbox.next.clone()?);
        Some(view! { <a class="button" href=href>{t!("Older conversations")}</a> })
    };
    view! {
        <nav class="inbox" aria-label=t!("Conversations")>
            <header>
                <h2>{t!("Inbox")}</h2>
                <a class="button quiet" href=href!("/chat/search") aria-label=t!("Search messages")><Icon shape=Shape::Search /></a>
                <a class="button quiet" href=href!("/chat/rooms")>{t!("Rooms")}</a>
                <a class="button" href=format!("{}#new-chat", href!("/chat"))>{t!("New chat")}</a>
            </header>
            <Show when=move || page.url().query("older").is_some()>
                <a class="button" href=href!("/chat")>{t!("Newest conversations")}</a>
            </Show>
            <ul>
                <For each=move || listed.get().inbox.items.clone() key=|each| each.id let:first>
                    <Entry first listed />
                </For>
            </ul>
            <Show when=move || listed.get().inbox.items.is_empty()>
                <p class="inbox-empty">{t!("No conversations yet.")}</p>
            </Show>
            {older}
        </nav>
    }
}

/// The link itself outlives changes, so that it keeps the focus and a click on it lands.
#[component]
fn Entry(first: Conversation, listed: Data<Listed>) -> impl IntoView {
    let (id, page, outbox) = (first.id, page(), expect_context::<Outbox>());
    let own = Memo::new(move |_| {
        listed.get().inbox.items.iter().find(|each| each.id == id).unwrap_or(&first).clone()
    });
    let is_open = move || (page.param("conversation") == Some(id.to_string())).then_some("page");
    let href =
        move || with_query(href!("/chat/[conversation]", id), &page.url(), &["older"]).to_string();
    let contents = move || {
        let conversation = own.get();
        let Conversation { unread, muted, pinned, .. } = conversation;
        let preview = match &conversation.last_message {
            _ if outbox.setback(id).is_some() => t!("A message was not sent").to_owned(),
            None => t!("No messages yet").to_owned(),
            Some(last) if last.sender == outbox.store.me => {
                t!("You: {message}", message = last.quote().line())
            }
            Some(last) if conversation.room.is_some() => {
                t!(
                    "{name}: {message}",
                    name = last.author.shown_name(),
                    message = last.quote().line()
                )
            }
            Some(last) => last.quote().line().to_owned(),
        };
        view! {
            <Identity conversation=conversation.clone() />
            {conversation.last_message.map(|message| view! { <LocalTime at=message.sent_at /> })}
            <span class="inbox-preview">
                {pinned.then(|| view! { <span class="badge">{t!("Pinned" as "of a conversation")}</span>" " })}
                {muted.then(|| view! { <span class="badge">{t!("Muted" as "of a conversation")}</span>" " })}
                <span dir="auto">{preview}</span>
            </span>
            {(unread > 0).then(|| view! { <span class="count">{unread}<span class="visually-hidden">" " {t!("unread")}</span></span> })}
        }
    };
    view! {
        <li>
            <a class="inbox-entry" href=href aria-current=is_open data-unread={move || own.read().unread > 0}>{contents}</a>
        </li>
    }
}

/// A conversation's avatar and name.
#[component]
pub fn Identity(conversation: Conversation) -> impl IntoView {
    let (title, is_online) = (
        conversation.title().to_owned(),
        conversation.presence.is_some_and(|presence| presence.online),
    );
    view! {
        <span class="portrait" data-online=is_online><Avatar name=title.clone() picture=conversation.with.as_ref().and_then(|person| person.picture) /></span>
        {match conversation.with {
            Some(person) => view! { <PersonName person /> }.into_any(),
            None => view! { <span class="person-name"><bdi>{title}</bdi><span class="badge">{t!("Room")}</span></span> }.into_any(),
        }}
    }
}
