use model::{Paged, chat::Conversation, inbox::Availability};

use crate::{prelude::*, routes::layout::Viewer};

#[derive(Serialize, Deserialize)]
pub struct Desk {
    availability: Availability,
    kept_days: i32,
    asked: Option<Paged<Conversation>>,
    metadata: Metadata,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, services: &Services) -> Result<Desk> {
    event.depends(crate::live::INBOX);
    let asked = match actor.may(Operation::List, Resource::Question) {
        true => Some(
            inbox::own::list(db, actor, event.query("after").as_deref(), model::Limit::default())
                .await?,
        ),
        false => None,
    };
    let (canonical, summary) =
        (services.absolute(href!("/contact")), t!("Ask us a question.").to_owned());
    Ok(Desk {
        metadata: Metadata::new(
            "website",
            t!("Contact" as "page for reaching us"),
            canonical,
            summary,
        ),
        availability: inbox::terms::availability(db, actor).await?,
        kept_days: inbox::terms::get(db, actor).await?.guests_kept_days,
        asked: asked.filter(|asked| !asked.items.is_empty()),
    })
}

#[action]
async fn ask(event: &Event, form: model::inbox::AskForm) -> Result<String> {
    take_question(event, form).await
}

pub fn view(data: Data<Desk>, parent: Data<Viewer>) -> impl IntoView {
    let closed = || view! { <p class="muted">{t!("We are not taking questions here.")}</p> };
    let kept = move || {
        let days = data.get().kept_days;
        parent.get().user.is_none().then(|| {
            plural!(
                days,
                "You need no account. A cookie remembers your questions, and we delete each {count} day after its last message.",
                "You need no account. A cookie remembers your questions, and we delete each {count} days after its last message."
            )
        })
    };
    let page = page();
    let draft = Signal::derive(move || {
        let about = page.url().query("about")?.parse::<model::SearchText>().ok()?;
        // It is theirs to edit and send, so it must hold no unseen marks of direction.
        (!about.as_str().is_empty())
            .then(|| t!("Do you have “{about}”?").replace(['\u{2068}', '\u{2069}'], ""))
    });
    view! {
        <MetadataTags metadata=data.get_untracked().metadata.clone() />
        <div class="prose stack">
            <Heading text=t!("Contact" as "page for reaching us") />
            <Show when=move || parent.get().takes_questions fallback=closed>
                <p>{move || data.get().availability.in_words()}</p>
                <AskBox action=ASK is_signed_in=parent.map(|viewer| viewer.user.is_some()) draft />
                <p class="field-hint">{kept}</p>
            </Show>
            {move || data.get().asked.clone().map(|asked| view! { <Asked asked /> })}
        </div>
    }
}

#[component]
fn Asked(asked: Paged<Conversation>) -> impl IntoView {
    let row = |question: Conversation| {
        let last = question.last_message?;
        Some(view! {
            <li>
                <div><a class="excerpt" dir="auto" href=href!("/questions/[conversation]", question.id)>{last.quote().line().to_owned()}</a></div>
                {(question.unread > 0).then(|| view! { <span class="badge accent">{t!("New answer")}</span> })}
                <span class="muted"><LocalTime at=last.sent_at /></span>
            </li>
        })
    };
    view! {
        <h2>{t!("Your questions")}</h2>
        <ul class="card rows">{asked.items.into_iter().map(row).collect_view()}</ul>
        <Pager first=href!("/contact") next=asked.next />
    }
}
