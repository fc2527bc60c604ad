use model::{Paged, chat::Message};

use crate::prelude::*;

/// Each message, with its conversation's title.
#[derive(Clone, Serialize, Deserialize)]
pub struct Found(Paged<(String, Message)>);

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Found> {
    let (words, within) =
        (event.query("q").unwrap_or_default(), event.query("in").and_then(|id| id.parse().ok()));
    let found = chat::search(
        db,
        actor,
        &words,
        within,
        event.query("after").as_deref(),
        model::Limit::default(),
    )
    .await?;
    Ok(Found(found.map(|finding| (finding.title, finding.message))))
}

pub fn view(data: Data<Found>) -> impl IntoView {
    let page = page();
    let results = move || {
        let Found(Paged { items, next }) = Found::clone(&data.get());
        let has_words = page.url().query("q").is_some_and(|words| !words.trim().is_empty());
        view! {
            {(has_words && items.is_empty()).then(|| view! {
                <Empty shape=Shape::Search title=t!("Nothing found")>{t!("Try fewer or shorter words.")}</Empty>
            })}
            <ul class="rows">{items.into_iter().map(finding).collect_view()}</ul>
            <Pager first=with_query(href!("/chat/search"), &page.url(), &["q", "in"]) next />
        }
    };
    view! {
        <div class="chat-start stack">
            <Heading text=move || if page.url().query("in").is_some() { t!("Search this conversation") } else { t!("Search messages") } />
            <SearchBox action=href!("/chat/search") label=t!("Words in a message")><QueryValue name="in" /></SearchBox>
            {results}
        </div>
    }
}

fn finding((title, message): (String, Message)) -> impl IntoView {
    view! {
        <li>
            <div>
                <a href=super::super::conversation::place::link_to(message.conversation, message.seq)><bdi>{title}</bdi></a>
                <p class="muted"><PersonName person=message.author /> " · " <LocalTime at=message.sent_at /></p>
                <p class="excerpt" dir="auto">{message.body}</p>
            </div>
        </li>
    }
}
