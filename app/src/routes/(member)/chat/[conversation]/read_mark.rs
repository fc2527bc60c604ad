use kit::Fetch;
use leptos::task::spawn_local;
use model::chat::ReadMark;

use super::{layout::About, thread::Thread};
use crate::{prelude::*, tasks};

/// Marks messages read while the tab is on show, and scrolled to the end.
pub fn keep(thread: Thread, about: Data<About>) {
    let is_visible = tasks::is_visible();
    let last_shown = Memo::new(move |earlier: Option<&i64>| {
        let last = thread.timeline.read().messages().next_back().map(|message| message.seq);
        let is_shown = is_visible.get() && thread.scroll.is_at_end.get();
        last.filter(|_| is_shown).max(earlier.copied()).unwrap_or(0)
    });
    // It runs again after a reconnection, so a mark that was lost is made again.
    Effect::new(move || {
        let seq = last_shown.get();
        thread.shown_to.set_value(seq);
        let is_own = thread
            .timeline
            .read_untracked()
            .get(seq)
            .is_some_and(|message| message.sender == thread.me);
        let known = &about.get().conversation;
        // Sending one has moved the mark already.
        let is_just_sent = is_own && known.last_message.as_ref().is_none_or(|last| last.seq < seq);
        if seq > known.read_seq
            && !is_just_sent
            && let Ok(mark) = Fetch::post(href!("/api/v1/conversations/[id]/read", thread.id))
                .json(&ReadMark { seq })
        {
            spawn_local(async { drop(mark.send().await) });
        }
    });
}
