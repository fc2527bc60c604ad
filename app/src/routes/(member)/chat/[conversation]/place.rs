//! Where in a conversation a URL is.

use kit::Url;
use model::ConversationId;

use crate::prelude::*;

pub fn link_to(id: ConversationId, seq: i64) -> String {
    format!("{}#message-{seq}", href!("/chat/[conversation]", id).query("at", seq))
}

/// The page at `url`, with no intent.
pub fn same_place(id: ConversationId, url: &Url) -> Href {
    with_query(href!("/chat/[conversation]", id), url, &["at", "before", "after", "older"])
}
