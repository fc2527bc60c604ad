//! The button that opens a customer's question beside the page. What it opens is fetched only then.

use leptos::task::spawn_local;

use super::{asking::questions::panel::panel, layout::Viewer};
use crate::prelude::*;

/// These show a conversation themselves.
const AWAY_FROM: [&str; 3] = ["/chat", "/inbox", "/questions"];

type Panel = fn(String) -> AnyView;

#[component]
pub fn Launcher(dock: Dock, viewer: Data<Viewer>) -> impl IntoView {
    let (page, loaded) = (page(), RwSignal::new(None::<Panel>));
    let question = Memo::new(move |_| {
        dock.question
            .get()
            .filter(|_| !AWAY_FROM.iter().any(|start| page.route().starts_with(start)))
    });
    Effect::new(move |was_signed_in: Option<bool>| {
        let is_signed_in = viewer.get().user.is_some();
        if was_signed_in == Some(true) && !is_signed_in {
            dock.forget();
        }
        is_signed_in
    });
    Effect::new(move || {
        if let Some(id) =
            question.get().filter(|_| dock.is_open.get() && loaded.get_untracked().is_none())
        {
            spawn_local(async move {
                match fetch_panel().await {
                    Some(panel) => loaded.set(Some(panel)),
                    None => kit::goto(href!("/questions/[conversation]", id)),
                }
            });
        }
    });
    move || {
        let id = question.get()?;
        Some(view! {
            <aside class="dock" aria-label=t!("Your question") data-open=move || dock.is_open.get()>
                {move || loaded.get().map(|panel| panel(id.clone()))}
                <button class="button primary launcher" aria-expanded=move || dock.is_open.get().to_string() on:click=move |_| dock.is_open.set(true)>
                    <Icon shape=Shape::Chat />
                    {move || if dock.has_news.get() { t!("New answer") } else { t!("Your question") }}
                </button>
            </aside>
        })
    }
}

#[cfg(not(split_wasm))]
async fn fetch_panel() -> Option<Panel> {
    Some(panel)
}

#[cfg(split_wasm)]
async fn fetch_panel() -> Option<Panel> {
    use leptos::wasm_split::{self, SplitLoaderError};

    #[wasm_split::wasm_split(question_panel, wasm_split_path = ::leptos::wasm_split, fallible)]
    fn split_panel() -> Result<Panel, SplitLoaderError> {
        Ok(panel as Panel)
    }
    split_panel().await.ok()
}
