//! Reads a request's body, within the route's limit and in bounded time.

use std::{convert::Infallible, pin::pin, time::Duration};

use bytes::{Bytes, BytesMut};
use futures::{Stream, TryStreamExt, stream};
use http::header::{CONTENT_LENGTH, CONTENT_TYPE};
use percent_encoding::percent_decode;
use serde::de::DeserializeOwned;

use super::Event;
use crate::{Error, Failure, FormValues, PageError, Result, route::Options};

const MOST_FIELDS: usize = 1000;
/// A body may take this long, and a further second for each [`SLOWEST_RATE`] bytes that have come.
const PATIENCE: Duration = Duration::from_secs(20);
const SLOWEST_RATE: usize = 8 * 1024;

/// A submitted form as it came, files and all. An action can take it in place of a struct.
#[derive(Debug, Default)]
pub struct FormData {
    pub values: FormValues,
    pub files: Vec<UploadedFile>,
}

#[derive(Debug)]
pub struct UploadedFile {
    pub field: String,
    /// As the sender gave it: never use it as a path.
    pub name: String,
    pub bytes: Bytes,
}

impl FormData {
    /// A text field's value, which is empty if the field was not sent.
    pub fn text(&self, field: &str) -> &str {
        self.values.get(field).unwrap_or_default()
    }

    pub fn file(&self, field: &str) -> Option<&UploadedFile> {
        self.files.iter().find(|file| file.field == field)
    }

    /// The text fields as a struct. A value of the wrong type fails the form, beside its field.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        parse_fields(
            &form_urlencoded::Serializer::new(String::new())
                .extend_pairs(self.values.iter())
                .finish(),
        )
    }

    fn add_text(&mut self, field: String, value: &str) {
        // A browser sends a line break as CRLF in a plain form, and as LF from a script.
        self.values.push(field, value.replace("\r\n", "\n"));
    }
}

/// What an argument named `form` can be.
pub trait FromForm: Sized {
    fn from_form(form: FormData) -> Result<Self>;
}

impl FromForm for FormData {
    fn from_form(form: FormData) -> Result<Self> {
        Ok(form)
    }
}

impl<T: DeserializeOwned> FromForm for T {
    fn from_form(form: FormData) -> Result<Self> {
        form.parse()
    }
}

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

    /// The body as a form: a struct, or [`FormData`].
    pub async fn form<T: FromForm>(&self) -> Result<T> {
        let form = match &*self.media_type() {
            "multipart/form-data" => {
                read_multipart(self.header_text(CONTENT_TYPE), self.bytes().await?).await?
            }
            "application/x-www-form-urlencoded" | "" => read_urlencoded(&self.bytes().await?)?,
            _ => return Err(refusal(415, "The body must be a form.")),
        };
        self.exchange.progress().submitted = form.values.clone();
        T::from_form(form)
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

pub(super) fn parse_fields<T: DeserializeOwned>(encoded: &str) -> Result<T> {
    serde_path_to_error::deserialize(serde_html_form::Deserializer::from_bytes(encoded.as_bytes()))
        .map_err(wrong_field)
}

fn wrong_field(error: serde_path_to_error::Error<impl std::error::Error>) -> Error {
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

fn read_urlencoded(bytes: &[u8]) -> Result<FormData> {
    percent_decode(bytes).decode_utf8().map_err(|_| not_text())?;
    let mut form = FormData::default();
    for (count, (field, value)) in form_urlencoded::parse(bytes).enumerate() {
        check_count(count)?;
        form.add_text(field.into_owned(), &value);
    }
    Ok(form)
}

async fn read_multipart(content_type: &str, bytes: Bytes) -> Result<FormData> {
    let boundary = multer::parse_boundary(content_type).map_err(malformed)?;
    let mut parts = multer::Multipart::new(stream::iter([Ok::<_, Infallible>(bytes)]), boundary);
    let mut form = FormData::default();
    while let Some((count, part)) = parts.next_field_with_idx().await.map_err(malformed)? {
        check_count(count)?;
        let (field, name) =
            (part.name().unwrap_or_default().to_owned(), part.file_name().map(str::to_owned));
        let bytes = part.bytes().await.map_err(malformed)?;
        match name {
            None => form.add_text(field, std::str::from_utf8(&bytes).map_err(|_| not_text())?),
            // This is how a browser sends a file input that was left empty.
            Some(name) if name.is_empty() && bytes.is_empty() => {}
            Some(name) => form.files.push(UploadedFile { field, name, bytes }),
        }
    }
    Ok(form)
}

pub(super) fn malformed(error: multer::Error) -> Error {
    refusal(400, format!("The form could not be read: {error}."))
}

fn check_count(fields_so_far: usize) -> Result {
    if fields_so_far < MOST_FIELDS {
        Ok(())
    } else {
        Err(refusal(413, format!("A form can have {MOST_FIELDS} fields.")))
    }
}

fn not_text() -> Error {
    refusal(400, "The form is not in UTF-8.")
}

fn refusal(status: u16, message: impl Into<String>) -> Error {
    PageError::new(status, message).into()
}
