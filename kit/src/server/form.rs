//! Reads a submitted form.

use std::convert::Infallible;

use bytes::Bytes;
use futures::stream;
use http::header::CONTENT_TYPE;
use percent_encoding::percent_decode;
use serde::de::DeserializeOwned;

use super::{
    Event,
    body::{refusal, wrong_field},
};
use crate::{Error, FormValues, Result};

const MOST_FIELDS: usize = 1000;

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
}

pub(super) fn parse_fields<T: DeserializeOwned>(encoded: &str) -> Result<T> {
    serde_path_to_error::deserialize(serde_html_form::Deserializer::from_bytes(encoded.as_bytes()))
        .map_err(wrong_field)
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
        let (field, name) = (part.name().unwrap_or_default().to_owned(), file_name(&part));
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

/// A browser sends a quote in it as `%22`, and leaves any other `%` as it is.
pub(super) fn file_name(part: &multer::Field) -> Option<String> {
    part.file_name().map(|name| name.replace("%22", "\""))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_has_the_name_that_it_was_saved_under() {
        let body = "--b\r\nContent-Disposition: form-data; name=\"sheet\"; filename=\"1%22 at 50%.pdf\"\r\n\r\nx\r\n--b--\r\n";
        let form = read_multipart("multipart/form-data; boundary=b", body.into());
        let form = futures::FutureExt::now_or_never(form).unwrap().unwrap();
        assert_eq!(form.files[0].name, "1\" at 50%.pdf");
    }
}
