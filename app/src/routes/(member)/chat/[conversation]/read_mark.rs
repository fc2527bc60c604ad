use kit::Fetch;
use leptos::task::spawn_local;
use model::chat::ReadMark;

use super::{layout::About, thread::Thread};
use crate::{prelude::*, tasks};

/// Marks as read what has been on screen while the window had the focus.
pub fn keep(thread: Thread, about: Data<About>) {
    let has_focus = tasks::has_focus();
    let last_shown = Memo::new(move |earlier: Option<&i64>| {
        thread
            .scroll
            .last_in_view
            .get()
            .filter(|_| thread.is_watched.get())
            .max(earlier.copied())
            .unwrap_or(0)
    });
    // Whoever comes back is first led to what arrived meanwhile.
    Effect::new(move || {
        let is_back = has_focus.get() && !thread.is_watched.get_untracked();
        let first_unseen =
            thread.first_new.get_untracked().filter(|&seq| seq > last_shown.get_untracked());
        let is_pointed_elsewhere =
            thread.at.get_untracked().is_some() && last_shown.get_untracked() == 0;
        if is_back
            && first_unseen.is_some()
            && thread.scroll.is_at_end.get_untracked()
            && !is_pointed_elsewhere
        {
            thread.scroll.show(first_unseen);
        }
        if thread.is_watched.get_untracked() && !has_focus.get() {
            thread.was_away.set_value(true);
        }
        thread.is_watched.set(has_focus.get());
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
