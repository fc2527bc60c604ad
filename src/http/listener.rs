//! Accepts connections. `axum::serve` would wait for ever on a client that never finishes its headers.

use std::{pin::pin, sync::Arc, time::Duration};

use app::ClientAddress;
use axum::{Router, http::Request, serve::Listener};
use hyper::{server::conn::http1, service::service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use ipnet::IpNet;
use tokio::{net::TcpListener, sync::watch};
use tower::ServiceExt;

use super::client_address::client_address;

/// Also how long an idle connection is kept. It is above the 60 s after which proxies drop theirs.
const HEADER_TIMEOUT: Duration = Duration::from_secs(65);
const LARGEST_HEAD: usize = 64 * 1024;

/// Serves until `stop`. The future that it returns ends when the requests under way have.
pub async fn serve(
    mut listener: TcpListener,
    router: Router,
    proxies: Arc<[IpNet]>,
    stop: impl Future<Output = ()>,
) -> impl Future<Output = ()> {
    let (stopping, _) = watch::channel(());
    let mut stop = pin!(stop);
    loop {
        let (stream, peer) = tokio::select! {
            accepted = Listener::accept(&mut listener) => accepted,
            () = &mut stop => break,
        };
        let _ = stream.set_nodelay(true);
        let (router, proxies, mut is_stopping) =
            (router.clone(), proxies.clone(), stopping.subscribe());
        let answer = service_fn(move |mut request: Request<_>| {
            let address = ClientAddress(client_address(peer.ip(), request.headers(), &proxies));
            request.extensions_mut().insert(address);
            router.clone().oneshot(request)
        });
        tokio::spawn(async move {
            let mut http = http1::Builder::new();
            http.timer(TokioTimer::new())
                .header_read_timeout(HEADER_TIMEOUT)
                .max_buf_size(LARGEST_HEAD);
            let mut connection =
                pin!(http.serve_connection(TokioIo::new(stream), answer).with_upgrades());
            tokio::select! {
                _ = &mut connection => return,
                _ = is_stopping.changed() => connection.as_mut().graceful_shutdown(),
            }
            let _ = connection.await;
        });
    }
    stopping.send_replace(());
    async move { stopping.closed().await }
}
