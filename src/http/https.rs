//! What a site with a certificate of its own adds: TLS, and leading everyone to one address.

use std::sync::Arc;

use axum::{
    http::{
        Method, Request, StatusCode, Uri,
        header::{HOST, LOCATION},
        request::Parts,
    },
    response::{IntoResponse, Response},
};
use server::{
    Db,
    certificate::{self, Keeper, Names},
};
use tokio_rustls::TlsAcceptor;

pub const HTTP_2: &[u8] = b"h2";
const CHALLENGES: &str = "/.well-known/acme-challenge/";

pub struct Https {
    pub acceptor: TlsAcceptor,
    names: Names,
    origin: String,
}

impl Https {
    pub fn new(keeper: &Keeper, names: &Names, origin: &str) -> Self {
        let mut tls = keeper.tls();
        tls.alpn_protocols = vec![HTTP_2.into(), b"http/1.1".into()];
        Self { acceptor: Arc::new(tls).into(), names: names.clone(), origin: origin.to_owned() }
    }

    pub async fn answer_on_port_80(&self, db: &Db, request: &Parts) -> Response {
        let Some(token) = request.uri.path().strip_prefix(CHALLENGES) else {
            return self.redirect(&request.method, &request.uri);
        };
        match certificate::challenge_answer(db, token).await {
            Ok(Some(answer)) => answer.into_response(),
            Ok(None) => StatusCode::NOT_FOUND.into_response(),
            Err(_) => StatusCode::SERVICE_UNAVAILABLE.into_response(),
        }
    }

    /// Cookies and links belong to the first, so `www.` and the like only lead there.
    pub fn lead_to_first_name<Body>(&self, request: &Request<Body>) -> Option<Response> {
        let host = request.headers().get(HOST)?.to_str().ok()?.split(':').next()?;
        let is_other = self.names.all()[1..].iter().any(|name| name.eq_ignore_ascii_case(host));
        is_other.then(|| self.redirect(request.method(), request.uri()))
    }

    /// Never to the request's own `Host`, which anyone can write.
    fn redirect(&self, method: &Method, url: &Uri) -> Response {
        let path =
            url.path_and_query().map(|path| path.as_str()).filter(|path| path.starts_with('/'));
        let status = if method.is_safe() {
            StatusCode::MOVED_PERMANENTLY
        } else {
            StatusCode::PERMANENT_REDIRECT
        };
        (status, [(LOCATION, format!("{}{}", self.origin, path.unwrap_or("/")))]).into_response()
    }
}
