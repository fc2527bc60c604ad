//! A file that is too large to hold in memory, from a multipart form.

use bytes::Bytes;
use http::header::CONTENT_TYPE;

use super::{
    Event,
    form::{file_name, malformed},
};
use crate::{Error, Result};

/// Room for the form around the file.
const ENVELOPE: usize = 64 * 1024;

/// A form's file, as it arrives.
pub struct FileStream {
    /// As the sender gave it: never use it as a path.
    pub name: String,
    part: multer::Field<'static>,
}

/// The files of one field, one after another.
pub struct FileStreams {
    field: String,
    parts: Option<multer::Multipart<'static>>,
}

/// Carries the body's own refusal through the parser.
#[derive(Debug)]
struct BodyFailed(Error);

impl Event {
    /// The file in `field`, or `None` if none was chosen. The form's other fields are not read.
    /// `limit` stands in for the route's `BODY_LIMIT`.
    pub async fn file_stream(&self, field: &str, limit: usize) -> Result<Option<FileStream>> {
        self.file_streams(field, limit)?.next().await
    }

    /// As [`Self::file_stream`], for a field with any number of files. `limit` is for all of them.
    pub fn file_streams(&self, field: &str, limit: usize) -> Result<FileStreams> {
        let Ok(boundary) = multer::parse_boundary(self.header_text(CONTENT_TYPE)) else {
            return Ok(FileStreams { field: String::new(), parts: None });
        };
        let body =
            futures::TryStreamExt::map_err(self.body_stream_within(limit + ENVELOPE)?, BodyFailed);
        Ok(FileStreams {
            field: field.to_owned(),
            parts: Some(multer::Multipart::new(body, boundary)),
        })
    }
}

impl FileStreams {
    /// The file before it must have been dropped.
    pub async fn next(&mut self) -> Result<Option<FileStream>> {
        let Some(parts) = &mut self.parts else { return Ok(None) };
        while let Some(part) = parts.next_field().await.map_err(refusal)? {
            if let Some(name) =
                file_name(&part).filter(|name| !name.is_empty() && part.name() == Some(&self.field))
            {
                return Ok(Some(FileStream { name, part }));
            }
        }
        Ok(None)
    }
}

impl FileStream {
    /// `None` at the file's end.
    pub async fn next(&mut self) -> Result<Option<Bytes>> {
        self.part.chunk().await.map_err(refusal)
    }
}

fn refusal(error: multer::Error) -> Error {
    match error {
        multer::Error::StreamReadFailed(cause) => match cause.downcast::<BodyFailed>() {
            Ok(failed) => failed.0,
            Err(cause) => cause.downcast().map_or_else(Error::Unexpected, |inner| refusal(*inner)),
        },
        other => malformed(other),
    }
}

impl std::fmt::Display for BodyFailed {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("the body could not be read")
    }
}

impl std::error::Error for BodyFailed {}
