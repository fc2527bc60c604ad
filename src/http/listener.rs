//! Accepts connections. `axum::serve` would wait for ever on a client that never finishes its headers.

use std::{convert::Infallible, io::Write, net::SocketAddr, pin::pin, sync::Arc, time::Duration};

use axum::{body::Body, http::Request, serve::Listener};
use hyper::{server::conn::http1, service::service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use nix::sys::resource::{Resource, getrlimit, setrlimit};
use tokio::{
    net::{TcpListener, TcpSocket, TcpStream},
    sync::watch,
};

use super::Service;

/// Also how long an idle connection is kept. It is above the 60 s after which proxies drop theirs.
const HEADER_TIMEOUT: Duration = Duration::from_secs(65);
const LARGEST_HEAD: usize = 64 * 1024;
/// WebSockets are counted apart.
const MOST_CONNECTIONS: usize = 10_000;
/// After a restart, every client comes back within a second or so.
const BACKLOG: u32 = 4096;
const FULL: &[u8] = b"HTTP/1.1 503 Service Unavailable\r\nretry-after: 1\r\ncontent-length: 0\r\nconnection: close\r\n\r\n";

pub fn bind(address: SocketAddr) -> std::io::Result<TcpListener> {
    // Each socket is an open file, and the usual allowance is 1,024.
    let _ = getrlimit(Resource::RLIMIT_NOFILE)
        .and_then(|(_, most)| setrlimit(Resource::RLIMIT_NOFILE, most, most));
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    socket.set_reuseaddr(true)?;
    socket.bind(address)?;
    socket.listen(BACKLOG)
}

/// Serves until `stop`. The future that it returns ends when the requests under way have.
pub async fn serve(
    mut listener: TcpListener,
    service: Service,
    stop: impl Future<Output = ()>,
) -> impl Future<Output = ()> {
    let (service, (stopping, _), mut stop) = (Arc::new(service), watch::channel(()), pin!(stop));
    loop {
        let (stream, peer) = tokio::select! {
            accepted = Listener::accept(&mut listener) => accepted,
            () = &mut stop => break,
        };
        if stopping.receiver_count() < MOST_CONNECTIONS {
            tokio::spawn(attend(stream, peer, service.clone(), stopping.subscribe()));
        } else {
            service.metrics.count_refusal();
            let _ = stream.into_std().and_then(|mut stream| stream.write(FULL));
        }
    }
    stopping.send_replace(());
    async move { stopping.closed().await }
}

async fn attend(
    stream: TcpStream,
    peer: SocketAddr,
    service: Arc<Service>,
    mut stopping: watch::Receiver<()>,
) {
    let _ = stream.set_nodelay(true);
    let answer = service_fn(|request: Request<_>| async {
        Ok::<_, Infallible>(service.answer(peer.ip(), request.map(Body::new)).await)
    });
    let mut http = http1::Builder::new();
    http.timer(TokioTimer::new()).header_read_timeout(HEADER_TIMEOUT).max_buf_size(LARGEST_HEAD);
    let mut connection = pin!(http.serve_connection(TokioIo::new(stream), answer).with_upgrades());
    tokio::select! {
        _ = &mut connection => return,
        _ = stopping.changed() => connection.as_mut().graceful_shutdown(),
    }
    let _ = connection.await;
}
