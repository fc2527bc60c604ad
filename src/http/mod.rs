//! The layers around the app, and the listener under it.

mod assets;
mod client_address;
mod compression;
mod connection;
mod headers;
mod https;
mod kept_page;
pub mod listener;
mod metrics;
mod page_cache;
mod request_id;
mod shares;

use std::{net::IpAddr, sync::Arc, time::Instant};

use anyhow::{Context, Result};
use app::{ClientAddress, RoutePattern};
use axum::{
    Router,
    extract::Request,
    http::{
        HeaderValue, Method, StatusCode,
        header::{CONTENT_TYPE, RETRY_AFTER},
    },
    response::{IntoResponse, Response},
};
use client_address::client_address;
use compression::{Encoding, compress};
use headers::CommonHeaders;
pub use https::Https;
use ipnet::IpNet;
use metrics::Metrics;
use page_cache::PageCache;
use server::{Db, accounts::SessionStore, doctor::Surroundings};
use tokio::sync::Semaphore;
use tower::ServiceExt;
use tower_sessions::{SessionManagerLayer, cookie::SameSite};
use tracing::Instrument;

use crate::settings::Settings;

/// Everything between a connection and the app.
pub struct Service {
    router: Router,
    db: Db,
    proxies: Arc<[IpNet]>,
    headers: CommonHeaders,
    pages: PageCache,
    metrics: Metrics,
    /// One for each request that may be under way.
    places: Semaphore,
}

impl Service {
    pub fn new(db: &Db, settings: &Settings, around: &Surroundings) -> Result<Self> {
        let is_https = around.mailer.origin.starts_with("https:");
        Ok(Self {
            router: router(db, around, is_https)?,
            db: db.clone(),
            proxies: settings.proxies.clone(),
            headers: CommonHeaders::new(is_https),
            pages: PageCache::default(),
            metrics: Metrics::new(settings.metrics_token.as_deref()),
            places: Semaphore::new(settings.most_requests),
        })
    }

    fn is_proxy(&self, peer: IpAddr) -> bool {
        self.proxies.iter().any(|proxy| proxy.contains(&peer.to_canonical()))
    }

    async fn answer(&self, peer: IpAddr, request: Request) -> Response {
        let id = request_id::of(request.headers(), self.is_proxy(peer));
        let (head, body) = request.into_parts();
        let mut response = match self.pages.find(&self.db, &head).await {
            Some(kept) => {
                self.metrics.count_cached_page();
                kept
            }
            // Boxed, so that a connection holds no room for it between requests.
            None => {
                let (encoding, request) =
                    (Encoding::for_answering(&head), Request::from_parts(head, body));
                Box::pin(async {
                    compress(self.answer_afresh(peer, &id, request).await, encoding).await
                })
                .await
            }
        };
        self.headers.add(response.headers_mut());
        response.headers_mut().insert(request_id::HEADER, id);
        if response.status() == StatusCode::SERVICE_UNAVAILABLE {
            response.headers_mut().entry(RETRY_AFTER).or_insert(HeaderValue::from_static("1"));
        }
        response
    }

    async fn answer_afresh(
        &self,
        peer: IpAddr,
        id: &HeaderValue,
        mut request: Request,
    ) -> Response {
        if let Some(figures) = self.metrics.answer(&self.db, &request) {
            return figures;
        }
        // A node that is only busy must not be taken for dead.
        let place = self.places.try_acquire();
        if place.is_err() && request.uri().path() != app::HEALTH_PATH {
            self.metrics.count_refusal();
            return busy(&request);
        }
        let (address, began) =
            (client_address(peer, request.headers(), &self.proxies), Instant::now());
        request.extensions_mut().insert(ClientAddress(address));
        let (method, span) = (
            request.method().clone(),
            tracing::error_span!("request", id = id.to_str().unwrap_or_default()),
        );
        let rendering = self.pages.fill(&self.db, request, async |request| {
            let Ok(response) = self.router.clone().oneshot(request).await;
            response
        });
        let response = rendering.instrument(span.clone()).await;
        if !method.is_safe() {
            // So that whatever it changed shows on the very next request.
            self.db.doubt_edition();
        }
        if response.extensions().get::<page_cache::Cached>().is_some() {
            self.metrics.count_cached_page();
            return response;
        }
        if response.extensions().get::<kit::server::ReusedHtml>().is_some() {
            self.metrics.count_reused_page();
        }
        let route = response.extensions().get::<RoutePattern>().map_or("none", |pattern| pattern.0);
        self.metrics.count_request(route, response.status(), began.elapsed());
        span.in_scope(|| log(&method, route, response.status(), address, began));
        response
    }
}

fn router(db: &Db, around: &Surroundings, is_https: bool) -> Result<Router> {
    let sessions = SessionManagerLayer::new(SessionStore(db.clone()))
        .with_name(if is_https { "__Host-showroom_session" } else { "showroom_session" })
        .with_secure(is_https)
        .with_same_site(SameSite::Lax);
    let origin = &around.mailer.origin;
    let services = app::Services {
        provider: around.provider.clone(),
        has_smtp: around.mailer.smtp.is_some(),
        is_https,
        origin: origin.to_owned(),
    };
    let app = app::app(db.clone(), services, assets::find()?)
        .local(around.clone())
        .public_origin(origin)
        .context("SHOWROOM_PUBLIC_URL is not valid")?;
    Ok(app.into_router().layer(sessions).with_state(()))
}

/// It names the route and not the URL, which can hold a token.
fn log(method: &Method, route: &str, status: StatusCode, address: IpAddr, began: Instant) {
    let (status, milliseconds) = (status.as_u16(), began.elapsed().as_millis() as u64);
    if method.is_safe() && status < 500 {
        tracing::debug!(target: "requests", %method, route, status, milliseconds, %address, "answered");
    } else {
        tracing::info!(target: "requests", %method, route, status, milliseconds, %address, "answered");
    }
}

/// Written here, because going through the app would be more of the work that there is too much of.
fn busy(request: &Request) -> Response {
    let detail = server::Error::Busy.to_string();
    let (media_type, body) = if request.uri().path().starts_with("/api/") {
        let problem = format!(
            r#"{{"type":"about:blank","title":"Service Unavailable","status":503,"detail":"{detail}"}}"#
        );
        ("application/problem+json", problem)
    } else {
        ("text/plain; charset=utf-8", detail)
    };
    (StatusCode::SERVICE_UNAVAILABLE, [(CONTENT_TYPE, media_type)], body).into_response()
}
