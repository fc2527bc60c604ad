//! Where in a conversation a URL is.

use kit::Url;
use model::ConversationId;

use super::thread::Thread;
use crate::prelude::*;

pub fn link_to(id: ConversationId, seq: i64) -> String {
    format!("{}#message-{seq}", href!("/chat/[conversation]", id).query("at", seq))
}

/// The page at `url`, with no intent.
pub fn same_place(id: ConversationId, url: &Url) -> Href {
    with_query(href!("/chat/[conversation]", id), url, &["at", "before", "after", "older"])
}

#[component]
pub fn MessageLink(thread: Thread, seq: i64, children: Children) -> impl IntoView {
    view! { <a href=link_to(thread.id, seq) data-kit-no-preload on:click=move |_| thread.return_to(seq)>{children()}</a> }
}
