//! One connection, in HTTP/1.1 or HTTP/2, until it ends or the server stops.

use std::{
    convert::Infallible,
    net::IpAddr,
    pin::pin,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    time::Duration,
};

use axum::{
    body::Body,
    http::{Request, header::HOST},
    response::Response,
};
use hyper::{
    body::Incoming,
    server::conn::{http1, http2},
    service::service_fn,
};
use hyper_util::rt::{TokioExecutor, TokioIo, TokioTimer};
use tokio::{
    io::{AsyncRead, AsyncWrite},
    net::TcpStream,
    sync::watch,
    time::{sleep, timeout},
};

use super::{
    Service,
    https::{HTTP_2, Https},
    listener::Door,
    shares::Share,
};

/// Also how long an idle connection is kept. It is above the 60 s after which proxies drop theirs.
const HEADER_TIMEOUT: Duration = Duration::from_secs(65);
const HANDSHAKE_TIMEOUT: Duration = Duration::from_secs(15);
const LARGEST_HEAD: usize = 64 * 1024;
const MOST_STREAMS: u32 = 100;

#[derive(Clone)]
pub struct Caller {
    pub peer: IpAddr,
    pub door: Door,
    /// `None` where a proxy looks after that.
    pub share: Option<Share>,
    pub service: Arc<Service>,
}

impl Caller {
    pub async fn attend(self, stream: TcpStream, stopping: watch::Receiver<()>) {
        let _ = stream.set_nodelay(true);
        match &self.door {
            // Boxed, so that a plain connection holds no room for TLS.
            Door::Secure(https) => Box::pin(self.speak_tls(stream, https, stopping)).await,
            Door::Plain | Door::Signpost(_) => self.speak_http_1(stream, stopping).await,
        }
    }

    async fn answer(&self, request: Request<Incoming>) -> Result<Response, Infallible> {
        let answering = self.answer_at_door(request);
        Ok(match &self.share {
            Some(share) => Box::pin(share.in_turn(answering)).await,
            None => answering.await,
        })
    }

    async fn answer_at_door(&self, request: Request<Incoming>) -> Response {
        let detour = match &self.door {
            Door::Plain => None,
            Door::Secure(https) => https.lead_to_first_name(&request),
            Door::Signpost(https) => {
                let (head, _) = request.into_parts();
                return Box::pin(https.answer_on_port_80(&self.service.db, &head)).await;
            }
        };
        match detour {
            Some(redirect) => redirect,
            None => self.service.answer(self.peer, request.map(Body::new)).await,
        }
    }

    async fn speak_tls(&self, stream: TcpStream, https: &Https, mut stopping: watch::Receiver<()>) {
        let stream = tokio::select! {
            stream = timeout(HANDSHAKE_TIMEOUT, https.acceptor.accept(stream)) => stream,
            _ = stopping.changed() => return,
        };
        match stream {
            Ok(Ok(stream)) if stream.get_ref().1.alpn_protocol() == Some(HTTP_2) => {
                self.speak_http_2(stream, stopping).await
            }
            Ok(Ok(stream)) => self.speak_http_1(stream, stopping).await,
            _ => {}
        }
    }

    async fn speak_http_1(
        &self,
        stream: impl AsyncRead + AsyncWrite + Unpin + Send + 'static,
        mut stopping: watch::Receiver<()>,
    ) {
        let mut http = http1::Builder::new();
        http.timer(TokioTimer::new())
            .header_read_timeout(HEADER_TIMEOUT)
            .max_buf_size(LARGEST_HEAD);
        let answer = service_fn(|request| self.answer(request));
        let mut connection =
            pin!(http.serve_connection(TokioIo::new(stream), answer).with_upgrades());
        tokio::select! {
            _ = &mut connection => return,
            _ = stopping.changed() => connection.as_mut().graceful_shutdown(),
        }
        let _ = connection.await;
    }

    /// It offers no WebSockets, so a browser opens those in HTTP/1.1.
    async fn speak_http_2(
        &self,
        stream: impl AsyncRead + AsyncWrite + Unpin + Send + 'static,
        mut stopping: watch::Receiver<()>,
    ) {
        let requests = AtomicU64::new(0);
        let answer = service_fn(|request| {
            requests.fetch_add(1, Relaxed);
            let caller = self.clone();
            async move { caller.answer(as_in_http_1(request)).await }
        });
        let mut http = http2::Builder::new(TokioExecutor::new());
        http.timer(TokioTimer::new())
            .keep_alive_interval(HEADER_TIMEOUT)
            .max_concurrent_streams(MOST_STREAMS)
            .max_header_list_size(LARGEST_HEAD as u32);
        let mut connection = pin!(http.serve_connection(TokioIo::new(stream), answer));
        tokio::select! {
            _ = &mut connection => return,
            _ = stopping.changed() => {}
            () = goes_quiet(&requests) => {}
        }
        // A client that has never spoken would not answer the farewell either.
        if requests.load(Relaxed) > 0 {
            connection.as_mut().graceful_shutdown();
            let _ = connection.await;
        }
    }
}

async fn goes_quiet(requests: &AtomicU64) {
    loop {
        let before = requests.load(Relaxed);
        sleep(HEADER_TIMEOUT).await;
        if requests.load(Relaxed) == before {
            return;
        }
    }
}

/// HTTP/2 has the host in the URL, and the app looks for it in a header.
fn as_in_http_1(request: Request<Incoming>) -> Request<Incoming> {
    let (mut head, body) = request.into_parts();
    if let Some(host) = head.uri.authority().and_then(|host| host.as_str().parse().ok()) {
        head.headers.insert(HOST, host);
    }
    head.uri = head.uri.path_and_query().cloned().map(Into::into).unwrap_or_default();
    Request::from_parts(head, body)
}
