//! A question's messages and, for the team, the notes between them.

use kit::Fetch;
use leptos::task::spawn_local;
use model::{ConversationId, chat::Message, inbox::Note};

use super::{
    contents::{MessageContents, SeenBeacon, linked},
    scroll::Scroll,
    typing::Typists,
};
use crate::{live::Live, prelude::*, tasks};

#[derive(Clone, PartialEq)]
pub enum Line {
    Message(Box<Message>),
    Note(Note),
}

/// Whose eyes it is for.
#[derive(Clone, Copy)]
pub struct Reader {
    pub is_team: bool,
    /// Whether several people write on their side.
    pub is_shared: Signal<bool>,
    /// How far their side has read, and how far the other has.
    pub read_seq: Signal<i64>,
    pub seen_seq: Signal<i64>,
    /// The endpoint that marks it read.
    pub seen: fn(ConversationId) -> Href,
    pub is_on_show: Signal<bool>,
}

#[component]
pub fn Transcript(
    id: ConversationId,
    lines: Signal<Vec<Line>>,
    reader: Reader,
    /// A link to the page before.
    earlier: Signal<Option<Href>>,
    /// What stands beside each message.
    #[prop(optional)]
    menu: Option<Callback<Message, AnyView>>,
) -> impl IntoView {
    let (scroll, typists) = (Scroll::default(), Typists::default());
    expect_context::<Live>().on_frame(move |kind, json| match kind {
        "typing" => typists.hear(id, json),
        "message" => serde_json::from_str(json)
            .into_iter()
            .for_each(|message: Message| typists.stop(message.sender)),
        _ => {}
    });
    let last_seq = move || lines.read().iter().filter_map(Line::seq).max().unwrap_or(0);
    keep_read_mark(id, scroll, reader, last_seq);
    let key = |line: &Line| match line {
        Line::Message(message) => (message.client_id, message.rev),
        Line::Note(note) => (note.id, 0),
    };
    let line = move |line| match line {
        Line::Message(message) => view! { <Said message=*message reader menu /> }.into_any(),
        Line::Note(note) => view! { <Noted note /> }.into_any(),
    };
    view! {
        <div class="thread" node_ref=scroll.list tabindex="0" role="log" aria-label=t!("Messages") aria-relevant="additions" on:scroll=move |_| _ = scroll.note(false)>
            <div class="thread-content">
                {move || earlier.get().map(|href| view! { <a class="button" href=href>{t!("Earlier messages")}</a> })}
                <ol><For each=move || lines.get() key children=line /></ol>
            </div>
        </div>
        <div class="thread-status"><p class="typing" role="status">{move || typists.label()}</p></div>
        <SeenBeacon url=(reader.seen)(id).query("seq", untrack(last_seq)) />
    }
}

impl Line {
    fn seq(&self) -> Option<i64> {
        match self {
            Self::Message(message) => Some(message.seq),
            Self::Note(_) => None,
        }
    }
}

/// Whoever arrives or comes back is led to the first unread message, and the mark follows what is on screen.
fn keep_read_mark(
    id: ConversationId,
    scroll: Scroll,
    reader: Reader,
    last_seq: impl Fn() -> i64 + 'static,
) {
    let has_focus = tasks::has_focus();
    let is_watched = Memo::new(move |_| has_focus.get() && reader.is_on_show.get());
    Effect::new(move |was_watched: Option<bool>| {
        let first_unread =
            Some(reader.read_seq.get_untracked() + 1).filter(|&seq| seq <= untrack(&last_seq));
        if is_watched.get()
            && was_watched != Some(true)
            && (was_watched.is_none() || scroll.is_at_end.get_untracked())
        {
            scroll.show(first_unread);
        } else if was_watched == Some(true) && is_watched.get() {
            let shown =
                scroll.last_in_view.get().filter(|&seq| seq > reader.read_seq.get_untracked());
            if let Some(seq) = shown {
                spawn_local(async move {
                    drop(Fetch::from((reader.seen)(id).query("seq", seq)).send().await)
                });
            }
        }
        scroll.last_in_view.track();
        is_watched.get()
    });
}

#[component]
fn Said(
    message: Message,
    reader: Reader,
    menu: Option<Callback<Message, AnyView>>,
) -> impl IntoView {
    let (seq, is_own, sent_at) = (message.seq, message.answer == reader.is_team, message.sent_at);
    let name = message.author.shown_name();
    let who = move || match is_own && !reader.is_shared.get() {
        true => view! { <span class="visually-hidden">{t!("You:")} " "</span> }.into_any(),
        false => view! { <span class="person-name"><bdi>{name.clone()}</bdi></span> }.into_any(),
    };
    let progress = move || match reader.seen_seq.get() >= seq {
        true => t!("Read" as "state of a message"),
        false => t!("Sent" as "state of a message"),
    };
    let state = move || is_own.then(|| format!(" · {}", progress()));
    let (edited, menu) = (
        message.edited_at.is_some() && !message.deleted,
        menu.map(|menu| menu.run(message.clone())),
    );
    view! {
        <li class="message" id=format!("message-{seq}") data-seq=seq>
            <div class=if is_own { "bubble own" } else { "bubble" }>
                {who}
                <MessageContents message />
                <small>{edited.then(|| format!("{} · ", t!("Edited")))} <LocalTime at=sent_at /> {state}</small>
            </div>
            {menu}
        </li>
    }
}

#[component]
fn Noted(note: Note) -> impl IntoView {
    let who = note
        .author
        .map_or(t!("Note").to_owned(), |author| t!("Note by {name}", name = author.shown_name()));
    view! {
        <li class="bubble note">
            <span class="person-name"><bdi>{who}</bdi></span>
            {linked(&note.body)}
            <small>{t!("Only the team sees this")} " · " <LocalTime at=note.written_at /></small>
        </li>
    }
}
