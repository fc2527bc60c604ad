use leptos::ev::MouseEvent;
use model::chat::{MessageForm, PageRequest, Timeline};

use super::{bubble::Bubble, page::PIN, thread::Thread};
use crate::{conversation::contents::SeenBeacon, prelude::*};

/// Another page is fetched when the reader is this many pixels from the edge.
const NEAR: f64 = 400.0;

#[component]
pub fn Messages(thread: Thread) -> impl IntoView {
    let keys =
        move || thread.timeline.read().messages().map(|message| message.seq).collect::<Vec<_>>();
    let has_newer = Memo::new(move |_| thread.timeline.read().newer().is_some());
    let waiting =
        move || if has_newer.get() { Vec::new() } else { thread.outbox.waiting(thread.id) };
    let is_empty = move || thread.timeline.read().last_seq() == 0 && waiting().is_empty();
    let scrolled = move |_| match thread.scroll.note(has_newer.get_untracked()) {
        Some((_, below)) if below < NEAR && has_newer.get_untracked() => {
            thread.turn(Timeline::newer)
        }
        Some((above, _)) if above < NEAR => thread.turn(Timeline::older),
        _ => {}
    };
    let pin = PIN.form();
    let last =
        thread.timeline.read_untracked().messages().next_back().map_or(0, |message| message.seq);
    view! {
        <div
            class="thread"
            node_ref=thread.scroll.list
            tabindex="0"
            role="log"
            aria-label=t!("Messages")
            aria-relevant="additions"
            aria-live=move || if thread.is_paging.get() { "off" } else { "polite" }
            on:scroll=scrolled
        >
            <Form action=pin class="thread-content">
                <PageLink thread direction=Timeline::older label=t!("Earlier messages") />
                <Show when=is_empty>
                    <Empty shape=Shape::Chat title=t!("Say hello")>
                        {match thread.role.get_untracked() {
                            Some(_) => t!("Every member can read what is written here."),
                            None => t!("Only the two of you can read this conversation."),
                        }}
                    </Empty>
                </Show>
                <ol>
                    <For each=keys key=|seq| *seq let:seq><Bubble thread seq /></For>
                </ol>
                // Each is read out once, when it has been sent.
                <ol class="unsent" aria-live="off">
                    <For each=waiting key=|form| form.client_id.clone() let:form><Waiting thread form /></For>
                </ol>
                <PageLink thread direction=Timeline::newer label=t!("Later messages") />
            </Form>
        </div>
        <div class="thread-status">
            <p class="typing">{move || thread.typists.label()}</p>
            <Show when=move || has_newer.get() || !thread.scroll.is_at_end.get()>
                <a class="button to-newest" href=move || thread.newest_place().to_string() data-kit-no-preload on:click=instead(move || thread.show_newest())>
                    {t!("Newest messages")}
                </a>
            </Show>
        </div>
        {move || pin.error("pinned").or(pin.message()).map(|cause| view! { <p class="callout danger" role="alert">{from_kit(&cause)}</p> })}
        <SeenBeacon url=href!("/chat/[conversation]/seen", thread.id).query("seq", last) />
    }
}

/// A link to the page before or after, which with JavaScript adds that page to this one.
#[component]
fn PageLink(
    thread: Thread,
    direction: fn(&Timeline) -> Option<PageRequest>,
    label: &'static str,
) -> impl IntoView {
    let cursor = Memo::new(move |_| direction(&thread.timeline.read()).map(PageRequest::cursor));
    let href = move || {
        cursor.get().map(|(name, seq)| {
            href!("/chat/[conversation]", thread.id).query(name, seq).to_string()
        })
    };
    view! {
        <Show when=move || cursor.get().is_some()>
            <a class="button" href=href data-kit-no-preload on:click=instead(move || thread.turn(direction))>{label}</a>
        </Show>
    }
}

#[component]
fn Waiting(thread: Thread, form: MessageForm) -> impl IntoView {
    view! {
        <li>
            <div class="bubble own waiting">
                <p dir="auto">{form.body}</p>
                <small>{move || if thread.outbox.setback(thread.id).is_some() { t!("Not sent") } else { t!("Sending…") }}</small>
            </div>
        </li>
    }
}

fn instead(act: impl Fn()) -> impl Fn(MouseEvent) {
    move |click| {
        click.prevent_default();
        act();
    }
}
