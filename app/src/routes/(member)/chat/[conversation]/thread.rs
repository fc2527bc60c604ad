//! Keeps an open conversation current: live frames, catching up and other pages.

use std::time::Duration;

use kit::Fetch;
use leptos::task::spawn_local;
use model::{
    ConversationId, Limit, Paged, UserId,
    chat::{Message, PageRequest, RoomRole, Timeline},
};

use super::{layout::About, page::Opened, place::same_place};
use crate::{
    conversation::{scroll::Scroll, typing::Typists},
    live::Live,
    prelude::*,
    routes::member::chat::outbox::Outbox,
    tasks,
};

const RETRY_DELAY: Duration = Duration::from_secs(3);
const PATIENCE: Duration = Duration::from_secs(20);

/// Its signals outlive it only as `None`, so work that finishes after the page is gone just stops.
#[derive(Clone, Copy)]
pub struct Thread {
    pub id: ConversationId,
    pub me: UserId,
    /// `None` between two people.
    pub role: Memo<Option<RoomRole>>,
    /// How far the other person has read.
    pub seen_seq: Memo<i64>,
    /// Where the line above the new messages is.
    pub first_new: RwSignal<Option<i64>>,
    /// The last message that the reader has had on screen.
    pub shown_to: StoredValue<i64>,
    /// Whether the window has the focus.
    pub is_watched: RwSignal<bool>,
    /// Whether it has been without, since a message last arrived.
    pub was_away: StoredValue<bool>,
    opened: Data<Opened>,
    /// The message that the URL points to.
    pub at: Memo<Option<i64>>,
    pub timeline: RwSignal<Timeline>,
    pub outbox: Outbox,
    pub typists: Typists,
    pub scroll: Scroll,
    pub is_paging: RwSignal<bool>,
    /// How many times a catch-up has been asked for since the one that is running began.
    catch_ups_due: StoredValue<u32>,
}

impl Thread {
    pub fn follow(data: Data<Opened>, about: Data<About>) -> Self {
        let (opened, outbox) = (data.get_untracked(), expect_context::<Outbox>());
        let thread = Self {
            id: about.get_untracked().conversation.id,
            me: outbox.store.me,
            role: Memo::new(move |_| about.get().conversation.room.as_ref().map(|room| room.role)),
            seen_seq: Memo::new(move |_| about.get().conversation.seen_seq),
            first_new: RwSignal::new(
                (opened.read_seq < opened.last_seq).then_some(opened.read_seq + 1),
            ),
            shown_to: StoredValue::new(0),
            is_watched: RwSignal::new(false),
            was_away: StoredValue::new(false),
            opened: data,
            at: Memo::new(move |_| data.get().at),
            timeline: RwSignal::new(timeline_of(&opened)),
            outbox,
            typists: Typists::default(),
            scroll: Scroll::default(),
            is_paging: RwSignal::new(false),
            catch_ups_due: StoredValue::new(0),
        };
        let (live, page) = (expect_context::<Live>(), page());
        live.on_frame(move |kind, json| thread.receive_frame(kind, json));
        outbox.on_sent(move |message| thread.receive(message));
        // A load at the same place, as after an action, must not undo the reader's scrolling.
        Effect::new(move |before: Option<Href>| {
            let (opened, place) = (data.get(), untrack(|| same_place(thread.id, &page.url())));
            if before.as_ref().is_some_and(|before| *before != place) {
                thread.timeline.set(timeline_of(&opened));
            }
            if before.as_ref() != Some(&place) {
                thread.scroll.show(
                    opened.at.or(thread.first_new.get_untracked().filter(|_| before.is_none())),
                );
            }
            place
        });
        // Whatever was committed between the load and the socket is fetched, and so is a gap later on.
        Effect::new(move || {
            data.get();
            live.connections.track();
            thread.catch_up();
        });
        // Only a restore from a backup lowers it, and then nothing that is held can be trusted.
        Effect::new(move |before: Option<i64>| {
            let rev = about.get().conversation.rev;
            if before.is_some_and(|before| rev < before) {
                let _ = window().location().reload();
            }
            rev
        });
        thread
    }

    /// Adds an older or a newer page to what is held.
    pub fn turn(self, direction: fn(&Timeline) -> Option<PageRequest>) {
        let Some(request) =
            direction(&self.timeline.read_untracked()).filter(|_| !self.is_paging.get_untracked())
        else {
            return;
        };
        self.is_paging.set(true);
        spawn_local(async move {
            if let Some(page) = self.fetch(request, Limit::default()).await {
                self.change(|timeline| timeline.receive(request, page.items));
            }
            tasks::sleep(Duration::ZERO).await;
            self.is_paging.try_set(false);
        });
    }

