use model::{
    Paged,
    catalogue::{Card, PublicAnswerForm},
    chat::Message,
    inbox::{DraftAnswer, Note, Question, QuoteLine},
};

use super::{
    aside::Aside, header::Header, publishing::Publishing, quote_table::QuoteTable, tools::Tools,
};
use crate::{
    conversation::transcript::{Line, Reader, Transcript},
    live::Live,
    prelude::*,
    routes::inbox::{layout::Desk, place::beside_list},
};

pub const BODY_LIMIT: usize = LARGEST_UPLOAD;
const QUESTION: &str = "question";

#[derive(Serialize, Deserialize)]
pub struct Opened {
    pub question: Question,
    pub messages: Paged<Message>,
    pub notes: Vec<Note>,
    /// How far the customer has read.
    pub seen_seq: i64,
    /// As it is now, unless it has been withdrawn.
    pub product: Option<Card>,
    /// Its quote list, if it came with one.
    pub items: Vec<QuoteLine>,
    pub others: Vec<Question>,
    pub is_blocked: bool,
    /// What a search for a card to send has found.
    pub found: Vec<Card>,
    /// An answer that is about to be made public.
    pub public: Option<PublicAnswerForm>,
    pub draft: Option<DraftAnswer>,
    pub client_id: String,
}

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
) -> Result<Opened> {
    event.depends(QUESTION);
    event.depends(crate::live::CONNECTION);
    Ok(super::gather::gather(event, db, actor, conversation).await?)
}

#[action]
async fn answer(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    let (message, file) =
        crate::conversation::posted::message(db, actor, conversation, &form).await?;
    keeping_form(
        inbox::answer(db, actor, conversation, message, file, form.text("then").parse().ok()).await,
    )?;
    back(event, conversation)
}

#[action]
async fn note(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    keeping_form(inbox::notes::add(db, actor, conversation, &form.parse()?).await).map(drop)
}

/// Each of the page's forms sends only the fields that it changes.
#[action]
async fn change(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: super::gather::ChangeForm,
) -> Result {
    keeping_form(inbox::change(db, actor, conversation, form.into()).await).map(drop)
}

#[action]
async fn publish(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: PublicAnswerForm,
) -> Result {
    keeping_form(inbox::publish(db, actor, conversation, &form).await)?;
    event.notify(t!("It is on the product's page now."));
    back(event, conversation)
}

#[action]
async fn discard_draft(db: &Db, actor: &Actor, conversation: model::ConversationId) -> Result {
    Ok(inbox::drafts::discard(db, actor, conversation).await?)
}

#[action]
async fn retract(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    inbox::get(db, actor, conversation).await?;
    Ok(chat::delete_message(db, actor, conversation, form.text("seq").parse().unwrap_or_default())
        .await?)
}

#[action]
async fn delete(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
) -> Result {
    inbox::delete(db, actor, conversation).await?;
    event.notify(t!("The question is deleted."));
    redirect(beside_list(href!("/inbox"), event.url()))
}

#[cfg(not(target_arch = "wasm32"))]
fn back(event: &Event, conversation: model::ConversationId) -> Result {
    redirect(beside_list(href!("/inbox/[conversation]", conversation), event.url()))
}

pub fn view(data: Data<Opened>, parent: Data<Desk>) -> impl IntoView {
    let (page, id, me) = (page(), data.get_untracked().question.id, parent.get_untracked().me);
    let own = id.to_string();
    expect_context::<Live>().on_frame(move |kind, json| {
        if matches!(kind, "question_changed" | "seen") && json.contains(&own) {
            kit::invalidate(QUESTION);
        }
    });
    let here = Signal::derive(move || beside_list(href!("/inbox/[conversation]", id), &page.url()));
    let reader = Reader {
        is_team: true,
        is_shared: true.into(),
        read_seq: data.map(|opened| opened.question.read_seq),
        seen_seq: data.map(|opened| opened.seen_seq),
        seen: |id| href!("/inbox/[conversation]/seen", id),
        is_on_show: true.into(),
    };
    let earlier = Signal::derive(move || {
        data.get().messages.next.as_ref().map(|before| here.get().query("before", before))
    });
    let menu = Callback::new(move |message: Message| {
        let may_publish = data.get_untracked().product.is_some();
        (message.answer && !message.deleted).then(|| view! { <Menu seq=message.seq is_own={message.sender == me} may_publish here /> }).into_any()
    });
    let public = Memo::new(move |_| data.get().public.clone());
    let items = Memo::new(move |_| data.get().items.clone());
    view! {
        <div class="question" data-details=move || page.url().query("details").is_some()>
            <Header question=Memo::new(move |_| data.get().question.clone()) me here />
            <div class="question-main">
                {move || Some(items.get()).filter(|items| !items.is_empty()).map(|items| view! { <QuoteTable items /> })}
                <Transcript id lines=data.map(lines) reader earlier menu />
                {move || public.get().map(|draft| view! { <Publishing draft here /> })}
                <Tools opened=data desk=parent here />
            </div>
            <Aside opened=data desk=parent />
        </div>
    }
}

/// The notes from before the first of the messages go with the page before.
fn lines(opened: &Opened) -> Vec<Line> {
    let start = opened
        .messages
        .items
        .first()
        .filter(|_| opened.messages.next.is_some())
        .map(|first| first.sent_at);
    let notes = opened.notes.iter().filter(|note| Some(note.written_at) >= start);
    let mut lines: Vec<_> = opened
        .messages
        .items
        .iter()
        .map(|message| (message.sent_at, Line::Message(message.clone().into())))
        .collect();
    lines.extend(notes.map(|note| (note.written_at, Line::Note(note.clone()))));
    lines.sort_by_key(|(at, _)| *at);
    lines.into_iter().map(|(_, line)| line).collect()
}

#[component]
fn Menu(seq: i64, is_own: bool, may_publish: bool, here: Signal<Href>) -> impl IntoView {
    let menu = NodeRef::<leptos::html::Details>::new();
    let close = move |_| _ = menu.get_untracked().inspect(|menu| menu.set_open(false));
    (is_own || may_publish).then(|| view! {
        <details class="message-menu" name="message-menu" node_ref=menu>
            <summary aria-label=t!("More")><Icon shape=Shape::More /></summary>
            <div data-kit-replace data-kit-keep-scroll data-kit-no-preload on:click=close>
                {may_publish.then(|| view! {
                    <a href=move || here.get().query("publish", seq).to_string()>{t!("Publish on the product's page")}</a>
                })}
                {is_own.then(|| view! { <Form action=RETRACT.keyed_form(seq)><button name="seq" value=seq>{t!("Delete")}</button></Form> })}
            </div>
        </details>
    })
}
