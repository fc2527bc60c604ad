//! What happens around every request.

use axum::http::{
    HeaderValue,
    header::{AUTHORIZATION, CACHE_CONTROL, WWW_AUTHENTICATE},
};
use kit::server::{App, Assets, Next, RequestKind};

use crate::{prelude::*, routes::SITE};

/// Showroom as a kit app. It needs tower-sessions' layer around it.
pub fn app(db: Db, assets: Assets) -> App {
    App::new(&SITE, assets)
        .shell(include_str!("app.html"))
        .last_resort(include_str!("error.html"))
        .local(db)
        .handle(identify)
        .expect_errors(translate)
        .expect_errors(|fields: &model::FieldErrors, _| {
            Some(Failure::new(422).fields(fields.clone()).into())
        })
}

/// Makes the `Actor` a local.
async fn identify(mut event: Event, next: Next) -> Result<Response> {
    let actor = match bearer_token(&event) {
        // It reports on the process alone, whatever the database is doing.
        _ if event.url().path() == href!("/healthz").as_str() => Actor::Visitor,
        Some(token) => accounts::token_actor(event.local()?, &token.into()).await?,
        None => accounts::session_actor(event.local()?, event.local()?).await?,
    };
    if actor.user().is_some() {
        // So that Back shows nothing after a logout.
        event.set_header(CACHE_CONTROL, HeaderValue::from_static("no-store"));
    }
    event.set_local(actor);
    Ok(next.run(event).await)
}

/// Tokens are for the API. Pages go by the session alone.
fn bearer_token(event: &Event) -> Option<&str> {
    let (scheme, token) = event.headers().get(AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    (event.kind() == RequestKind::Endpoint && scheme.eq_ignore_ascii_case("bearer"))
        .then_some(token)
}

/// Lets a route pass a verb's error on with `?`.
fn translate(error: &server::Error, event: &Event) -> Option<kit::Error> {
    let (status, is_api) = (error.status(), event.kind() == RequestKind::Endpoint);
    match status {
        500 => return None,
        503 => tracing::warn!(%error, "a request was turned away"),
        401 if is_api => event.set_header(WWW_AUTHENTICATE, HeaderValue::from_static("Bearer")),
        _ => {}
    }
    Some(match error {
        server::Error::Invalid(fields) => Failure::new(status).fields(fields.clone()).into(),
        server::Error::NotSignedIn if !is_api => {
            kit::Error::Redirect(href!("/login").query("redirect", event.url()).into())
        }
        server::Error::WrongCredentials if !is_api => {
            Failure::new(422).fields([("password", error.to_string())]).into()
        }
        _ => PageError::new(status, error.public_message()).into(),
    })
}
