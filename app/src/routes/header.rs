use model::inbox::{Counts, QuoteList};

use super::{
    auth::logout, category_menu::CategoryMenu, layout::Viewer, suggestions::SuggestingBox,
};
use crate::prelude::*;

pub const LOGO_HEIGHT: i64 = 32;

#[component]
pub fn Header(viewer: Data<Viewer>, is_shop: Memo<bool>) -> AnyView {
    #[cfg(not(target_arch = "wasm32"))]
    if let Some(inputs) = untrack(|| shown_to_visitor(&viewer.get())) {
        return shared_part(inputs, move || header(viewer, is_shop));
    }
    header(viewer, is_shop).into_any()
}

/// All that a visitor's header depends on. Where there is no error, the route decides which link is marked.
#[cfg(not(target_arch = "wasm32"))]
fn shown_to_visitor(viewer: &Viewer) -> Option<(&'static str, String)> {
    let is_shared = viewer.user.is_none() && page().error().is_none();
    Some((page().route(), is_shared.then(|| serde_json::to_string(viewer))?.ok()?))
}

fn header(viewer: Data<Viewer>, is_shop: Memo<bool>) -> impl IntoView {
    let page = page();
    let has_search = Memo::new(move |_| is_shop.get() && page.route() != "/inventory_search");
    let has_quote_list = Memo::new(move |_| {
        is_shop.get() && viewer.get().has_quote_list && viewer.get().questions.is_none()
    });
    let name = Memo::new(move |_| viewer.get().user.as_ref().map(|(_, name)| name.text()));
    let workshop = Memo::new(move |_| viewer.get().workshop.clone());
    let mark = move || {
        match &*viewer.get() {
        Viewer { logo: Some(url), logo_width, .. } => {
            view! { <img src=url.clone() width=logo_width.to_string() height=LOGO_HEIGHT.to_string() alt="" /> }.into_any()
        }
        _ => view! { <Icon shape=Shape::Spark /> }.into_any(),
    }
    };
    let unread = move || {
        viewer.get().unread.as_ref().map(|count| view! {
            <span class="count">{count.text()}<span class="visually-hidden">" " {t!("unread" as "after a number of messages")}</span></span>
        })
    };
    let may_answer = Memo::new(move |_| viewer.get().questions.is_some());
    let has_contact = Memo::new(move |_| viewer.get().takes_questions && !may_answer.get());
    let to_answer = move || {
        let count = viewer.get().questions.map_or(0, |counts| counts.mine + counts.unassigned);
        (count > 0).then(|| view! {
            <span class="count">
                {Counts::label(count)}<span class="visually-hidden">" " {t!("open" as "after a number of questions")}</span>
            </span>
        })
    };
    view! {
        <header class="site-header" data-shop=move || is_shop.get()>
            <a class="brand" href=href!("/")>{mark}<bdi>{move || viewer.get().company.clone()}</bdi></a>
            {move || has_search.get().then(|| view! { <SuggestingBox /> })}
            <nav aria-label=t!("Main" as "navigation")>
                <CategoryMenu viewer />
                <NavLink href=href!("/products-display") section=true>{t!("Products")}</NavLink>
                <NavLink href=href!("/inventory_search") section=true>{t!("Search" as "noun")}</NavLink>
                <Show when=move || viewer.get().may_chat>
                    <NavLink href=href!("/chat") section=true>{t!("Chat")} {unread}</NavLink>
                </Show>
                {move || may_answer.get().then(|| view! { <NavLink href=href!("/inbox") section=true>{t!("Inbox")} {to_answer}</NavLink> })}
                {move || workshop.get().map(|href| view! { <NavLink href section=true>{t!("Maintain" as "area of the site")}</NavLink> })}
                <Show when=move || viewer.get().may_administer>
                    <NavLink href=href!("/admin") section=true>{t!("Admin" as "area of the site")}</NavLink>
                </Show>
                <NavLink href=href!("/about") section=true>{t!("About")}</NavLink>
                {move || has_contact.get().then(|| view! {
                    <NavLink href=href!("/contact")>{t!("Contact" as "page for reaching us")}</NavLink>
                })}
                {move || has_quote_list.get().then(|| view! { <QuoteLink viewer /> })}
            </nav>
            <div class="site-account">
                {move || match name.get() {
                    Some(name) => view! { <SignedIn name /> }.into_any(),
                    None => view! { <SignedOut /> }.into_any(),
                }}
            </div>
        </header>
    }
}

/// The browser counts the list's lines itself, so that the pages stay the same for everyone.
#[component]
fn QuoteLink(viewer: Data<Viewer>) -> impl IntoView {
    let (page, lines) = (page(), RwSignal::new(0));
    Effect::new(move || {
        let _ = (page.url(), viewer.get());
        let cookies = js_sys::Reflect::get(&document(), &"cookie".into())
            .ok()
            .and_then(|all| all.as_string())
            .unwrap_or_default();
        let own =
            cookies.split(';').find(|cookie| cookie.trim_start().starts_with(QuoteList::COOKIE));
        lines.set(own.map_or(0, |cookie| cookie.matches(QuoteList::END).count()));
    });
    let count =
        move || (lines.get() > 0).then(|| view! { <span class="count">{lines.get()}</span> });
    view! { <NavLink href=href!("/quote")>{t!("Quote list")} {count}</NavLink> }
}

#[component]
fn SignedIn(name: String) -> impl IntoView {
    view! {
        <a class="site-user" href=href!("/account")><span class="visually-hidden">{t!("Your account:")} " "</span><bdi>{name}</bdi></a>
        <Form action=logout::page::DEFAULT.keyed_form("header").on_page(href!("/logout"))>
            <Submit class="button quiet">{t!("Log out")}</Submit>
        </Form>
    }
}

#[component]
fn SignedOut() -> impl IntoView {
    view! {
        <a class="button quiet" href=href!("/login")>{t!("Log in")}</a>
        <a class="button primary" href=href!("/signup")>{t!("Sign up")}</a>
    }
}
