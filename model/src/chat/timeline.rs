use std::collections::BTreeMap;

use super::Message;

/// The messages of one conversation that a client holds, kept right whatever order they come in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timeline {
    messages: BTreeMap<i64, Message>,
    /// Messages before this `seq` have not been loaded, so a change to one is of no interest.
    first_seq: i64,
    /// Every change up to here is applied.
    rev: i64,
    /// The latest change that is known to exist.
    latest_rev: i64,
}

impl Timeline {
    /// `newest` is the newest page, and `rev` the conversation's from before that page was read.
    pub fn new(newest: Vec<Message>, rev: i64) -> Self {
        let first_seq = newest.first().map_or(1, |message| message.seq);
        let mut timeline = Self { messages: BTreeMap::new(), first_seq, rev, latest_rev: rev };
        newest.into_iter().for_each(|message| timeline.apply(message));
        timeline
    }

    /// Takes a message from the socket or from the answer to a send. It may be late or repeated.
    pub fn apply(&mut self, message: Message) {
        if message.rev == self.rev + 1 {
            self.rev = message.rev;
        }
        self.store(message);
    }

    /// Takes a page of the answer to `since_rev=`[`Self::rev`], which leaves nothing out.
    pub fn catch_up(&mut self, changes: Vec<Message>) {
        for message in changes {
            self.rev = self.rev.max(message.rev);
            self.store(message);
        }
    }

    /// Takes the page before [`Self::older_cursor`].
    pub fn prepend(&mut self, older: Vec<Message>) {
        self.first_seq = older.iter().map(|message| message.seq).fold(self.first_seq, i64::min);
        older.into_iter().for_each(|message| self.store(message));
    }

    /// Whether a change has been missed, so that the client must ask for everything since [`Self::rev`].
    pub fn has_gap(&self) -> bool {
        self.latest_rev > self.rev
    }

    pub fn rev(&self) -> i64 {
        self.rev
    }

    /// The `before=` that gets older messages, if there are any.
    pub fn older_cursor(&self) -> Option<i64> {
        (self.first_seq > 1).then_some(self.first_seq)
    }

    /// Oldest first.
    pub fn messages(&self) -> impl DoubleEndedIterator<Item = &Message> {
        self.messages.values()
    }

    fn store(&mut self, message: Message) {
        self.latest_rev = self.latest_rev.max(message.rev);
        let is_news = self.messages.get(&message.seq).is_none_or(|held| held.rev < message.rev);
        if is_news && message.seq >= self.first_seq {
            self.messages.insert(message.seq, message);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, sample::Index};
    use time::OffsetDateTime;
    use uuid::Uuid;

    use super::*;

    /// A conversation's changes: `None` sends a message, and `Some` edits an earlier one.
    fn history(changes: &[Option<Index>]) -> Vec<Message> {
        let mut count = 0;
        let events = changes.iter().zip(1..).map(|(change, rev)| {
            let seq = match change {
                Some(edited) if count > 0 => edited.index(count) + 1,
                _ => {
                    count += 1;
                    count
                }
            };
            Message {
                conversation: Uuid::nil().into(),
                seq: seq as i64,
                rev,
                sender: Uuid::nil().into(),
                client_id: Uuid::nil(),
                body: format!("as of {rev}"),
                sent_at: OffsetDateTime::UNIX_EPOCH,
                edited_at: None,
                deleted: false,
            }
        });
        events.collect()
    }

    fn stored(events: &[Message]) -> Vec<Message> {
        let latest: BTreeMap<_, _> =
            events.iter().map(|message| (message.seq, message.clone())).collect();
        latest.into_values().collect()
    }

    proptest! {
        #![proptest_config(crate::property_test())]

        #[test]
        fn after_lost_repeated_and_late_events_a_catch_up_equals_a_fresh_load(
            changes in vec(any::<Option<Index>>(), 1..40),
            loaded_at in any::<Index>(),
            heard in vec(any::<Index>(), 0..60),
        ) {
            let events = history(&changes);
            let loaded_at = loaded_at.index(events.len());
            let mut timeline = Timeline::new(stored(&events[..loaded_at]), loaded_at as i64);
            for event in &heard {
                timeline.apply(event.get(&events).clone());
            }
            // Once the last event is heard, the timeline must know by itself whether it missed any.
            timeline.apply(events[events.len() - 1].clone());
            if timeline.has_gap() {
                let mut changed: Vec<_> = stored(&events).into_iter().filter(|message| message.rev > timeline.rev()).collect();
                changed.sort_by_key(|message| message.rev);
                timeline.catch_up(changed);
            }
            prop_assert!(!timeline.has_gap());
            prop_assert_eq!(timeline.messages().cloned().collect::<Vec<_>>(), stored(&events));
        }
    }
}
