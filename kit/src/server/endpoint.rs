//! Answers with a `+server.rs`.

use axum::response::Response;
use http::{HeaderValue, Method, header::ALLOW};

use super::{
    Event,
    guards::run_guards,
    handler::{Endpoint, Handler},
};
use crate::{Error, PageError, Result};

impl Endpoint {
    /// HEAD falls back on GET; axum drops the body.
    pub(super) fn handler(&self, method: &Method) -> Option<Handler<Response>> {
        let named = |wanted: &str| {
            self.methods.iter().find(|(name, _)| *name == wanted).map(|&(_, handler)| handler)
        };
        named(method.as_str()).or_else(|| named("GET").filter(|_| method == Method::HEAD))
    }
}

pub(super) async fn answer(event: &Event) -> Result<Response> {
    let endpoint = event.route().endpoint.as_ref().ok_or_else(Error::not_found)?;
    if let Some(stop) = run_guards(event).await {
        return Err(stop.halt.into());
    }
    let handler = endpoint.handler(event.method()).ok_or_else(|| method_not_allowed(event))?;
    handler(event.clone()).await
}

/// A 405, with every method that the route's page and endpoint do allow.
pub(super) fn method_not_allowed(event: &Event) -> Error {
    let route = event.route();
    let has_actions = route.actions().next().is_some();
    let methods = [
        Method::GET,
        Method::HEAD,
        Method::POST,
        Method::PUT,
        Method::PATCH,
        Method::DELETE,
        Method::OPTIONS,
    ];
    let allowed = methods.iter().filter(|&method| {
        let page_allows = matches!(*method, Method::GET | Method::HEAD)
            || (method == Method::POST && has_actions);
        (route.has_page && page_allows)
            || route.endpoint.as_ref().is_some_and(|endpoint| endpoint.handler(method).is_some())
    });
    let allowed = allowed.map(Method::as_str).collect::<Vec<_>>().join(", ");
    if let Ok(header) = HeaderValue::try_from(&allowed) {
        event.set_header(ALLOW, header);
    }
    PageError::new(405, format!("This address takes {allowed}.")).into()
}
