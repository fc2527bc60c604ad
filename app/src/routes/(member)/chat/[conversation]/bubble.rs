use model::chat::{Message, Quote, RoomRole};

use super::{message_link::MessageLink, place::same_place, thread::Thread};
use crate::{conversation::contents::MessageContents, prelude::*};

/// A message, below the lines that mark a new day and the first that was unread.
#[component]
pub fn Bubble(thread: Thread, seq: i64) -> impl IntoView {
    let held = Memo::new(move |last: Option<&Option<Message>>| {
        thread.timeline.read().get(seq).cloned().or(last.cloned().flatten())
    });
    let earlier = Memo::new(move |_| {
        thread.timeline.read().get(seq - 1).map(|message| (message.sent_at, message.sender))
    });
    // The server cannot know the viewer's zone, so the days are UTC's until the wasm has taken over.
    let is_local = RwSignal::new(false);
    Effect::new(move || is_local.set(true));
    let day = move || {
        let (own, is_local) = (held.read().as_ref()?.sent_at, is_local.get());
        let is_new_day = earlier.get().is_none_or(|(earlier, _)| {
            if is_local { !is_same_day(earlier, own) } else { earlier.date() != own.date() }
        });
        is_new_day.then(|| {
            let label = if is_local {
                day_label(own)
            } else {
                t!("{date} UTC", date = locale::date(own.date()))
            };
            view! { <div class="divider">{label}</div> }
        })
    };
    let contents = move || {
        let message = held.get()?;
        let is_named = thread.role.get().is_some()
            && earlier.get().is_none_or(|(_, sender)| sender != message.sender);
        Some(view! { <Contents thread message is_named /> })
    };
    view! {
        <li>
            {day}
            {move || (thread.first_new.get() == Some(seq)).then(|| view! { <div class="divider new">{t!("New messages")}</div> })}
            <div class="message" id=format!("message-{seq}") data-seq=seq data-pointed=move || thread.at.get() == Some(seq)>{contents}</div>
        </li>
    }
}

#[component]
fn Contents(thread: Thread, message: Message, is_named: bool) -> impl IntoView {
    let (seq, is_own, sent_at) = (message.seq, message.sender == thread.me, message.sent_at);
    let menu =
        (!message.deleted).then(|| view! { <Menu thread seq is_own is_pinned=message.pinned /> });
    let who = match (is_own, is_named) {
        (true, _) => {
            view! { <span class="visually-hidden">{format!("{} ", t!("You:"))}</span> }.into_any()
        }
        (_, true) => view! { <PersonName person=message.author.clone() /> }.into_any(),
        _ => view! { <span class="visually-hidden">{format!("{}: ", message.author.shown_name())}</span> }
            .into_any(),
    };
    let marks = [
        (message.pinned, t!("Pinned" as "of a message")),
        (message.edited_at.is_some() && !message.deleted, t!("Edited" as "of a message")),
    ];
    let marks: String = marks
        .into_iter()
        .filter(|(is_so, _)| *is_so)
        .map(|(_, mark)| format!("{mark} · "))
        .collect();
    let state = move || {
        is_own.then(|| match thread.seen_seq.get() >= seq {
            true => format!(" · {}", t!("Read" as "of a message")),
            false => format!(" · {}", t!("Sent" as "of a message")),
        })
    };
    view! {
        <div class=if is_own { "bubble own" } else { "bubble" }>
            {who}
            {message.reply_to.clone().map(|quote| (quote.seq, quote)).map(|(seq, quote)| view! { <MessageLink thread seq attr:class="inset quote"><Quoted quote /></MessageLink> })}
            <MessageContents message />
            <small>{marks} <LocalTime at=sent_at /> {state}</small>
        </div>
        {menu}
    }
}

#[component]
pub fn Quoted(quote: Quote) -> impl IntoView {
    let line = quote.line().to_owned();
    view! { <strong><bdi>{model::accounts::shown_name(&quote.name).to_owned()}</bdi></strong> " " <span dir="auto">{line}</span> }
}

/// It follows what becomes of the message meanwhile.
#[component]
pub fn LiveQuote(thread: Thread, quote: Quote) -> impl IntoView {
    let latest = Memo::new(move |_| thread.timeline.read().latest(&quote).clone());
    move || view! { <Quoted quote=latest.get() /> }
}

#[component]
fn Menu(thread: Thread, seq: i64, is_own: bool, is_pinned: bool) -> impl IntoView {
    let (page, role, menu) =
        (page(), thread.role.get_untracked(), NodeRef::<leptos::html::Details>::new());
    let may_write = role != Some(RoomRole::Reader);
    let choices = [
        (may_write, "reply", t!("Reply")),
        (may_write && is_own, "edit", t!("Edit")),
        (is_own || role == Some(RoomRole::Admin), "delete", t!("Delete")),
        (role.is_some(), "readers", t!("Read by")),
        (!is_own, "report", t!("Report")),
    ];
    let links = choices.into_iter().filter(|(is_offered, ..)| *is_offered).map(|(_, intent, label)| {
        view! { <a href=move || same_place(thread.id, &page.url()).query(intent, seq).to_string()>{label}</a> }
    });
    let close = move |_| _ = menu.get_untracked().inspect(|menu| menu.set_open(false));
    view! {
        <details class="message-menu" name="message-menu" node_ref=menu>
            <summary aria-label=t!("More")><Icon shape=Shape::More /></summary>
            <div data-kit-replace data-kit-keep-scroll data-kit-keep-focus data-kit-no-preload on:click=close>
                {links.collect_view()}
                {may_write.then(|| view! {
                    <button name={if is_pinned { "unpin" } else { "pin" }} value=seq>{if is_pinned { t!("Unpin") } else { t!("Pin") }}</button>
                })}
            </div>
        </details>
    }
}
