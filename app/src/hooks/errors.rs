//! What the verbs' errors mean on a page and in the API, so that a route can pass them on with `?`.

use axum::http::{
    HeaderValue,
    header::{RETRY_AFTER, WWW_AUTHENTICATE},
};
use kit::server::RequestKind;
use model::FieldErrors;
use server::Error;

use crate::prelude::*;

pub fn from_form(fields: &FieldErrors, _: &Event) -> Option<kit::Error> {
    Some(Failure::new(422).fields(fields.clone()).into())
}

/// Shows a 403 or a 404 in the form, where an error page would lose what was typed.
pub fn keeping_form<T>(outcome: server::Result<T>) -> Result<T> {
    outcome.map_err(|error| match error {
        Error::Forbidden(_) | Error::NotFound(_) => {
            Failure::new(error.status()).message(error.to_string()).into()
        }
        other => other.into(),
    })
}

pub fn from_verb(error: &Error, event: &Event) -> Option<kit::Error> {
    let (status, is_page) = (error.status(), event.kind() != RequestKind::Endpoint);
    match (status, error) {
        (500, _) => return None,
        (503, _) => {
            let error = locale::in_english(|| error.to_string());
            tracing::warn!(%error, "a request was turned away")
        }
        (401, _) if !is_page => {
            event.set_header(WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"))
        }
        (_, Error::TooFast { seconds }) => event.set_header(RETRY_AFTER, (*seconds).into()),
        _ => {}
    }
    let shown = PageError::new(status, error.public_message());
    Some(match error {
        Error::Invalid(fields) => return from_form(fields, event),
        Error::NotSignedIn if is_page => {
            kit::Error::Redirect(href!("/login").query("redirect", event.url()).into())
        }
        Error::WrongCredentials if is_page => {
            Failure::new(422).fields([("password", shown.message)]).into()
        }
        Error::WrongCode if is_page => Failure::new(422).fields([("code", shown.message)]).into(),
        // The form stays, with what was typed in it.
        Error::Refused(_) | Error::TooFast { .. } => {
            Failure::new(status).message(shown.message).into()
        }
        Error::CodeRequired => shown.code("code_required").into(),
        Error::DeadLink => shown.code("dead_link").into(),
        _ => shown.into(),
    })
}
