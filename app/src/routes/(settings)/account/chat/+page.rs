use model::{Paged, accounts::Person};

use super::push::TurnOn;
use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Choices {
    wants_email: bool,
    push_key: String,
    has_push: bool,
    blocked: Option<Paged<Person>>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Choices> {
    let push = chat::notify::push::state(db, actor).await?;
    let blocked = match actor.may(Operation::List, Resource::Conversation) {
        true => Some(
            chat::blocks::list(db, actor, event.query("after").as_deref(), model::Limit::default())
                .await?,
        ),
        false => None,
    };
    Ok(Choices {
        wants_email: chat::notify::email::is_wanted(db, actor).await?,
        push_key: push.key,
        has_push: push.subscribed,
        blocked,
    })
}

#[action]
async fn email(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    chat::notify::email::set_wanted(db, actor, !form.text("wants_email").is_empty()).await?;
    event.notify(t!("Saved."));
    Ok(())
}

#[action]
async fn stop_push(db: &Db, actor: &Actor) -> Result {
    Ok(chat::notify::push::unsubscribe(db, actor).await?)
}

#[action]
async fn unblock(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(chat::blocks::unblock(db, actor, form.id.into()).await?)
}

pub fn view(data: Data<Choices>) -> impl IntoView {
    let row = |person: Person| {
        view! {
            <li>
                <div><PersonName person=person.clone() /></div>
                <RowButton id=person.id.to_string() label=t!("Unblock") subject=person.name />
            </li>
        }
    };
    let blocked = move || {
        let Paged { items, next } =
            data.get().blocked.clone().filter(|blocked| !blocked.items.is_empty())?;
        Some(view! {
            <Panel title=t!("Blocked people")>
                <Form action=UNBLOCK><ul class="rows">{items.into_iter().map(row).collect_view()}</ul></Form>
                <Pager first=href!("/account/chat") next />
            </Panel>
        })
    };
    view! {
        <Heading text=t!("Notifications") />
        <Panel title=t!("Email") about=t!("One email when messages have been unread for a few minutes. Your address must be confirmed.")>
            <Form action=EMAIL class="stack">
                <FormMessage />
                <Checkbox name="wants_email" label=t!("Email me about unread messages") checked=data.map(|choices| choices.wants_email) />
                <Submit class="button">{t!("Save")}</Submit>
            </Form>
        </Panel>
        <Panel title=t!("This browser") about=t!("A notification for each new message, even with the site closed. They stop when you log out.")>
            <Show when=move || data.get().has_push fallback=move || view! { <TurnOn key=data.get_untracked().push_key.clone() /> }>
                <Form action=STOP_PUSH class="actions">
                    <span class="badge success">{t!("On" as "state of a setting")}</span>
                    <Submit class="button">{t!("Turn off notifications")}</Submit>
                </Form>
            </Show>
        </Panel>
        {blocked}
    }
}