    /// A link to where the URL is already loads nothing, though that message may have been let go of since.
    pub fn return_to(self, seq: i64) {
        if self.at.get_untracked() == Some(seq) && self.timeline.read_untracked().get(seq).is_none()
        {
            self.timeline.set(timeline_of(&self.opened.get_untracked()));
            self.scroll.show(Some(seq));
            self.catch_up();
        }
    }

    pub fn newest_place(self) -> Href {
        href!("/chat/[conversation]", self.id).query("before", self.timeline.read().last_seq() + 1)
    }

    pub fn show_newest(self) {
        if self.timeline.read_untracked().newer().is_none() {
            return self.scroll.show(None);
        }
        spawn_local(async move {
            let Some(known) = self.timeline.try_with_untracked(|timeline| {
                (timeline.changes().cursor().1, timeline.last_seq())
            }) else {
                return;
            };
            if let Some(page) =
                self.fetch(PageRequest::Before { seq: i64::MAX, rev: 0 }, Limit::default()).await
                && self.timeline.try_set(Timeline::new(page.items, known.0, known.1)).is_none()
            {
                self.scroll.show(None);
                self.catch_up();
                // So that a link to the message that the URL pointed to leads there again.
                if self.at.get_untracked().is_some() {
                    kit::Goto { replace: true, keep_scroll: true, keep_focus: true }
                        .to(untrack(|| self.newest_place()));
                }
            }
        });
    }

    fn receive_frame(self, kind: &str, json: &str) {
        match kind {
            "message" | "message_changed" => {
                serde_json::from_str(json).into_iter().for_each(|message| self.receive(message))
            }
            "typing" => self.typists.hear(self.id, json),
            _ => {}
        }
    }

    fn receive(self, message: Message) {
        if message.conversation == self.id {
            self.typists.stop(message.sender);
            self.change(|timeline| timeline.apply(message));
        }
    }

    fn change(self, change: impl FnOnce(&mut Timeline)) {
        let Some(mut timeline) = self.timeline.try_write() else { return };
        let known = timeline.last_seq();
        change(&mut timeline);
        let is_watching = self.scroll.is_at_end.get_untracked() && self.is_watched.get_untracked();
        let is_others = timeline.get(known + 1).is_none_or(|next| next.sender != self.me);
        let arrived = if is_others { timeline.last_seq() - known } else { 0 };
        let first_unseen =
            || self.first_new.get_untracked().filter(|&line| line > self.shown_to.get_value());
        // A phone drops a hidden tab's socket, so what came meanwhile arrives only after the return, and all at once.
        let is_backlog = arrived > 1 && self.was_away.get_value();
        if arrived > 0 && (is_backlog || !is_watching) && first_unseen().is_none() {
            self.first_new.set(Some(known + 1));
        }
        if arrived > 0 && is_watching {
            self.was_away.set_value(false);
            if is_backlog {
                self.scroll.show(first_unseen());
            }
        }
        let held_in_place =
            self.scroll.anchor().or(timeline.newer().map(|request| request.cursor().1));
        timeline.keep_near(held_in_place.or_else(first_unseen));
        // However it came, a message that is committed is no longer waiting.
        for form in untrack(|| self.outbox.waiting(self.id)) {
            if timeline
                .messages()
                .rev()
                .any(|held| held.sender == self.me && form.client_id.parse() == Ok(held.client_id))
            {
                self.outbox.remove(&form.client_id);
            }
        }
        let has_gap = timeline.has_gap();
        drop(timeline);
        if has_gap {
            self.catch_up();
        }
    }

    /// One runs at a time. It goes on until nothing is missing, however often it fails.
    fn catch_up(self) {
        *self.catch_ups_due.write_value() += 1;
        if self.catch_ups_due.get_value() > 1 {
            return;
        }
        spawn_local(async move {
            while let Some(request) = self.timeline.try_with_untracked(Timeline::changes) {
                self.catch_ups_due.set_value(1);
                let Some(changes) = self.fetch(request, Limit::MOST).await else {
                    tasks::sleep(RETRY_DELAY).await;
                    continue;
                };
                if changes.items.is_empty()
                    && self.timeline.try_with_untracked(Timeline::has_gap) == Some(true)
                {
                    tasks::sleep(RETRY_DELAY).await;
                }
                self.change(|timeline| timeline.receive(request, changes.items));
                if changes.next.is_none() && self.catch_ups_due.try_get_value() == Some(1) {
                    return self.catch_ups_due.set_value(0);
                }
            }
        });
    }

    async fn fetch(self, request: PageRequest, limit: Limit) -> Option<Paged<Message>> {
        let (cursor, value) = request.cursor();
        let url = in_page_language(href!("/api/v1/conversations/[id]/messages", self.id))
            .query(cursor, value)
            .query("limit", limit.get());
        tasks::within(PATIENCE, Fetch::from(url).send()).await?.ok()?.json().ok()
    }
}

fn timeline_of(opened: &Opened) -> Timeline {
    Timeline::new(opened.messages.clone(), opened.rev, opened.last_seq)
}
