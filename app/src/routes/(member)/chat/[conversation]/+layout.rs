use model::chat::{Conversation, Presence, Quote};

use crate::{prelude::*, routes::member::chat::inbox::Identity};

/// What there is to know of a conversation apart from its messages. It follows every change.
#[derive(Clone, Serialize, Deserialize)]
pub struct About {
    pub conversation: Conversation,
    pub pins: Vec<Quote>,
}

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
) -> Result<About> {
    event.depends(crate::live::INBOX);
    let pins = chat::pins(db, actor, conversation)
        .await?
        .iter()
        .map(model::chat::Message::quote)
        .collect();
    let conversation = chat::conversation(db, actor, conversation).await?;
    if conversation.kind == model::chat::ConversationKind::Question {
        return redirect(match conversation.with.is_some_and(|with| with.id.0.is_nil()) {
            true => href!("/questions/[conversation]", conversation.id),
            false => href!("/inbox/[conversation]", conversation.id),
        });
    }
    keep_keys_secret(event, [&conversation]);
    Ok(About { conversation, pins })
}

pub fn view(data: Data<About>, children: Children) -> impl IntoView {
    let (page, id) = (page(), data.get_untracked().conversation.id);
    let shown = Memo::new(move |_| Conversation {
        last_message: None,
        rev: 0,
        unread: 0,
        read_seq: 0,
        seen_seq: 0,
        ..data.get().conversation.clone()
    });
    let presence = move || match shown.get().presence? {
        Presence { online: true, .. } => Some(t!("Online").into_any()),
        Presence { last_seen_at, .. } => last_seen_at
            .map(|at| rich!("Last seen {time}", time = view! { <LocalTime at /> }).into_any()),
    };
    let switch = move || match page.route() {
        "/chat/[conversation]" => {
            view! { <a class="button quiet" href=href!("/chat/[conversation]/details", id)>{t!("Details")}</a> }
        }
        _ => {
            view! { <a class="button quiet" href=href!("/chat/[conversation]", id)>{t!("Messages")}</a> }
        }
    };
    let title = move || {
        let name = shown.read().title().to_owned();
        if shown.read().room.is_some() { name } else { t!("Chat with {name}") }
    };
    view! {
        <PageTitle text=title />
        <header class="thread-header">
            <a class="button quiet thread-back" href=href!("/chat") aria-label=t!("Back to the inbox")><Icon shape=Shape::Back /></a>
            <h1>{move || view! { <Identity conversation=shown.get() /> }}</h1>
            <p class="presence">{presence}</p>
            {switch}
        </header>
        {children()}
    }
}
