//! Accepts connections. `axum::serve` would wait for ever on a client that never finishes its headers.

use std::{io::Write, net::SocketAddr, pin::pin, sync::Arc};

use axum::serve::Listener;
use futures::future::select_all;
use nix::sys::resource::{Resource, getrlimit, setrlimit};
use tokio::{
    net::{TcpListener, TcpSocket},
    sync::watch,
};

use super::{Service, connection::Caller, https::Https, shares::Shares};

/// WebSockets are counted apart.
const MOST_CONNECTIONS: usize = 10_000;
/// After a restart, every client comes back within a second or so.
const BACKLOG: u32 = 4096;
const FULL: &[u8] = b"HTTP/1.1 503 Service Unavailable\r\nretry-after: 1\r\ncontent-length: 0\r\nconnection: close\r\n\r\n";

/// What a port is for.
#[derive(Clone)]
pub enum Door {
    Plain,
    Secure(Arc<Https>),
    /// Port 80, beside a secure one.
    Signpost(Arc<Https>),
}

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
    mut doors: Vec<(TcpListener, Door)>,
    service: Service,
    stop: impl Future<Output = ()>,
) -> impl Future<Output = ()> {
    let (service, (stopping, _), mut stop) = (Arc::new(service), watch::channel(()), pin!(stop));
    let mut shares = Shares::default();
    loop {
        // They take turns at being asked first, so that a crowd at one does not shut the others.
        doors.rotate_left(1);
        let arrivals = doors.iter_mut().map(|(listener, door)| {
            Box::pin(async { (Listener::accept(listener).await, door.clone()) })
        });
        let ((stream, peer), door) = tokio::select! {
            (arrival, ..) = select_all(arrivals) => arrival,
            () = &mut stop => break,
        };
        let is_direct = !matches!(door, Door::Plain) && !service.is_proxy(peer.ip());
        let share = is_direct.then(|| shares.join(peer.ip())).flatten();
        if stopping.receiver_count() < MOST_CONNECTIONS && share.is_some() == is_direct {
            let caller = Caller { peer: peer.ip(), door, share, service: service.clone() };
            tokio::spawn(caller.attend(stream, stopping.subscribe()));
        } else {
            service.metrics.count_refusal();
            if !matches!(door, Door::Secure(_)) {
                let _ = stream.into_std().and_then(|mut stream| stream.write(FULL));
            }
        }
    }
    stopping.send_replace(());
    async move { stopping.closed().await }
}
