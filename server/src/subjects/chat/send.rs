use model::{
    ConversationId, FieldErrors,
    chat::{Message, MessageForm},
};
use sha2::{Digest, Sha256};
use uuid::{Builder, Uuid};

use super::{
    NO_SUCH_CONVERSATION,
    queue::{Outcome, Queue},
};
use crate::{
    Actor, Db, Error, Result, Stored,
    services::{
        limits::Pace,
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
    let me = actor.require_user(Operation::Create, Resource::Message)?.id;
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
    let body = new.body.clone();
    match db.part::<Queue>().send(me, id, new).await? {
        Outcome::Sent(value) => Ok(Stored { value, is_new: true }),
        // Once it has been changed, what was first sent is no longer known.
        Outcome::Repeat(value)
            if value.body == body || value.deleted || value.edited_at.is_some() =>
        {
            Ok(Stored { value, is_new: false })
        }
        Outcome::Repeat(_) => Err(Error::ClientIdReused),
        Outcome::Outsider => Err(NO_SUCH_CONVERSATION),
        Outcome::NoSuchMessage => {
            Err(FieldErrors::one("reply_to", "There is no such message.").into())
        }
        Outcome::NoSuchAttachment => {
            Err(FieldErrors::one("attachment", "There is no such upload, or it has been sent.")
                .into())
        }
        Outcome::Barred(bar) => Err(bar.into()),
    }
}

/// As [`send`], for a form without JavaScript. After Back, that holds a used id with a new text or
/// file; it gets a fresh id, made from both so that sending it twice is still one message.
pub async fn send_from_page(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    mut form: MessageForm,
    file: &[u8],
) -> Result<Stored<Message>> {
    if form.client_id.is_empty() {
        form.client_id = Uuid::new_v4().to_string();
    }
    if file.is_empty() {
        match send(db, actor, id, &form).await {
            Err(Error::ClientIdReused) => {}
            Ok(first)
                if !first.is_new && (first.value.deleted || first.value.edited_at.is_some()) => {}
            outcome => return outcome,
        }
    }
    let hash = Sha256::new()
        .chain_update(&form.client_id)
        .chain_update(&form.body)
        .chain_update(file)
        .finalize();
    form.client_id = Builder::from_random_bytes(std::array::from_fn(|index| hash[index]))
        .into_uuid()
        .to_string();
    send(db, actor, id, &form).await
}
