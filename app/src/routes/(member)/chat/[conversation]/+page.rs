use model::chat::{Conversation, Message};
use uuid::Uuid;

use super::{composer::Composer, messages::Messages, thread::Thread};
use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Opened {
    pub conversation: Conversation,
    pub messages: Vec<Message>,
    /// False for the older pages that `?before=` shows without JavaScript.
    pub is_newest: bool,
    /// For the form, when there is no JavaScript to make one.
    pub client_id: Uuid,
}

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
) -> Result<Opened> {
    // First, so that its `rev` is no newer than the messages.
    let conversation = chat::conversation(db, actor, conversation).await?;
    let before = event.query("before").and_then(|seq| seq.parse().ok());
    let messages =
        chat::history(db, actor, conversation.id, chat::Window { before, ..Default::default() })
            .await?
            .items;
    Ok(Opened { conversation, messages, is_newest: before.is_none(), client_id: Uuid::new_v4() })
}

#[action]
async fn send(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: model::chat::MessageForm,
) -> Result {
    chat::send_from_page(db, actor, conversation, form).await?;
    redirect(href!("/chat/[conversation]", conversation))
}

pub fn view(data: Data<Opened>) -> impl IntoView {
    let thread = Thread::follow(data);
    let with = data.map(|opened| opened.conversation.with.clone());
    view! {
        <PageTitle text=move || format!("Chat with {}", with.get().name) />
        <header class="thread-header">
            <a class="button quiet thread-back" href=href!("/chat") aria-label="Back to the inbox"><Icon shape=Shape::Back /></a>
            {move || view! { <Avatar name=with.get().name picture=with.get().picture /> <h1><PersonName person=with.get() /></h1> }}
        </header>
        <Messages thread />
        <Composer thread client_id=data.map(|opened| opened.client_id.to_string()) />
    }
}
