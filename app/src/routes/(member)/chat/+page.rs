use model::{Paged, accounts::Person};

use crate::prelude::*;

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Paged<Person>> {
    let search = event.query("q").unwrap_or_default();
    Ok(chat::find_people(db, actor, &search, event.query("after").as_deref(), model::Limit::of(20))
        .await?)
}

#[action]
async fn open(db: &Db, actor: &Actor, form: FormData) -> Result {
    let conversation = chat::open(db, actor, form.text("with")).await?.value;
    redirect(href!("/chat/[conversation]", conversation.id))
}

pub fn view(data: Data<Paged<Person>>) -> impl IntoView {
    let page = page();
    let people = move || {
        let Paged { items, next } = Paged::clone(&data.get());
        let search = page.url().query("q").filter(|search| !search.trim().is_empty());
        let caption = match (&search, items.is_empty()) {
            (None, false) => t!("Our team"),
            (None, true) => t!("Search for someone by name to start a conversation."),
            (Some(_), false) => t!("People"),
            (Some(_), true) => t!("Nobody has that name."),
        };
        view! {
            <p class="muted">{caption}</p>
            <ul class="people">{items.into_iter().map(|person| view! { <Candidate person /> }).collect_view()}</ul>
            <Pager first=href!("/chat").query_if("q", search) next />
        }
    };
    view! {
        <div class="chat-start stack" id="new-chat">
            <Heading text=t!("Chat") />
            <SearchBox action=href!("/chat") label=t!("Find a person") />
            <Form action=OPEN class="stack">
                <FormMessage />
                <FieldError name="with" id="with" />
                {people}
            </Form>
        </div>
    }
}

#[component]
fn Candidate(person: Person) -> impl IntoView {
    view! {
        <li>
            <Avatar name=person.name.clone() picture=person.picture />
            <PersonName person=person.clone() />
            <button
                class="button"
                name="with"
                value=person.id.to_string()
                aria-label=t!("Message {name}" as "write to a person", name = person.name)
            >
                {t!("Message" as "write to a person")}
            </button>
        </li>
    }
}
