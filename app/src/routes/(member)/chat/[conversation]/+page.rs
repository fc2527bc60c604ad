use model::chat::Message;
use uuid::Uuid;

use super::{
    composer::Composer, intent::Intent, layout::About, messages::Messages, pins::Pins,
    thread::Thread,
};
use crate::prelude::*;

pub const BODY_LIMIT: usize = LARGEST_UPLOAD;

#[derive(Serialize, Deserialize)]
pub struct Opened {
    pub messages: Vec<Message>,
    /// The conversation's, from before the messages were read.
    pub rev: i64,
    pub last_seq: i64,
    pub read_seq: i64,
    /// The message that the URL points to.
    pub at: Option<i64>,
    pub intent: Intent,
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
    let about = chat::conversation(db, actor, conversation).await?;
    let number = |name| event.query(name).and_then(|seq| seq.parse::<i64>().ok());
    let (at, last_seq) = (number("at"), about.last_message.map_or(0, |last| last.seq));
    let first_of_many_unread = Some(about.read_seq + 1).filter(|_| {
        last_seq - about.read_seq > 30
            && about.unread > 0
            && number("before").or(number("after")).is_none()
    });
    let before =
        at.or(first_of_many_unread).map(|seq| seq.saturating_add(15).max(31)).or(number("before"));
    let window = chat::Window {
        before,
        after: number("after").filter(|&seq| seq < last_seq),
        ..Default::default()
    };
    Ok(Opened {
        messages: chat::history(db, actor, conversation, window).await?.items,
        intent: Intent::of(event, db, actor, conversation).await?,
        rev: about.rev,
        last_seq,
        read_seq: about.read_seq,
        at,
        client_id: Uuid::new_v4(),
    })
}

#[action]
async fn send(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    let (message, file) =
        crate::conversation::posted::message(db, actor, conversation, &form).await?;
    keeping_form(chat::send_from_page(db, actor, conversation, message, file).await)?;
    redirect(href!("/chat/[conversation]", conversation))
}

#[action]
async fn edit(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    let revision = chat::Revision { body: Some(form.text("body").to_owned()), pinned: None };
    keeping_form(chat::revise(db, actor, conversation, chosen(&form)?, revision).await)?;
    back(event, conversation)
}

#[action]
async fn pin(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    let is_pinning = form.text("unpin").is_empty();
    let seq = form.text(if is_pinning { "pin" } else { "unpin" }).parse().unwrap_or_default();
    keeping_form(
        chat::revise(
            db,
            actor,
            conversation,
            seq,
            chat::Revision { body: None, pinned: Some(is_pinning) },
        )
        .await,
    )
    .map(drop)
}

#[action]
async fn delete(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    keeping_form(chat::delete_message(db, actor, conversation, chosen(&form)?).await)?;
    back(event, conversation)
}

#[action]
async fn report(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    chat::reports::report(db, actor, conversation, chosen(&form)?, form.text("reason")).await?;
    event.notify(t!("Reported. The moderators will see that message, and no other."));
    back(event, conversation)
}

#[cfg(not(target_arch = "wasm32"))]
fn chosen(form: &FormData) -> Result<i64> {
    form.text("seq").parse().map_err(|_| kit::Error::not_found())
}

#[cfg(not(target_arch = "wasm32"))]
fn back(event: &Event, conversation: model::ConversationId) -> Result {
    redirect(super::place::same_place(conversation, event.url()))
}

pub fn view(data: Data<Opened>, parent: Data<About>) -> impl IntoView {
    let thread = Thread::follow(data, parent);
    super::read_mark::keep(thread, parent);
    view! {
        <Pins thread about=parent />
        <Messages thread />
        <Composer thread data />
    }
}
