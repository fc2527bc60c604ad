//! What a frame does to an inbox, wherever that follows from the frame alone.

use std::cmp::Ordering;

use super::{Conversation, ConversationKind, Message};
use crate::{ConversationId, UserId};

/// The frames that each message causes.
#[derive(Clone, Debug)]
pub enum News {
    Message(Box<Message>),
    /// The user's own mark has moved to this `seq`.
    Read(ConversationId, i64),
    /// The other person's has.
    Seen(ConversationId, i64),
}

/// Only the server can tell what has become of it.
#[derive(Debug, PartialEq, Eq)]
pub struct MustReload;

impl News {
    pub fn conversation(&self) -> ConversationId {
        match *self {
            Self::Message(ref message) => message.conversation,
            Self::Read(id, _) | Self::Seen(id, _) => id,
        }
    }

    /// To the first page of `me`'s inbox. News that it has already changes nothing.
    pub fn apply_to_inbox(
        &self,
        inbox: &mut Vec<Conversation>,
        me: UserId,
    ) -> Result<(), MustReload> {
        let place =
            inbox.iter().position(|each| each.id == self.conversation()).ok_or(MustReload)?;
        let rev = inbox[place].rev;
        self.apply(&mut inbox[place], me)?;
        if inbox[place].rev > rev {
            let moved = inbox.remove(place);
            let rank = |each: &Conversation| {
                (each.pinned, each.last_message.as_ref().map(|last| last.sent_at))
            };
            let above = inbox[..place].iter().position(|each| rank(each) <= rank(&moved));
            inbox.insert(above.unwrap_or(place), moved);
        }
        Ok(())
    }

    /// To the conversation that it is about. After a failure that is as it was.
    pub fn apply(&self, conversation: &mut Conversation, me: UserId) -> Result<(), MustReload> {
        match *self {
            // Its team shares one read mark, and has counts of its own.
            _ if conversation.kind == ConversationKind::Question => Err(MustReload),
            Self::Message(ref message) => match message.rev.cmp(&(conversation.rev + 1)) {
                Ordering::Less => Ok(()),
                Ordering::Equal => append(conversation, message, me),
                Ordering::Greater => Err(MustReload),
            },
            Self::Read(_, seq) if seq <= conversation.read_seq => Ok(()),
            Self::Read(_, seq) => read_to(conversation, seq),
            Self::Seen(_, seq) => {
                conversation.seen_seq = conversation.seen_seq.max(seq);
                Ok(())
            }
        }
    }
}

/// Sending surely moves the mark of someone who had read everything. Anyone else may have left theirs.
fn append(
    conversation: &mut Conversation,
    message: &Message,
    me: UserId,
) -> Result<(), MustReload> {
    let follow = |mark: i64| {
        if mark >= message.seq - 1 { Ok(mark.max(message.seq)) } else { Err(MustReload) }
    };
    if message.sender == me {
        conversation.read_seq = follow(conversation.read_seq)?;
    } else {
        if conversation.kind == ConversationKind::Direct {
            // Their first message lets the user see whether they are online.
            conversation.presence.as_ref().ok_or(MustReload)?;
            conversation.seen_seq = follow(conversation.seen_seq)?;
            conversation.with = Some(message.author.clone());
        }
        conversation.unread += 1;
    }
    (conversation.rev, conversation.last_message) = (message.rev, Some(message.clone()));
    Ok(())
}

fn read_to(conversation: &mut Conversation, seq: i64) -> Result<(), MustReload> {
    let last = conversation.last_message.as_ref().map_or(0, |last| last.seq);
    // Otherwise some past the mark are the user's own, or deleted, and nothing here says which.
    let are_all_unread = conversation.unread == last - conversation.read_seq;
    if seq > last || (seq < last && !are_all_unread) {
        return Err(MustReload);
    }
    (conversation.read_seq, conversation.unread) = (seq, last - seq);
    Ok(())
}
