use locale::t;
use model::{
    ConversationId, FieldErrors, UserId,
    chat::{Message, MessageForm, NewMessage},
};
use sha2::{Digest, Sha256};
use uuid::{Builder, Uuid};

use super::{
    NO_SUCH_CONVERSATION,
    held::{self, Key},
    question::{self, Side, party},
    queue::{Outcome, Queue},
};
use crate::{
    Actor, Db, Error, Result, Stored,
    services::{
        limits::{self, Pace, Throttle},
        rules::{Operation, Resource},
    },
};

/// Commits a message and tells the members. A retry gets the first attempt's message.
pub async fn send(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    form: &MessageForm,
) -> Result<Stored<Message>> {
    Sender { db, actor, id, side: None }.send(form).await
}

/// As [`send`], for a form without JavaScript. After Back, that holds a used id with a new text or
/// file; it gets a fresh id, made from both so that sending it twice is still one message.
pub async fn send_from_page(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    form: MessageForm,
    file: &[u8],
) -> Result<Stored<Message>> {
    Sender { db, actor, id, side: None }.send_from_page(form, file).await
}

/// The same for the same parts, and otherwise as good as random.
pub(crate) fn derived_id(parts: &[&[u8]]) -> Uuid {
    let hash = parts.iter().fold(Sha256::new(), |hash, part| hash.chain_update(part)).finalize();
    Builder::from_random_bytes(std::array::from_fn(|index| hash[index])).into_uuid()
}

#[derive(Clone, Copy)]
pub(crate) struct Sender<'a> {
    pub db: &'a Db,
    pub actor: &'a Actor,
    pub id: ConversationId,
    /// With one, it must be a question.
    pub side: Option<Side>,
}

impl Sender<'_> {
    async fn send(self, form: &MessageForm) -> Result<Stored<Message>> {
        let Self { db, actor, id, .. } = self;
        let me = party(db, actor, (Operation::Create, Resource::Message), id).await?;
        if form.written_by.is_some_and(|writer| writer != me) {
            return Err(Error::NotSignedIn);
        }
        db.require_reachable()?;
        db.keep_pace(Pace::Sending, me)?;
        let new = match form.parse() {
            Ok(new) => new,
            // An outsider learns no more from a wrong message than from a right one.
            Err(errors) => {
                return Box::pin(super::conversation(db, actor, id)).await.and(Err(errors.into()));
            }
        };
        let key = Key(id, me, new.client_id);
        let held = held::hold_new(db, actor, key, &new.body).await?;
        let mut shown = new.clone();
        if held.is_some() {
            shown.body.clear();
        }
        let outcome = match self.commit_in_batch(me, shown).await? {
            Outcome::Outsider => Box::pin(self.commit_in_question(me, new.clone())).await?,
            outcome => outcome,
        };
        let is_held =
            matches!(&outcome, Outcome::Sent(message) | Outcome::Repeat(message) if message.held);
        if held.is_some() && !is_held {
            held::forget(&db.pool, key).await?;
        }
        verdict(outcome, &new.body, held.as_deref().filter(|_| is_held))
    }

    async fn commit_in_batch(self, me: UserId, new: NewMessage) -> Result<Outcome> {
        match (self.side, self.actor) {
            (Some(_), _) | (_, Actor::Guest(_)) => Ok(Outcome::Outsider),
            _ => self.db.part::<Queue>().send(me, self.id, new).await,
        }
    }

    async fn commit_in_question(self, me: UserId, new: NewMessage) -> Result<Outcome> {
        if let Actor::Guest(guest) = self.actor {
            limits::spend(self.db, &[Throttle::GuestMessageFrom(guest.network)]).await?;
        }
        question::say(self.db, self.actor, me, self.side, self.id, new).await
    }

    pub async fn send_from_page(
        self,
        mut form: MessageForm,
        file: &[u8],
    ) -> Result<Stored<Message>> {
        if form.client_id.is_empty() {
            form.client_id = Uuid::new_v4().to_string();
        }
        if file.is_empty() {
            match self.send(&form).await {
                Err(Error::ClientIdReused) => {}
                Ok(first)
                    if !first.is_new
                        && (first.value.deleted || first.value.edited_at.is_some()) => {}
                outcome => return outcome,
            }
        }
        form.client_id =
            derived_id(&[form.client_id.as_bytes(), form.body.as_bytes(), file]).to_string();
        self.send(&form).await
    }
}

/// `held` is the text that waits for a moderator in the message's stead.
fn verdict(outcome: Outcome, body: &str, held: Option<&str>) -> Result<Stored<Message>> {
    match outcome {
        Outcome::Sent(value) => Ok(Stored { value, is_new: true }),
        // Once it has been changed, what was first sent is no longer known.
        Outcome::Repeat(value)
            if held.unwrap_or(&value.body) == body
                || value.deleted
                || value.edited_at.is_some() =>
        {
            Ok(Stored { value, is_new: false })
        }
        Outcome::Repeat(_) => Err(Error::ClientIdReused),
        Outcome::Outsider => Err(NO_SUCH_CONVERSATION),
        Outcome::NoSuchMessage => {
            Err(FieldErrors::one("reply_to", t!("There is no such message.")).into())
        }
        Outcome::NoSuchAttachment => {
            Err(FieldErrors::one("attachment", t!("There is no such upload, or it has been sent."))
                .into())
        }
        Outcome::Barred(bar) => Err(bar.into()),
    }
}
