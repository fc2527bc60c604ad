//! The verbs, on a real Postgres with a database for each test.
#![expect(clippy::unwrap_used, reason = "a test's helpers may panic too")]

mod accounts;
mod agreed_prices;
mod attributes;
mod audit;
mod bad_rows;
mod bus;
mod catalogue;
mod chat;
mod chat_as_typed;
mod chat_upkeep;
mod comments;
mod database;
mod documents;
mod everyone;
mod facets;
mod feeds;
mod held;
mod host;
mod hosted;
mod idle;
mod import;
mod import_steps;
mod inbox;
mod inbox_news;
mod installation;
mod judged_search;
mod languages;
mod limits;
mod links;
mod organisations;
mod paid_order;
mod people;
mod people_search;
mod picture_batches;
mod prices;
mod private_postgres;
mod questions;
mod quotes;
mod ranges;
mod received_mail;
mod released_paths;
mod rooms;
mod schema;
mod search;
mod search_upkeep;
mod shared_questions;
mod site;
mod tokens;
mod two_step;
mod upkeep;
mod webhooks;

use model::{ConversationId, UserId, accounts::LogInForm, chat::MessageForm};
use server::{Actor, Db, Error};

fn id(actor: &Actor) -> UserId {
    actor.user().unwrap().id
}

fn log_in_form(email: &str, password: &str) -> LogInForm {
    LogInForm { email: email.to_owned(), password: password.to_owned(), code: String::new() }
}

fn message(body: &str) -> MessageForm {
    MessageForm {
        client_id: uuid::Uuid::new_v4().to_string(),
        body: body.to_owned(),
        ..MessageForm::default()
    }
}

async fn conversation(db: &Db, first: &Actor, second: &Actor) -> ConversationId {
    server::chat::open(db, first, &id(second).to_string()).await.unwrap().value.id
}

/// The status of an outcome that must be an error.
#[track_caller]
fn refusal<T: std::fmt::Debug>(outcome: server::Result<T>) -> u16 {
    outcome.unwrap_err().status()
}

/// The message beside `field`, of an outcome that must have one.
#[track_caller]
fn field_error<T: std::fmt::Debug>(outcome: server::Result<T>, field: &str) -> String {
    match outcome {
        Err(Error::Invalid(errors)) => errors.get(field).unwrap().to_owned(),
        other => panic!("expected an error at {field}, got {other:?}"),
    }
}
