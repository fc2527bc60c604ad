use std::time::Duration;

use axum::body::{Body, BodyDataStream, HttpBody};
use bytes::Bytes;
use futures::StreamExt;

const LINGER: Duration = Duration::from_secs(5);

/// A request's body. What is left unread is thrown away for a few seconds more, because a client
/// that is cut off while it sends sees a broken connection and not the refusal.
pub(super) struct Incoming(Option<BodyDataStream>);

impl From<Body> for Incoming {
    fn from(body: Body) -> Self {
        Self((!body.is_end_stream()).then(|| body.into_data_stream()))
    }
}

impl Incoming {
    pub async fn next(&mut self) -> Option<Result<Bytes, axum::Error>> {
        let chunk = self.0.as_mut()?.next().await;
        if !matches!(chunk, Some(Ok(_))) {
            self.0 = None;
        }
        chunk
    }
}

impl Drop for Incoming {
    fn drop(&mut self) {
        if let (Some(mut rest), Ok(runtime)) =
            (self.0.take(), tokio::runtime::Handle::try_current())
        {
            runtime.spawn(async move {
                tokio::time::timeout(LINGER, async { while let Some(Ok(_)) = rest.next().await {} })
                    .await
            });
        }
    }
}
