//! A product's pictures, in a strip that swipes. Without the wasm, each is a link to its whole file.

use leptos::{ev::MouseEvent, html};
use model::catalogue::Picture;

use crate::prelude::*;

/// The state of a history entry, so that Back closes the pictures and not the page.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Enlargement {
    picture: usize,
}

#[component]
pub fn Gallery(pictures: Vec<Picture>, name: String) -> impl IntoView {
    if pictures.is_empty() {
        return view! { <div class="gallery"><ProductTile name /></div> }.into_any();
    }
    let (strip, enlarged) = (NodeRef::<html::Ul>::new(), kit::page_state::<Enlargement>());
    let slide = |(place, picture): (usize, &Picture)| {
        let enlarge = move |event: MouseEvent| {
            event.prevent_default();
            kit::push_state("", &Enlargement { picture: place });
        };
        let (picture, whole) = (picture.clone(), picture_url(picture, picture.width));
        view! {
            <li id=format!("picture-{}", place + 1)>
                <a href=whole rel="external" on:click=enlarge><ProductPicture picture sizes="(min-width: 48rem) 36rem, 88vw" is_lazy={place > 0} /></a>
            </li>
        }
    };
    let thumbnail = |(place, picture): (usize, &Picture)| {
        let show = move |event: MouseEvent| {
            event.prevent_default();
            strip
                .get_untracked()
                .inspect(|strip| strip.set_scroll_left(place as i32 * stride(strip)));
        };
        let picture = Picture { alt: String::new(), ..picture.clone() };
        view! {
            <li>
                <a href=format!("#picture-{}", place + 1) aria-label=t!("Show picture {number}", number = place + 1) on:click=show>
                    <ProductPicture picture sizes="5rem" is_lazy=true />
                </a>
            </li>
        }
    };
    let slides = pictures.iter().enumerate().map(slide).collect_view();
    let thumbnails =
        (pictures.len() > 1).then(|| pictures.iter().enumerate().map(thumbnail).collect_view());
    view! {
        <div class="gallery">
            <ul node_ref=strip class="strip">{slides}</ul>
            {thumbnails.map(|all| view! { <ul class="thumbnails">{all}</ul> })}
            {move || enlarged.get().map(|first| view! { <Enlarged pictures=pictures.clone() first=first.picture /> })}
        </div>
    }
    .into_any()
}

/// From one picture to the next. From right to left, a strip scrolls below zero.
fn stride(strip: &web_sys::Element) -> i32 {
    if locale::language().is_right_to_left() { -strip.client_width() } else { strip.client_width() }
}

#[component]
fn Enlarged(pictures: Vec<Picture>, first: usize) -> impl IntoView {
    let (dialog, strip) = (NodeRef::<html::Dialog>::new(), NodeRef::<html::Ul>::new());
    let step = move |by: i32| {
        strip
            .get_untracked()
            .inspect(|strip| strip.set_scroll_left(strip.scroll_left() + by * stride(strip)));
    };
    Effect::new(move || {
        if dialog.get().is_some_and(|dialog| dialog.show_modal().is_ok()) {
            step(first as i32);
        }
    });
    // Closed before it goes, so that the focus returns to the picture.
    on_cleanup(move || _ = dialog.try_get_untracked().flatten().inspect(|dialog| dialog.close()));
    let go_back = move |_: web_sys::Event| {
        if !dialog.is_disposed() {
            let _ = window().history().and_then(|history| history.back());
        }
    };
    let arrows = (pictures.len() > 1).then(|| view! {
        <button class="button" aria-label=t!("Previous picture") on:click=move |_| step(-1)><Icon shape=Shape::Back /></button>
        <button class="button forward" aria-label=t!("Next picture") on:click=move |_| step(1)><Icon shape=Shape::Back /></button>
    });
    let slide = |picture| view! { <li><ProductPicture picture sizes="100vw" is_lazy=true /></li> };
    view! {
        <dialog node_ref=dialog class="enlarged" aria-label=t!("Pictures") on:close=go_back>
            <ul node_ref=strip class="strip" tabindex="0">{pictures.into_iter().map(slide).collect_view()}</ul>
            <p class="actions">
                {arrows}
                <button class="button" on:click=move |_| _ = dialog.get_untracked().inspect(|dialog| dialog.close())>{t!("Close")}</button>
            </p>
        </dialog>
    }
}
