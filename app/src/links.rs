//! The paths that emails, pushes and sign-in providers lead to.

use kit::server::Event;
use server::{PlainToken, accounts::Purpose, mail::Page};

// The language comes last in these, because incoming email is cleared of secrets by what stands before them.
use crate::{language::keeping_language, routes::href};

/// The path of the page that takes a single-use link.
pub fn link_path(purpose: Purpose, token: &PlainToken) -> String {
    let page = match purpose {
        Purpose::Setup => href!("/setup"),
        Purpose::ConfirmEmail => href!("/account/confirm-email"),
        Purpose::ResetPassword => href!("/reset-password"),
        Purpose::Invitation => href!("/invitation"),
    };
    keeping_language(page.query("token", token.expose())).into()
}

/// The path of a page that a notification leads to.
pub fn page_path(page: Page) -> String {
    let href = match page {
        Page::Admin => href!("/admin"),
        Page::Webhooks => href!("/admin/webhooks"),
        Page::OwnOrganisations => href!("/account/organisations"),
        Page::Feeds => href!("/products-import/feeds"),
        Page::Inbox => href!("/chat"),
        Page::Conversation(id) => href!("/chat/[conversation]", id),
        Page::Unsubscribe(key) => href!("/unsubscribe").query("key", key),
        Page::Question(id, link) => {
            href!("/questions/[conversation]", id).query("token", link.expose())
        }
        Page::QuestionInInbox(id) => href!("/inbox/[conversation]", id),
        Page::Product(number) => href!("/products-display/[number]", number),
    };
    keeping_language(href).into()
}

/// The path of a category's page.
pub fn category_href(path: &str) -> String {
    keeping_language(href!("/products-display").query("category", path)).into()
}

/// The token in an emailed link. The page repeats it in its form's address.
pub fn link_token(event: &Event) -> PlainToken {
    crate::hooks::keep_secret(event);
    event.query("token").unwrap_or_default().as_str().into()
}

/// Where a sign-in provider sends the browser back to.
pub fn callback_path() -> String {
    href!("/login/callback").into()
}
