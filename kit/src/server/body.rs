//! Reads a request's body, within the route's limit and in bounded time.

use std::{pin::pin, time::Duration};

use bytes::{Bytes, BytesMut};
use futures::{Stream, TryStreamExt, stream};
use http::header::{CONTENT_LENGTH, CONTENT_TYPE};
use serde::de::DeserializeOwned;

use super::Event;
use crate::{Error, Failure, PageError, Result, route::Options};

/// A body may take this long, and a further second for each [`SLOWEST_RATE`] bytes that have come.
const PATIENCE: Duration = Duration::from_secs(20);
const SLOWEST_RATE: usize = 8 * 1024;

impl Event {
    /// The body, a piece at a time. It fails past the route's `BODY_LIMIT`, or if it stalls.
    pub fn body_stream(&self) -> Result<impl Stream<Item = Result<Bytes>> + Send + use<>> {
        self.body_stream_within(self.route().options.body_limit)
    }

    /// As [`Self::body_stream`], with a limit of its own, for a body that is never held whole.
    pub fn body_stream_within(
        &self,
        limit: usize,
    ) -> Result<impl Stream<Item = Result<Bytes>> + Send + use<>> {
        let too_large = move || {
            let size = if limit >> 20 > 1 {
                format!("{} MB", limit >> 20)
            } else {
                format!("{} kB", limit >> 10)
            };
            refusal(413, format!("That is too much to send: the limit is {size}."))
        };
        let declared = self.header_text(CONTENT_LENGTH).parse::<usize>();
        if declared.is_ok_and(|length| length > limit) {
            return Err(too_large());
        }
        let body = self.exchange.progress().unread_body.take();
        let chunks = body.ok_or_else(|| Error::unexpected("the body was read twice"))?;
        let started = tokio::time::Instant::now();
        Ok(stream::try_unfold((chunks, 0), move |(mut chunks, received)| async move {
            let deadline =
                started + PATIENCE + Duration::from_secs((received / SLOWEST_RATE) as u64);
            match tokio::time::timeout_at(deadline, chunks.next()).await {
                Err(_) => Err(refusal(408, "The request took too long to arrive.")),
                Ok(None) => Ok(None),
                Ok(Some(Err(_))) => Err(refusal(400, "The request was cut short.")),
                Ok(Some(Ok(chunk))) if received + chunk.len() > limit => Err(too_large()),
                Ok(Some(Ok(chunk))) => {
                    let received = received + chunk.len();
                    Ok(Some((chunk, (chunks, received))))
                }
            }
        }))
    }

    /// The whole body. Large ones share a budget, so that many at once cannot fill the memory.
    pub async fn bytes(&self) -> Result<Bytes> {
        let (mut chunks, mut whole) = (pin!(self.body_stream()?), BytesMut::new());
        while let Some(chunk) = chunks.try_next().await? {
            if whole.len() + chunk.len() > Options::DEFAULT.body_limit {
                let length = u32::try_from(chunk.len()).unwrap_or(u32::MAX);
                let share = self.exchange.app.upload_budget.clone().try_acquire_many_owned(length);
                let share = share
                    .map_err(|_| refusal(503, "Too much is being uploaded just now. Try again."))?;
                self.exchange.progress().upload_shares.push(share);
            }
            whole.extend_from_slice(&chunk);
        }
        Ok(whole.freeze())
    }

    /// The body as JSON. Bad syntax is a 400, and a field of the wrong type a 422 that names it.
    pub async fn json<T: DeserializeOwned>(&self) -> Result<T> {
        if !self.media_type().ends_with("json") {
            return Err(refusal(415, "The body must be JSON, sent as application/json."));
        }
        let bytes = self.bytes().await?;
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
        // Syntax is checked apart, so that a broken body is never reported as one wrong field.
        let value: serde_json::Value = serde_json::from_slice(bytes)
            .map_err(|error| refusal(400, format!("The body is not JSON: {error}.")))?;
        serde_path_to_error::deserialize(value).map_err(wrong_field)
    }

    pub(super) fn media_type(&self) -> String {
        self.header_text(CONTENT_TYPE)
            .split(';')
            .next()
            .unwrap_or_default()
            .trim()
            .to_ascii_lowercase()
    }

    pub(super) fn header_text(&self, name: http::HeaderName) -> &str {
        self.headers().get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
    }
}

pub(super) fn wrong_field(error: serde_path_to_error::Error<impl std::error::Error>) -> Error {
    let (path, cause) = (error.path().to_string(), error.inner().to_string());
    let failure = Failure::new(422);
    // Serde names a missing field only in its message.
    match cause.strip_prefix("missing field `").and_then(|rest| rest.split('`').next()) {
        Some(field) => failure.fields([(field, "This is required.")]),
        None if path == "." => failure.message(format!("The request could not be read: {cause}.")),
        None => failure.fields([(path, format!("This could not be read: {cause}."))]),
    }
    .into()
}

pub(super) fn refusal(status: u16, message: impl Into<String>) -> Error {
    PageError::new(status, message).into()
}
