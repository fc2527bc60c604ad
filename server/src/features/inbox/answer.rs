use model::{
    ConversationId,
    chat::MessageForm,
    inbox::{Change, State},
};

use super::change::change;
use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
    subjects::chat::{Sender, question::Side},
};

/// Sends for the company, even in a question that the actor asked, and then sets the state. It is for a page's form, as
/// `chat::send_from_page` is.
pub async fn answer(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    form: MessageForm,
    file: &[u8],
    then: Option<State>,
) -> Result {
    actor.require(Operation::Create, Resource::Inbox)?;
    // The page says what it has shown, and the customer may have written since.
    let form = MessageForm { leaves_unread: true, ..form };
    let sent =
        Sender { db, actor, id, side: Some(Side::Company) }.send_from_page(form, file).await?.value;
    // What the customer has written meanwhile must not be closed unread.
    let now = super::list::get(db, actor, id).await?;
    let is_last = now.unread == 0 && now.last_message.is_some_and(|last| last.seq == sent.seq);
    if let Some(state) = then.filter(|_| is_last) {
        change(db, actor, id, Change { state: Some(state.to_string()), ..Change::default() })
            .await?;
    }
    Ok(())
}
