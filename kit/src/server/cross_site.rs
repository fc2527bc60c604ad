//! Refuses requests that another site made with the visitor's cookies.

use std::{convert::Infallible, future::ready};

use axum::{body::Body, extract::Request, response::Response};
use http::{
    Method,
    header::{HOST, ORIGIN, UPGRADE},
};
use tower::{Layer, ServiceExt, service_fn};

use super::{Event, RequestKind};
use crate::{PageError, Result};

pub(super) async fn refuse(event: &Event) -> Result {
    // A WebSocket opens with a GET, but can do whatever a POST can.
    let is_socket = event.headers().contains_key(UPGRADE);
    if !is_socket && (event.method().is_safe() || passed_preflight(event)) {
        return Ok(());
    }
    // tower-http has the rules, but only as a layer that lets every GET through.
    let mut probe = Request::new(Body::empty());
    *probe.method_mut() = Method::POST;
    *probe.uri_mut() = event.exchange.parts.uri.clone();
    for name in [HOST.as_str(), ORIGIN.as_str(), "sec-fetch-site"] {
        if let Some(value) = event.headers().get(name) {
            probe.headers_mut().insert(name, value.clone());
        }
    }
    let accept = service_fn(|_| ready(Ok::<_, Infallible>(Response::new(Body::empty()))));
    let Ok(verdict) = event.exchange.app.csrf.layer(accept).oneshot(probe).await;
    if verdict.status().is_success() {
        Ok(())
    } else {
        Err(PageError::new(403, "Requests from other sites are refused.").code("cross_site").into())
    }
}

/// Whether a browser sends this request only once the endpoint's own CORS rules have allowed it.
fn passed_preflight(event: &Event) -> bool {
    let has_cors = event.route().endpoint.as_ref().is_some_and(|endpoint| endpoint.cors.is_some());
    let needs_preflight =
        event.method() != Method::POST || event.media_type() == "application/json";
    event.kind() == RequestKind::Endpoint && has_cors && needs_preflight
}
