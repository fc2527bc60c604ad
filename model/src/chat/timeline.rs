use std::collections::BTreeMap;

use super::{Message, Quote};

/// However far someone scrolls, a page holds no more than this many messages on each side of them.
const REACH: i64 = 100;

/// A run of one conversation's messages that a client holds, kept right whatever order news comes in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timeline {
    messages: BTreeMap<i64, Message>,
    /// The run's first `seq`.
    start: i64,
    /// Its last, or `None` if it takes each new message.
    end: Option<i64>,
    /// Every change up to here is applied.
    rev: i64,
    /// The latest change and the last message that are known to exist.
    latest_rev: i64,
    last_seq: i64,
    /// Messages that have changed, for the replies that quote them.
    requoted: BTreeMap<i64, Quote>,
}

/// A page that has been asked for. It remembers when, because changes to its messages that come
/// before it does are ignored, and must be fetched again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PageRequest {
    Before { seq: i64, rev: i64 },
    After { seq: i64, rev: i64 },
    SinceRev(i64),
}

impl PageRequest {
    /// The query parameter and its value.
    pub fn cursor(self) -> (&'static str, i64) {
        match self {
            Self::Before { seq, .. } => ("before", seq),
            Self::After { seq, .. } => ("after", seq),
            Self::SinceRev(rev) => ("since_rev", rev),
        }
    }
}

impl Timeline {
    /// `rev` and `last_seq` are the conversation's, from before `page` was read.
    pub fn new(page: Vec<Message>, rev: i64, last_seq: i64) -> Self {
        let start = page.first().map_or(1, |message| message.seq);
        let end = Some(page.last().map_or(0, |message| message.seq)).filter(|&end| end < last_seq);
        let mut timeline = Self {
            messages: BTreeMap::new(),
            start,
            end,
            rev,
            latest_rev: rev,
            last_seq,
            requoted: BTreeMap::new(),
        };
        page.into_iter().for_each(|message| timeline.apply(message));
        timeline
    }

    /// Takes a message from the socket or from the answer to a send. It may be late or repeated.
    pub fn apply(&mut self, message: Message) {
        if message.rev == self.rev + 1 {
            self.rev = message.rev;
        }
        self.store(message);
    }

    pub fn older(&self) -> Option<PageRequest> {
        (self.start > 1).then_some(PageRequest::Before { seq: self.start, rev: self.rev })
    }

    pub fn newer(&self) -> Option<PageRequest> {
        self.end.map(|seq| PageRequest::After { seq, rev: self.rev })
    }

    pub fn changes(&self) -> PageRequest {
        PageRequest::SinceRev(self.rev)
    }

    /// Takes the answer to a request. One that no longer joins on to the run does not extend it.
    pub fn receive(&mut self, request: PageRequest, page: Vec<Message>) {
        let (Some(first), Some(last)) = (page.first(), page.last()) else { return };
        match request {
            PageRequest::Before { seq, rev } if seq == self.start => {
                (self.start, self.rev) = (first.seq, self.rev.min(rev))
            }
            PageRequest::After { seq, rev } if Some(seq) == self.end => {
                (self.end, self.rev) =
                    (Some(last.seq).filter(|&end| end < self.last_seq), self.rev.min(rev));
            }
            PageRequest::SinceRev(since) if since <= self.rev => self.rev = self.rev.max(last.rev),
            _ => {}
        }
        page.into_iter().for_each(|message| self.store(message));
    }

    /// Lets go of what is far from the message on screen or, with none, from the newest.
    pub fn keep_near(&mut self, seq: Option<i64>) {
        let last = self.end.unwrap_or(self.last_seq);
        let middle = seq.unwrap_or(last).clamp(self.start.min(last), last);
        self.start = self.start.max(middle - REACH);
        self.end = if middle + REACH < last { Some(middle + REACH) } else { self.end };
        let run = self.run();
        self.messages.retain(|seq, _| run.contains(seq));
    }

    /// Whether a change has been missed, so that the client must ask for [`Self::changes`].
    pub fn has_gap(&self) -> bool {
        self.latest_rev > self.rev
    }

    pub fn last_seq(&self) -> i64 {
        self.last_seq
    }

    /// Oldest first.
    pub fn messages(&self) -> impl DoubleEndedIterator<Item = &Message> {
        self.messages.values()
    }

    pub fn get(&self, seq: i64) -> Option<&Message> {
        self.messages.get(&seq)
    }

    /// `quote`, or what has become of its message since.
    pub fn latest<'a>(&'a self, quote: &'a Quote) -> &'a Quote {
        self.requoted.get(&quote.seq).filter(|known| known.rev > quote.rev).unwrap_or(quote)
    }

    fn run(&self) -> std::ops::RangeInclusive<i64> {
        self.start..=self.end.unwrap_or(i64::MAX)
    }

    fn store(&mut self, mut message: Message) {
        self.latest_rev = self.latest_rev.max(message.rev);
        self.last_seq = self.last_seq.max(message.seq);
        if message.deleted || message.edited_at.is_some() {
            self.requote(message.quote());
        }
        if let Some(quote) = &mut message.reply_to
            && let Some(newer) = self.requoted.get(&quote.seq).filter(|known| known.rev > quote.rev)
        {
            quote.clone_from(newer);
        }
        if self.run().contains(&message.seq)
            && self.get(message.seq).is_none_or(|held| held.rev < message.rev)
        {
            self.messages.insert(message.seq, message);
        }
    }

    fn requote(&mut self, quote: Quote) {
        if self.requoted.get(&quote.seq).is_none_or(|known| known.rev < quote.rev) {
            let held = self.messages.values_mut().filter_map(|message| message.reply_to.as_mut());
            held.filter(|held| held.seq == quote.seq && held.rev < quote.rev)
                .for_each(|held| held.clone_from(&quote));
            self.requoted.insert(quote.seq, quote);
        }
    }
}

#[cfg(test)]
mod tests;
