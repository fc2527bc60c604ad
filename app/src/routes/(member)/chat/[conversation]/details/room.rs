use model::{
    ConversationId,
    accounts::Person,
    chat::{Member, Room, RoomRole},
};

use super::page::{KEY, People, REMOVE, SET_MEMBER, UPDATE};
use crate::{
    prelude::*,
    routes::member::chat::{outbox::Outbox, rooms::fields::RoomFields},
};

#[component]
pub fn RoomDetails(id: ConversationId, room: Room, people: Memo<People>) -> impl IntoView {
    let (is_admin, here) =
        (room.role == RoomRole::Admin, href!("/chat/[conversation]/details", id));
    let me = expect_context::<Outbox>().store.me;
    let members = move || {
        people
            .get()
            .members
            .items
            .into_iter()
            .map(|member| view! { <MemberRow member may_change=is_admin /> })
            .collect_view()
    };
    view! {
        <section class="stack chat-part" aria-label=t!("Members")>
            <h2>{t!("Members")}</h2>
            <ul class="people">{members}</ul>
            {move || view! { <Pager first=here.clone() next=people.get().members.next /> }}
        </section>
        {is_admin.then(|| view! { <Administration id room people /> })}
        <div class="chat-part">
            <Confirm
                label=t!("Leave the room")
                question=t!("You will no longer see its messages. If you are its last member, it is deleted.")
                form=REMOVE.keyed_form("leave")
            >
                <button class="button danger" name="id" value=me.to_string()>{t!("Yes, leave")}</button>
            </Confirm>
        </div>
    }
}

#[component]
fn MemberRow(member: Member, may_change: bool) -> impl IntoView {
    let Member { person, role } = member;
    let (id, name, form) = (person.id, person.name.clone(), SET_MEMBER.keyed_form(person.id));
    let roles = RoomRole::ALL.iter().map(move |&each| view! { <option value=each.as_str() selected={each == role}>{each.description()}</option> });
    let controls = if may_change {
        view! {
            <Form action=form class="member-controls">
                <input type="hidden" name="id" value=id.to_string() />
                <select name="role" aria-label=t!("Role of {name}")>{roles.collect_view()}</select>
                <button class="button" aria-label=t!("Set the role of {name}")>{t!("Set")}</button>
                <button class="button danger quiet" formaction=move || form.formaction(REMOVE) aria-label=t!("Remove {name}")>
                    {t!("Remove")}
                </button>
                <FormMessage />
            </Form>
        }
        .into_any()
    } else {
        view! { <span class="badge member-controls">{role.description()}</span> }.into_any()
    };
    view! { <li><Avatar name=person.name.clone() picture=person.picture /><PersonName person /> {controls}</li> }
}

#[component]
fn Administration(id: ConversationId, room: Room, people: Memo<People>) -> impl IntoView {
    let candidate = |person: Person| {
        view! {
            <li>
                <Avatar name=person.name.clone() picture=person.picture />
                <PersonName person=person.clone() />
                <RowButton id=person.id.to_string() label=t!("Invite") subject=person.name />
            </li>
        }
    };
    let candidates = move || {
        let People { members, candidates } = people.get();
        candidates
            .into_iter()
            .filter(|person| members.items.iter().all(|member| member.person.id != person.id))
            .map(candidate)
            .collect_view()
    };
    let key = (!room.public).then(|| room.join_key.clone()).map(|key| {
        view! {
            <Form action=KEY class="stack chat-part">
                <h2>{t!("Join key")}</h2>
                <FormMessage />
                <p class="muted">{t!("Anyone who has it can join, except those you have removed.")}</p>
                {key.clone().map(|key| view! { <code class="secret">{key}</code> })}
                <p class="actions">
                    <button class="button" name="key" value="new">
                        {if key.is_some() { t!("Replace the key") } else { t!("Create a key") }}
                    </button>
                    {key.is_some().then(|| view! { <button class="button" name="key" value="none">{t!("Remove the key")}</button> })}
                </p>
            </Form>
        }
    });
    view! {
        <section class="stack chat-part" aria-label=t!("Invite")>
            <h2>{t!("Invite")}</h2>
            <SearchBox action=href!("/chat/[conversation]/details", id) label=t!("Find a person") />
            <Form action=SET_MEMBER><FormMessage /><ul class="people">{candidates}</ul></Form>
        </section>
        {key}
        <Form action=UPDATE class="stack chat-part">
            <h2>{t!("Name and access")}</h2>
            <RoomFields room />
            <Submit class="button">{t!("Save room")}</Submit>
        </Form>
    }
}
