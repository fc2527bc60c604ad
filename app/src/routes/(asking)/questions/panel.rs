//! A question beside the page. It has no load, so it asks the API.

use std::time::Duration;

use kit::Fetch;
use model::inbox::OwnQuestion;

use super::{conversation::page::SEND, exchange::Exchange};
use crate::{conversation::body_field::text_field, live::Live, prelude::*, tasks};

const RETRY_DELAY: Duration = Duration::from_secs(5);

pub fn panel(id: String) -> AnyView {
    view! { <QuestionPanel id /> }.into_any()
}

#[component]
fn QuestionPanel(id: String) -> impl IntoView {
    let (dock, here) = (expect_context::<Dock>(), href!("/questions/[conversation]", id));
    let (latest, stale) = follow(id, dock);
    let is_loaded = Memo::new(move |_| latest.read().is_some());
    Effect::new(move || {
        if dock.is_open.get() && is_loaded.get() {
            request_animation_frame(|| _ = text_field().map(|field| field.focus()));
        }
    });
    let close = move || {
        dock.is_open.set(false);
        request_animation_frame(|| tasks::focus(".launcher"));
    };
    let form = SEND.keyed_form("panel").on_page(here.clone());
    let details = here.clone();
    let is_unreachable = move || {
        latest.read().as_ref().is_some_and(|question| {
            question.may_set_email && question.email.is_none() && !question.availability.online
        })
    };
    let exchange = move || {
        let first = is_loaded.get().then(|| latest.get_untracked())??;
        let question = Memo::new(move |_| latest.get().unwrap_or_else(|| first.clone()));
        Some(
            view! { <Exchange question form is_on_show=dock.is_open on_sent=Callback::new(move |()| stale.notify()) /> },
        )
    };
    view! {
        <div class="dock-panel" on:keydown=move |key| if key.key() == "Escape" { close() }>
            <header class="thread-header">
                <h2>{t!("Your question")}</h2>
                <a class="button quiet" href=details>{t!("Details")}</a>
                <button class="button quiet" on:click=move |_| close()>{t!("Close")}</button>
            </header>
            <Show when=is_unreachable>
                <a class="availability" href=here.clone()>{t!("Leave an email address, and the answer will find you.")}</a>
            </Show>
            {exchange}
            <Show when=move || !is_loaded.get()><p class="availability">{t!("Loading…")}</p></Show>
        </div>
    }
}

/// The question as it was last fetched, and what has it fetched again.
fn follow(id: String, dock: Dock) -> (RwSignal<Option<OwnQuestion>>, Trigger) {
    let (live, latest, stale) = (expect_context::<Live>(), RwSignal::new(None), Trigger::new());
    let (url, own) = (in_page_language(href!("/api/v1/questions/[id]", id)), id);
    live.want();
    live.on_frame(move |kind, json| {
        if kind != "typing" && json.contains(&own) {
            stale.notify();
        }
    });
    Effect::new(move || {
        stale.track();
        live.connections.track();
        live.is_interrupted.track();
        dock.is_open.track();
        let url = url.clone();
        tasks::spawn_scoped(async move {
            loop {
                match Fetch::from(url.clone())
                    .send()
                    .await
                    .and_then(|answer| answer.json::<OwnQuestion>())
                {
                    Ok(question) => {
                        let is_unread = |last: &model::chat::Message| {
                            last.answer && last.seq > question.read_seq
                        };
                        dock.has_news.set(question.messages.items.last().is_some_and(is_unread));
                        return latest.set(Some(question));
                    }
                    Err(kit::Error::Expected(gone)) if matches!(gone.status, 401 | 403 | 404) => {
                        return dock.forget();
                    }
                    Err(_) => tasks::sleep(RETRY_DELAY).await,
                }
            }
        });
    });
    (latest, stale)
}
