use model::{Paged, chat::PublicRoom};

use super::fields::RoomFields;
use crate::prelude::*;

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Paged<PublicRoom>> {
    let search = event.query("q").unwrap_or_default();
    Ok(chat::rooms::list_public(
        db,
        actor,
        &search,
        event.query("after").as_deref(),
        model::Limit::of(20),
    )
    .await?)
}

#[action]
async fn create(db: &Db, actor: &Actor, form: FormData) -> Result {
    let room = keeping_form(chat::rooms::create(db, actor, super::fields::read(&form)).await)?;
    redirect(href!("/chat/[conversation]/details", room.id))
}

#[action]
async fn join(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    redirect(href!(
        "/chat/[conversation]",
        keeping_form(chat::rooms::join(db, actor, form.id.into()).await)?.id
    ))
}

#[action]
async fn use_key(db: &Db, actor: &Actor, client: &Client, form: FormData) -> Result {
    redirect(href!(
        "/chat/[conversation]",
        keeping_form(chat::rooms::join_with_key(db, actor, client, form.text("key")).await)?.id
    ))
}

pub fn view(data: Data<Paged<PublicRoom>>) -> impl IntoView {
    let page = page();
    let rooms = move || {
        let Paged { items, next } = Paged::clone(&data.get());
        view! {
            {items.is_empty().then(|| view! { <p class="muted">{t!("No public room was found.")}</p> })}
            <ul class="rows">{items.into_iter().map(row).collect_view()}</ul>
            <Pager first=with_query(href!("/chat/rooms"), &page.url(), &["q"]) next />
        }
    };
    view! {
        <div class="chat-start stack">
            <Heading text=t!("Rooms") />
            <SearchBox action=href!("/chat/rooms") label=t!("Find a public room") />
            <Form action=JOIN class="stack"><FormMessage /> {rooms}</Form>
            <Form action=USE_KEY class="stack chat-part">
                <h2>{t!("Join a private room")}</h2>
                <FormMessage />
                <Field name="key" label=t!("Key") hint=t!("Such as 7K2M-X9QD-4TRB-H0ZC. A room's admins have it.") required=true />
                <Submit class="button">{t!("Join with the key")}</Submit>
            </Form>
            <Form action=CREATE class="stack chat-part">
                <h2>{t!("New room")}</h2>
                <RoomFields />
                <Submit>{t!("Create room")}</Submit>
            </Form>
        </div>
    }
}

fn row(PublicRoom { id, name, members, joined }: PublicRoom) -> impl IntoView {
    view! {
        <li>
            <div><strong><bdi>{name.clone()}</bdi></strong><p class="muted">{plural!(members, "{count} member", "{count} members")}</p></div>
            <RowButton id=id.to_string() label={if joined { t!("Open") } else { t!("Join") }} subject=name />
        </li>
    }
}
