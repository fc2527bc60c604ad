//! Keeps an open conversation current: live frames, catching up, older pages and the read mark.

use kit::Fetch;
use leptos::{ev, task::spawn_local};
use model::{
    ConversationId, Limit, Paged, UserId,
    chat::{Message, Timeline},
};

use super::{outbox::Outbox, page::Opened};
use crate::{
    live::{Live, sleep},
    prelude::*,
};
use model::chat::ReadMark;

const RETRY_DELAY: std::time::Duration = std::time::Duration::from_secs(3);

/// Its signals outlive it only as `None`, so work that finishes after the page is gone just stops.
#[derive(Clone, Copy)]
pub struct Thread {
    pub id: ConversationId,
    pub other: UserId,
    pub is_newest: Signal<bool>,
    pub timeline: RwSignal<Timeline>,
    pub outbox: Outbox,
    /// How many times a catch-up has been asked for since the one that is running began.
    catch_ups_due: StoredValue<u32>,
}

impl Thread {
    pub fn follow(data: Data<Opened>) -> Self {
        let fresh =
            |opened: &Opened| Timeline::new(opened.messages.clone(), opened.conversation.rev);
        let opened = data.get_untracked();
        let (id, timeline) = (opened.conversation.id, RwSignal::new(fresh(&opened)));
        let thread = Self {
            id,
            other: opened.conversation.with.id,
            is_newest: data.map(|opened| opened.is_newest),
            timeline,
            outbox: Outbox::new(&opened.conversation, timeline),
            catch_ups_due: StoredValue::new(0),
        };
        let live = expect_context::<Live>();
        live.on_message(move |json| thread.receive(&json));
        Effect::watch(move || data.get(), move |opened, _, _| timeline.set(fresh(opened)), false);
        // Whatever was committed between the load and the socket is fetched, and so is a gap later on.
        Effect::new(move || {
            data.get();
            if live.connections.get() > 0 {
                thread.catch_up();
                thread.outbox.flush();
            }
        });
        thread.mark_read_while_visible();
        thread
    }

    pub fn load_older(self) {
        let Some(before) = self.timeline.read_untracked().older_cursor() else { return };
        spawn_local(async move {
            if let Some(older) = self.fetch("before", before, Limit::default()).await {
                self.timeline.try_update(|timeline| timeline.prepend(older.items));
            }
        });
    }

    fn receive(self, json: &str) {
        let Ok(message) = serde_json::from_str::<Message>(json) else { return };
        if message.conversation == self.id && self.is_newest.get_untracked() {
            self.outbox.settle(message);
            if self.timeline.read_untracked().has_gap() {
                self.catch_up();
            }
        }
    }

    /// One runs at a time. It goes on until nothing is missing, however often it fails.
    fn catch_up(self) {
        if !self.is_newest.get_untracked() {
            return;
        }
        *self.catch_ups_due.write_value() += 1;
        if self.catch_ups_due.get_value() > 1 {
            return;
        }
        spawn_local(async move {
            while let Some(rev) = self.timeline.try_with_untracked(Timeline::rev) {
                self.catch_ups_due.set_value(1);
                let Some(changes) = self.fetch("since_rev", rev, Limit::MOST).await else {
                    sleep(RETRY_DELAY).await;
                    continue;
                };
                self.timeline.try_update(|timeline| timeline.catch_up(changes.items));
                if changes.next.is_none() && self.catch_ups_due.try_get_value() == Some(1) {
                    return self.catch_ups_due.set_value(0);
                }
            }
        });
    }

    async fn fetch(self, cursor: &str, value: i64, limit: Limit) -> Option<Paged<Message>> {
        let url = href!("/api/v1/conversations/[id]/messages", self.id)
            .query(cursor, value)
            .query("limit", limit.get());
        Fetch::from(url).send().await.ok()?.json().ok()
    }

    fn mark_read_while_visible(self) {
        let is_visible = RwSignal::new(false);
        Effect::new(move || {
            is_visible.set(!document().hidden());
            let listener = window_event_listener(ev::visibilitychange, move |_| {
                is_visible.set(!document().hidden())
            });
            on_cleanup(|| listener.remove());
        });
        let last_received = Memo::new(move |_| {
            self.timeline
                .read()
                .messages()
                .rfind(|message| message.sender == self.other)
                .map(|message| message.seq)
        });
        Effect::new(move || {
            let Some(seq) = last_received.get().filter(|_| is_visible.get()) else { return };
            let mark = Fetch::post(href!("/api/v1/conversations/[id]/read", self.id))
                .json(&ReadMark { seq });
            if let Ok(mark) = mark {
                spawn_local(async { drop(mark.send().await) });
            }
        });
    }
}
