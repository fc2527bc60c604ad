//! Keeps the inbox, the open conversation's marks and the unread count current from frames, without a request.

use kit::Page;
use model::{ConversationId, UserId, chat::News};

use super::{conversation::layout::About, layout::Listed};
use crate::{live::Live, prelude::*, routes::layout::Viewer};

#[derive(Deserialize)]
struct Mark {
    conversation: ConversationId,
    seq: i64,
}

pub fn follow_frames(me: UserId) {
    let page = page();
    expect_context::<Live>().keep_inbox_with(move |kind, json| {
        untrack(|| apply(page, &news_in(kind, json)?, me)).is_some()
    });
}

fn news_in(kind: &str, json: &str) -> Option<News> {
    let mark = || serde_json::from_str::<Mark>(json).ok();
    match kind {
        "message" => {
            serde_json::from_str(json).ok().map(|message| News::Message(Box::new(message)))
        }
        "read" => mark().map(|mark| News::Read(mark.conversation, mark.seq)),
        "seen" => mark().map(|mark| News::Seen(mark.conversation, mark.seq)),
        _ => None,
    }
}

/// `None` if the loads must run again after all.
fn apply(page: Page, news: &News, me: UserId) -> Option<()> {
    if !matches!(page.route(), "/chat" | "/chat/[conversation]")
        || page.url().query("older").is_some()
    {
        return None;
    }
    let mut listed = Listed::clone(&*page.data::<Listed>()?);
    news.apply_to_inbox(&mut listed.inbox.items, me).ok()?;
    let unread = listed.inbox.items.iter().map(|each| each.unread).sum::<i64>();
    let unread = unread + listed.unread_elsewhere;
    page.replace_data(listed).then_some(())?;

    if let Some(open) =
        page.data::<About>().filter(|open| open.conversation.id == news.conversation())
    {
        let mut open = About::clone(&open);
        news.apply(&mut open.conversation, me).ok()?;
        page.replace_data(open).then_some(())?;
    }
    let viewer = page.data::<Viewer>()?;
    (viewer.unread_count() == unread || page.replace_data(viewer.with_unread(unread))).then_some(())
}
