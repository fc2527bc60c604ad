use model::{Paged, accounts::Person, chat::Member};

use super::room::RoomDetails;
use crate::{prelude::*, routes::member::chat::conversation::layout::About};

/// Empty between two people.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct People {
    pub members: Paged<Member>,
    /// Those whom an admin has searched for.
    pub candidates: Vec<Person>,
}

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
) -> Result<People> {
    event.depends(crate::live::INBOX);
    let mut people =
        People { members: Paged { items: Vec::new(), next: None }, candidates: Vec::new() };
    if chat::conversation(db, actor, conversation).await?.room.is_some() {
        people.members = chat::rooms::members(
            db,
            actor,
            conversation,
            event.query("after").as_deref(),
            model::Limit::of(50),
        )
        .await?;
    }
    if let Some(search) = event.query("q") {
        people.candidates =
            chat::find_people(db, actor, &search, None, model::Limit::of(10)).await?.items;
    }
    Ok(people)
}

#[action]
async fn prefer(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: chat::Preferences,
) -> Result {
    chat::set_preferences(db, actor, conversation, form).await?;
    Ok(())
}

#[action]
async fn block(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    let other = chat::conversation(db, actor, conversation)
        .await?
        .with
        .ok_or_else(kit::Error::not_found)?
        .id;
    match form.text("blocked") {
        "true" => drop(chat::blocks::block(db, actor, other).await?),
        _ => chat::blocks::unblock(db, actor, other).await?,
    }
    Ok(())
}

#[action]
async fn update(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    chat::rooms::update(
        db,
        actor,
        conversation,
        crate::routes::member::chat::rooms::fields::read(&form),
    )
    .await?;
    event.notify(t!("Saved the room."));
    Ok(())
}

#[action]
async fn key(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    chat::rooms::set_join_key(db, actor, conversation, form.text("key") == "new").await?;
    Ok(())
}

#[action]
async fn set_member(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    use model::chat::RoomRole;

    let role = form.text("role").parse().unwrap_or(RoomRole::Writer);
    let member = keeping_form(
        chat::rooms::set_member(
            db,
            actor,
            conversation,
            form.parse::<PressedRow>()?.id.into(),
            role,
        )
        .await,
    )?;
    let name = member.person.name;
    event.notify(match role {
        RoomRole::Reader => t!("{name} is in the room, as reader."),
        RoomRole::Writer => t!("{name} is in the room, as writer."),
        RoomRole::Admin => t!("{name} is in the room, as admin."),
    });
    Ok(())
}

#[action]
async fn remove(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: PressedRow,
) -> Result {
    chat::rooms::remove_member(db, actor, conversation, form.id.into()).await?;
    if actor.user().is_some_and(|me| me.id.0 == form.id) {
        redirect(href!("/chat"))
    } else {
        Ok(())
    }
}

pub fn view(data: Data<People>, parent: Data<About>) -> impl IntoView {
    let id = parent.get_untracked().conversation.id;
    let room = Memo::new(move |_| parent.get().conversation.room.clone());
    let toggle = move |name: &'static str, is_on: fn(&About) -> bool, labels: [&'static str; 2]| {
        let is_on = parent.map(is_on);
        view! { <button class="button" name=name value=move || (!is_on.get()).to_string()>{move || labels[usize::from(is_on.get())]}</button> }
    };
    let blocking = move || {
        view! {
            <Form action=BLOCK class="stack chat-part">
                <FormMessage />
                <p class="muted">{t!("Someone you block cannot write to you, invite you or see when you are online.")}</p>
                {toggle("blocked", |about| about.conversation.blocked, [t!("Block"), t!("Unblock")])}
            </Form>
        }
    };
    view! {
        <div class="chat-start stack">
            <Form action=PREFER class="stack">
                <FormMessage />
                <FieldError name="pinned" id="pinned" />
                <p class="actions">
                    {toggle("pinned", |about| about.conversation.pinned, [t!("Pin conversation"), t!("Unpin conversation")])}
                    {toggle("muted", |about| about.conversation.muted, [t!("Mute"), t!("Unmute")])}
                    <a class="button" href=href!("/chat/search").query("in", id)>{t!("Search in it")}</a>
                </p>
                <p class="muted">
                    {rich!(
                        "A muted conversation sends you no {email_or_push_notification}.",
                        email_or_push_notification = view! {
                            <a href=href!("/account/chat")>{t!("email or push notification" as "A muted conversation sends you no …")}</a>
                        }
                    )}
                </p>
            </Form>
            {move || match room.get() {
                Some(room) => view! { <RoomDetails id room people=Memo::new(move |_| People::clone(&data.get())) /> }.into_any(),
                None => blocking().into_any(),
            }}
        </div>
    }
}
