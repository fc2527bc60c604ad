//! The list of questions. It takes each change from its frame, and asks the server for nothing.

use std::collections::BTreeMap;

use model::{
    ConversationId,
    inbox::{Counts, Question, Shelf, State, merged},
};

use super::{layout::Desk, place::beside_list};
use crate::{live::Live, prelude::*};

/// After so many, the list is loaded again and they are forgotten.
const MOST_NEWS: usize = 500;

#[derive(Deserialize)]
struct Frame {
    conversation: ConversationId,
    question: Option<Question>,
}

#[component]
pub fn QuestionList(desk: Data<Desk>, counts: Signal<Counts>) -> impl IntoView {
    let (page, questions) = (page(), follow(desk));
    let older = move || {
        let href = with_query(href!("/inbox"), &page.url(), &["view", "q", "label"]);
        desk.get().questions.next.as_ref().map(|after| {
            view! { <a class="button" href=href.query("after", after)>{t!("Older questions")}</a> }
        })
    };
    let nothing = move || match &*desk.get() {
        Desk { refusal: Some(cause), .. } => cause.clone(),
        Desk { shelf: None, .. } => t!("No question matches.").to_owned(),
        _ => t!("Nothing here.").to_owned(),
    };
    view! {
        <nav class="inbox" aria-label=t!("Questions")>
            <header>
                <h2>{t!("Questions")}</h2>
                <a class="button quiet" href=href!("/inbox/replies")>{t!("Replies")}</a>
                <a class="button quiet" href=href!("/inbox/report")>{t!("Report" as "noun")}</a>
            </header>
            <SearchBox action=href!("/inbox") label=t!("Search questions") />
            <Shelves current=desk.map(|desk| desk.shelf) counts />
            {move || page.url().query("label").map(|label| view! {
                <p class="inbox-empty">{rich!("Labelled {label}", label = view! { <strong dir="auto">{label}</strong> })}</p>
            })}
            <ul><For each=move || questions.get() key=|each| each.id let:first><Entry first questions /></For></ul>
            <Show when=move || questions.read().is_empty()><p class="inbox-empty">{nothing}</p></Show>
            {older}
        </nav>
    }
}

fn follow(desk: Data<Desk>) -> Memo<Vec<Question>> {
    let (page, news) = (page(), RwSignal::new(BTreeMap::new()));
    expect_context::<Live>().on_frame(move |kind, json| {
        if kind == "ready" || news.read_untracked().len() > MOST_NEWS {
            news.write().clear();
            kit::invalidate(crate::live::CONNECTION);
        }
        if kind == "question_changed"
            && let Ok(Frame { conversation, question }) = serde_json::from_str(json)
        {
            news.write().insert(conversation, question);
        }
    });
    Memo::new(move |_| {
        let (desk, is_first_page) = (desk.get(), page.url().query("after").is_none());
        let was_loaded = |question: &Question| {
            desk.questions.items.iter().any(|loaded| loaded.id == question.id)
        };
        match desk.shelf {
            Some(shelf) => merged(&desk.questions, &news.read(), |each| {
                shelf.holds(each, desk.me) && (is_first_page || was_loaded(each))
            }),
            // Only the server knows what matches, and in which order.
            None => {
                let latest = |loaded: &Question| match news.read().get(&loaded.id) {
                    Some(heard) => heard.clone().map(|heard| {
                        if heard.version > loaded.version { heard } else { loaded.clone() }
                    }),
                    None => Some(loaded.clone()),
                };
                desk.questions.items.iter().filter_map(latest).collect()
            }
        }
    })
}

#[component]
fn Shelves(current: Signal<Option<Shelf>>, counts: Signal<Counts>) -> impl IntoView {
    let page = page();
    let tab = move |&shelf: &Shelf| {
        view! {
            <a href=href!("/inbox").query("view", shelf) aria-current=move || (current.get() == Some(shelf)).then_some("true")>
                {shelf.description()} " " <span class="badge">{move || Counts::label(counts.get().of(shelf))}</span>
            </a>
        }
    };
    let is_mentions =
        move || (page.url().query("view").as_deref() == Some("mentions")).then_some("true");
    view! {
        <div class="tabs shelves">
            {Shelf::ALL.iter().map(tab).collect_view()}
            <a href=href!("/inbox").query("view", "mentions") aria-current=is_mentions>{t!("Mentions")}</a>
        </div>
    }
}

/// The link itself outlives changes, so that it keeps the focus and a click on it lands.
#[component]
fn Entry(first: Question, questions: Memo<Vec<Question>>) -> impl IntoView {
    let (id, page) = (first.id, page());
    let own = Memo::new(move |_| {
        questions.read().iter().find(|each| each.id == id).unwrap_or(&first).clone()
    });
    let is_open = move || (page.param("conversation") == Some(id.to_string())).then_some("page");
    let href = move || beside_list(href!("/inbox/[conversation]", id), &page.url()).to_string();
    let contents = move || {
        let Question { customer, organisation, last_message, unread, active_at, .. } = own.get();
        let preview = last_message.map(|last| match last.answer {
            true => format!("{}: {}", last.author.shown_name(), last.quote().line()),
            false => last.quote().line().to_owned(),
        });
        let name = model::accounts::shown_name(&customer.name).to_owned();
        view! {
            <span class="portrait"><Avatar name=name.clone() picture=None /></span>
            <span class="person-name"><bdi>{name}</bdi>{organisation.map(|own| view! { " · " <bdi>{own.name}</bdi> })}</span>
            <LocalTime at=active_at />
            <span class="inbox-preview" dir="auto">{preview}</span>
            {(unread > 0).then(|| view! {
                <span class="count">{unread}<span class="visually-hidden">" " {t!("unread")}</span></span>
            })}
            <Marks question=own.get() />
        }
    };
    view! { <li><a class="inbox-entry" href=href aria-current=is_open data-unread={move || own.read().unread > 0}>{contents}</a></li> }
}

#[component]
fn Marks(question: Question) -> impl IntoView {
    let warnings =
        [question.overdue.then_some(t!("Overdue")), question.bounce.map(|_| t!("Bounced"))];
    let state = (question.state != State::Open).then(|| question.state.description().to_owned());
    let plain = state
        .into_iter()
        .chain(question.has_draft.then(|| t!("Draft" as "an answer not yet sent").to_owned()))
        .chain(question.product.map(|product| product.name))
        .chain(question.assignee_name);
    view! {
        <span class="badges">
            {warnings.map(|warning| warning.map(|warning| view! { <span class="badge danger">{warning}</span> }))}
            {plain.map(|text| view! { <span class="badge" dir="auto">{text}</span> }).collect_view()}
            {question.labels.into_iter().map(|label| view! { <span class="badge accent" dir="auto">{label}</span> }).collect_view()}
        </span>
    }
}
