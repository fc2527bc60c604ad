//! Tries a page for a stand-in: its own guards and loads run, and nothing but the status is kept.

use std::{collections::HashMap, sync::Arc};

use kit::{
    Fetch,
    server::{Next, RequestKind},
};
use model::{FieldErrors, rules::Verdict};
use parking_lot::Mutex;

use crate::prelude::*;

const HEADER: &str = "showroom-stand-in";
/// The pages whose loads only read, and read nothing that is a person's own.
const TRIED: [&str; 7] =
    ["/products-", "/admin", "/inbox", "/organisations", "/inventory_search", "/pages/", "/about"];
/// A person's own pages are never opened. The rule at their door is asked in their stead.
const PRIVATE: [(&str, Operation, Resource); 5] = [
    ("/chat", Operation::List, Resource::Conversation),
    ("/questions", Operation::Get, Resource::Question),
    ("/account", Operation::Get, Resource::Account),
    ("/contact", Operation::Get, Resource::QuestionBox),
    ("/quote", Operation::Get, Resource::QuestionBox),
];

/// Each by a random key that never leaves this process, so no request from outside can name one.
#[derive(Clone, Default)]
pub struct StandIns(Arc<Mutex<HashMap<String, Actor>>>);

/// Takes its stand-in away, however the request ends.
struct Ticket<'a>(&'a StandIns, String);

impl Drop for Ticket<'_> {
    fn drop(&mut self) {
        self.0.0.lock().remove(&self.1);
    }
}

/// `typed` is a path, or a whole address of this site. Its query is left out.
pub async fn try_page(event: &Event, stand_in: Actor, typed: &str) -> Result<Verdict> {
    let typed = model::trim(typed);
    let path = typed
        .strip_prefix(&event.local::<Services>()?.origin)
        .unwrap_or(typed)
        .split(['?', '#'])
        .next()
        .unwrap_or_default();
    let not_a_page = || {
        FieldErrors::one(
            "page",
            t!("Enter the path of a page of the shop or the staff's, such as /admin/people."),
        )
        .into()
    };
    if !path.starts_with('/')
        || path.starts_with("//")
        || path.contains('\\')
        || path.contains(char::is_control)
        || path.len() > 2000
    {
        return Err(not_a_page());
    }
    let ticket = Ticket(event.local()?, kit::Uuid::new_v4().to_string());
    ticket.0.0.lock().insert(ticket.1.clone(), stand_in.clone());
    let status = Box::pin(event.fetch(Fetch::from(path).header(HEADER, &ticket.1))).await?.status;
    let mut reasons = stand_in.rules_asked();
    reasons.extend(
        match status {
            200 | 403 => None,
            204 => Some(t!("What is behind it is theirs alone, and was not looked at.")),
            301 | 308 => Some(t!("It has moved to another address. Ask about that.")),
            303 if stand_in.user().is_none() => Some(t!("They would be asked to log in.")),
            303 => Some(t!("They would be led to another page.")),
            404 => Some(t!(
                "For them there is no such page. If it is a product's, ask about the product."
            )),
            _ => return Err(not_a_page()),
        }
        .map(str::to_owned),
    );
    Ok(server::access::verdict(&stand_in, status < 300, reasons))
}

/// The one that this request is made for, if [`try_page`] made it.
pub(super) fn of(event: &Event) -> Result<Option<Actor>> {
    let Some(key) = event.headers().get(HEADER).and_then(|key| key.to_str().ok()) else {
        return Ok(None);
    };
    Ok(event.local::<StandIns>()?.0.lock().remove(key))
}

pub(super) async fn run(mut event: Event, next: Next, stand_in: Actor) -> Result<Response> {
    let (pattern, is_page) = (event.route().pattern, event.kind() == RequestKind::Document);
    if let Some(&(_, operation, resource)) =
        PRIVATE.iter().find(|(start, ..)| is_page && pattern.starts_with(start))
    {
        stand_in.require(operation, resource)?;
        return Ok(StatusCode::NO_CONTENT.into_response());
    }
    if !is_page || !(pattern == "/" || TRIED.iter().any(|start| pattern.starts_with(start))) {
        return Ok(StatusCode::UNPROCESSABLE_ENTITY.into_response());
    }
    event.set_local(stand_in);
    event.set_local(accounts::Unread::default());
    Ok(next.run(event).await)
}
