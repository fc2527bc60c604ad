//! With no proxy in front, one address must not take the whole node. HTTP/2 makes that cheap to try: a connection has
//! a hundred requests, and a client can leave each answer unread.

use std::{
    collections::HashMap,
    net::IpAddr,
    sync::{Arc, Weak},
};

use axum::{
    body::{Body, Bytes, HttpBody},
    response::Response,
};
use futures::StreamExt;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

/// Enough for a large office. Further requests wait their turn.
const REQUESTS_EACH: usize = 128;
const CONNECTIONS_EACH: usize = 1000;

#[derive(Default)]
pub struct Shares(HashMap<IpAddr, Weak<Semaphore>>);

/// One connection's part in its address's share.
#[derive(Clone)]
pub struct Share(Arc<Semaphore>);

/// An answer's bytes, which count against the share for as long as anything holds them.
struct Counted {
    bytes: Bytes,
    _turn: OwnedSemaphorePermit,
}

impl Shares {
    /// `None` if the address has too many connections. An IPv6 /64 counts as one.
    pub fn join(&mut self, peer: IpAddr) -> Option<Share> {
        let network = match peer.to_canonical() {
            IpAddr::V6(address) => IpAddr::V6((address.to_bits() >> 64 << 64).into()),
            address => address,
        };
        if self.0.len() == self.0.capacity() {
            self.0.retain(|_, turns| turns.strong_count() > 0);
            self.0.reserve(self.0.len());
        }
        let known = self.0.entry(network).or_default();
        let turns = known.upgrade().unwrap_or_else(|| Arc::new(Semaphore::new(REQUESTS_EACH)));
        *known = Arc::downgrade(&turns);
        (known.strong_count() <= CONNECTIONS_EACH).then_some(Share(turns))
    }
}

impl Share {
    /// Waits for a turn, which lasts until the answer has gone out.
    pub async fn in_turn(&self, answering: impl Future<Output = Response>) -> Response {
        let Ok(turn) = self.0.clone().acquire_owned().await else { return answering.await };
        let (head, body) = answering.await.into_parts();
        let body = match body.size_hint().exact() {
            Some(0) => body,
            Some(_) => match axum::body::to_bytes(body, usize::MAX).await {
                Ok(bytes) => Bytes::from_owner(Counted { bytes, _turn: turn }).into(),
                Err(error) => Body::from_stream(futures::stream::iter([Err::<Bytes, _>(error)])),
            },
            None => {
                Body::from_stream(body.into_data_stream().inspect(move |_| _ = turn.num_permits()))
            }
        };
        Response::from_parts(head, body)
    }
}

impl AsRef<[u8]> for Counted {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

#[cfg(test)]
mod tests {
    use futures::{FutureExt, future::ready, stream};

    use super::*;

    #[test]
    fn unread_answers_hold_up_their_own_address_and_no_other() {
        let mut shares = Shares::default();
        let [hog, neighbour, other] = ["2001:db8::1", "2001:db8::2", "192.0.2.1"]
            .map(|peer| shares.join(peer.parse().unwrap()).unwrap());
        let ask =
            |share: &Share, body: Body| share.in_turn(ready(Response::new(body))).now_or_never();
        let streamed =
            ask(&hog, Body::from_stream(stream::pending::<std::io::Result<Bytes>>())).unwrap();
        // As HTTP/2 holds them: the body is gone, and its bytes wait in a buffer.
        let buffered =
            |answer: Response| answer.into_body().into_data_stream().next().now_or_never();
        let unread: Vec<_> =
            (1..REQUESTS_EACH).map(|_| buffered(ask(&hog, "a picture".into()).unwrap())).collect();
        assert!(ask(&neighbour, Body::empty()).is_none() && ask(&other, Body::empty()).is_some());
        drop(streamed);
        assert!(ask(&neighbour, Body::empty()).is_some());
        drop(unread);

        let crowd: Vec<_> =
            std::iter::from_fn(|| shares.join("192.0.2.2".parse().unwrap())).collect();
        assert_eq!(crowd.len(), CONNECTIONS_EACH);
    }
}
