//! The header's search box: a form, and with the wasm there a combobox too.

use std::time::Duration;

use kit::Fetch;
use leptos::ev::KeyboardEvent;
use model::catalogue::Suggestions;

use crate::{
    prelude::*,
    tasks::{sleep, spawn_scoped},
};

const TYPING_PAUSE: Duration = Duration::from_millis(120);

#[derive(Clone, PartialEq)]
struct Suggestion {
    href: Href,
    label: String,
    /// A price, or what kind of thing it is.
    note: Option<String>,
    picture: Option<Href>,
}

#[component]
pub fn SuggestingBox() -> impl IntoView {
    shared_part((), combobox)
}

fn combobox() -> impl IntoView {
    let (page, form) = (page(), NodeRef::<leptos::html::Form>::new());
    let (typed, found) = (RwSignal::new(String::new()), RwSignal::new(Vec::<Suggestion>::new()));
    let (is_wanted, active) = (RwSignal::new(false), RwSignal::new(None::<usize>));
    let is_open = move || is_wanted.get() && !found.read().is_empty();
    Effect::new(move || {
        let text = typed.get();
        spawn_scoped(async move {
            sleep(TYPING_PAUSE).await;
            found.set(look_up(&text).await.unwrap_or_default());
            active.set(None);
        });
    });
    Effect::new(move |has_run: Option<()>| {
        page.url();
        if let Some(form) = has_run.and(form.get_untracked()) {
            form.reset();
            typed.set(String::new());
            found.set(Vec::new());
            is_wanted.set(false);
        }
    });
    let on_key = move |event: KeyboardEvent| {
        let (count, now) = (found.read().len(), active.get().filter(|_| is_open()));
        match &*event.key() {
            _ if event.is_composing() || count == 0 => return,
            "ArrowDown" => active.set(Some(now.map_or(0, |place| (place + 1) % count))),
            "ArrowUp" => active.set(Some((now.unwrap_or(0) + count - 1) % count)),
            "Escape" if is_open() => active.set(None),
            "Enter" => match now.and_then(|place| found.read().get(place).cloned()) {
                Some(chosen) => kit::goto(chosen.href),
                None => return,
            },
            _ => return,
        }
        event.prevent_default();
        is_wanted.set(active.get().is_some());
    };
    let option = move |(place, suggestion): (usize, Suggestion)| {
        let is_active = move || (active.get() == Some(place)).to_string();
        view! {
            <a id=format!("suggestion-{place}") role="option" tabindex="-1" aria-selected=is_active href=suggestion.href>
                <span class="thumbnail">{suggestion.picture.map(|url| view! { <img src=url alt="" /> })}</span>
                <bdi>{suggestion.label}</bdi>
                <span class="muted">{suggestion.note}</span>
            </a>
        }
    };
    view! {
        <form node_ref=form class="search-box site-search" role="search" aria-label=t!("Whole catalogue") action=href!("/inventory_search")>
            <input
                type="text"
                name="q"
                role="combobox"
                aria-label=t!("Search products")
                placeholder=t!("Search products")
                maxlength="200"
                autocomplete="off"
                enterkeyhint="search"
                aria-autocomplete="list"
                aria-controls="suggestions"
                aria-expanded=move || is_open().to_string()
                aria-activedescendant=move || active.get().filter(|_| is_open()).map(|place| format!("suggestion-{place}"))
                on:input=move |event| {
                    typed.set(event_target_value(&event));
                    active.set(None);
                    is_wanted.set(true);
                }
                on:keydown=on_key
                on:blur=move |_| is_wanted.set(false)
            />
            <button class="button quiet" aria-label=t!("Go" as "start a search")><Icon shape=Shape::Search /></button>
            // A press on it must not take the focus, which would close it before the click.
            <div id="suggestions" role="listbox" aria-label=t!("Suggestions") hidden=move || !is_open() on:mousedown=|event| event.prevent_default()>
                {move || found.get().into_iter().enumerate().map(option).collect_view()}
            </div>
            <LanguageField />
        </form>
    }
}

async fn look_up(text: &str) -> Option<Vec<Suggestion>> {
    let text = Some(text.trim()).filter(|text| !text.is_empty())?;
    let endpoint = in_page_language(href!("/api/v1/suggestions").query("q", text));
    let answer = Fetch::from(endpoint).send().await.ok()?;
    let Suggestions { categories, products } = answer.json().ok()?;
    let categories = categories.into_iter().map(|section| Suggestion {
        href: href!("/products-display").query("category", section.path),
        label: section.title,
        note: Some(t!("Category").to_owned()),
        picture: None,
    });
    let products = products.into_iter().map(|card| Suggestion {
        href: href!("/products-display/[number]", card.number),
        label: card.name,
        note: card.price,
        picture: card
            .picture
            .and_then(|picture| Some(picture_url(&picture, *picture.widths.first()?))),
    });
    Some(categories.chain(products).collect())
}
