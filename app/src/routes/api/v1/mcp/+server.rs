use std::sync::Arc;

use axum::{
    body::Body,
    extract::Request,
    http::{HeaderValue, Method, header::ACCEPT},
};
use rmcp::transport::streamable_http_server::{
    StreamableHttpServerConfig, StreamableHttpService, session::never::NeverSessionManager,
};

use super::assistant::Assistant;
use crate::prelude::*;

/// The Model Context Protocol, over streamable HTTP. It needs a token.
///
/// The tools that are listed are those that the token may use. There are no sessions, so any node can answer.
#[utoipa::path(post, path = "/mcp", request_body = Object, responses((status = 200, body = Object), (status = 202)))]
pub async fn post(event: &Event, db: &Db, actor: &Actor) -> Result<Response> {
    let assistant = Assistant { db: db.clone(), actor: actor.as_agent()? };
    // The list of hosts guards a server that asks for no token.
    let config = StreamableHttpServerConfig::default()
        .with_legacy_session_mode(false)
        .with_json_response(true)
        .disable_allowed_hosts();
    let service = StreamableHttpService::new(
        move || Ok(assistant.clone()),
        Arc::new(NeverSessionManager::default()),
        config,
    );
    let mut request = Request::new(Body::from(event.bytes().await?));
    (*request.method_mut(), *request.headers_mut()) = (Method::POST, event.headers().clone());
    // Every answer is JSON, so a client need not offer to take a stream.
    request
        .headers_mut()
        .insert(ACCEPT, HeaderValue::from_static("application/json, text/event-stream"));
    Ok(Box::pin(service.handle(request)).await.map(Body::new))
}
