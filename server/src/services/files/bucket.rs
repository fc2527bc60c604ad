//! An S3-compatible bucket. Its address is the operator's own, so it may be on this network.

use std::{ops::Range, sync::Arc, time::Duration};

use bytes::Bytes;
use reqwest::{Client, RequestBuilder, StatusCode, Url, header::RANGE};
use rusty_s3::{Credentials, S3Action, UrlStyle};
use tokio::sync::Semaphore;
use uuid::Uuid;

use crate::{
    Error, Result,
    ground::{error::with_causes, trust},
};

/// As long as S3 lets two clocks differ.
const SIGNATURE_LIFE: Duration = Duration::from_secs(15 * 60);
const TIME_TO_CONNECT: Duration = Duration::from_secs(3);
/// For a request that someone is waiting for, with a second more for each [`SLOWEST_RATE`] bytes that it sends.
const PATIENCE: Duration = Duration::from_secs(10);
const SLOWEST_RATE: u64 = 500_000;
const TIME_FOR_A_WHOLE_FILE: Duration = Duration::from_secs(120);
/// So that a bucket which hangs cannot take up all of a node's requests.
const MOST_READERS: usize = 256;
/// Stores ask for a second try when they are busy.
const PAUSES: [Duration; 2] = [Duration::from_millis(100), Duration::from_millis(500)];

#[derive(Clone)]
pub struct Bucket {
    place: rusty_s3::Bucket,
    credentials: Credentials,
    client: Client,
    readers: Arc<Semaphore>,
}

impl Bucket {
    /// `address` is what an object's name is put after: `https://HOST/BUCKET`, or `https://BUCKET.HOST`, and
    /// perhaps a folder.
    pub fn new(address: &str, region: &str, key_id: &str, secret: &str) -> Result<Self, String> {
        let client = trust::http_client().connect_timeout(TIME_TO_CONNECT).timeout(PATIENCE);
        Ok(Self {
            place: place(address, region)?,
            credentials: Credentials::new(key_id, secret),
            client: client.build().map_err(|error| with_causes(&error))?,
            readers: Semaphore::new(MOST_READERS).into(),
        })
    }

    pub(crate) async fn put(&self, id: Uuid, bytes: Bytes) -> Result {
        let name = id.to_string();
        let url = self.place.put_object(Some(&self.credentials), &name).sign(SIGNATURE_LIFE);
        let time = PATIENCE + Duration::from_secs(bytes.len() as u64 / SLOWEST_RATE);
        let answer =
            self.ask(|| self.client.put(url.clone()).timeout(time).body(bytes.clone())).await?;
        answer.success().map(drop)
    }

    pub(crate) async fn get(&self, id: Uuid) -> Result<Bytes> {
        let _place = self.readers.try_acquire().map_err(|_| Error::Busy)?;
        let url = self.link_to(id);
        self.ask(|| self.client.get(url.clone())).await?.object(id)
    }

    /// Fails unless it has the size that it was put there with.
    pub(crate) async fn get_exactly(&self, id: Uuid, size: i32) -> Result<Bytes> {
        let url = self.link_to(id);
        let answer =
            self.ask(|| self.client.get(url.clone()).timeout(TIME_FOR_A_WHOLE_FILE)).await?;
        of_length(id, answer.object(id)?, size)
    }

    pub(crate) async fn get_part(&self, id: Uuid, part: Range<i32>) -> Result<Bytes> {
        let _place = self.readers.try_acquire().map_err(|_| Error::Busy)?;
        let (url, range) = (self.link_to(id), format!("bytes={}-{}", part.start, part.end - 1));
        let answer = self.ask(|| self.client.get(url.clone()).header(RANGE, &range)).await?;
        of_length(id, answer.object(id)?, part.end - part.start)
    }

    /// It is no fault if there is none.
    pub(crate) async fn delete(&self, id: Uuid) -> Result {
        let name = id.to_string();
        let url = self.place.delete_object(Some(&self.credentials), &name).sign(SIGNATURE_LIFE);
        match self.ask(|| self.client.delete(url.clone())).await? {
            answer if answer.has_no_object() => Ok(()),
            answer => answer.success().map(drop),
        }
    }

    fn link_to(&self, id: Uuid) -> Url {
        self.place.get_object(Some(&self.credentials), &id.to_string()).sign(SIGNATURE_LIFE)
    }

    async fn ask(&self, request: impl Fn() -> RequestBuilder) -> Result<Answer> {
        let attempt = || async {
            let response = request().send().await?;
            reqwest::Result::Ok(Answer { status: response.status(), body: response.bytes().await? })
        };
        let mut outcome = attempt().await;
        for pause in PAUSES {
            match &outcome {
                Ok(answer) if !answer.is_passing() => break,
                Err(error) if error.is_timeout() => break,
                _ => tokio::time::sleep(pause).await,
            }
            outcome = attempt().await;
        }
        // The URL is signed, and so as good as a key for a while.
        outcome.map_err(|error| {
            let cause = with_causes(&error.without_url());
            Error::Internal(format!("the bucket at {self} did not answer: {cause}"))
        })
    }
}

impl std::fmt::Display for Bucket {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.place.base_url().as_str().trim_end_matches('/'))
    }
}

struct Answer {
    status: StatusCode,
    body: Bytes,
}

impl Answer {
    fn is_passing(&self) -> bool {
        self.status.is_server_error() || self.status == StatusCode::TOO_MANY_REQUESTS
    }

    fn has_no_object(&self) -> bool {
        self.status == StatusCode::NOT_FOUND && self.element("Code") != Some("NoSuchBucket")
    }

    fn object(self, id: Uuid) -> Result<Bytes> {
        if self.has_no_object() {
            return Err(Error::Internal(format!("the bucket lacks the object {id}")));
        }
        self.success()
    }

    fn success(self) -> Result<Bytes> {
        if self.status.is_success() {
            return Ok(self.body);
        }
        let cause = self.element("Message").or(self.element("Code")).unwrap_or("no cause given");
        Err(Error::Internal(format!("the bucket answered {} ({cause:.300})", self.status)))
    }

    /// Of the XML that says what went wrong.
    fn element(&self, name: &str) -> Option<&str> {
        let (_, rest) = str::from_utf8(&self.body).ok()?.split_once(&format!("<{name}>"))?;
        rest.split('<').next()
    }
}

fn of_length(id: Uuid, bytes: Bytes, length: i32) -> Result<Bytes> {
    if i32::try_from(bytes.len()) == Ok(length) {
        return Ok(bytes);
    }
    Err(Error::Internal(format!("the bucket's object {id} is not of the size that it was")))
}

/// A signature covers only the host and the path, so either part of the address will do as the bucket's name.
fn place(address: &str, region: &str) -> Result<rusty_s3::Bucket, String> {
    const EXPECTED: &str = "expected the bucket's address, as https://HOST/BUCKET";
    let url = Url::parse(address).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
    let mut url = url.ok_or(EXPECTED)?;
    if !url.username().is_empty() || url.password().is_some() || url.query().is_some() {
        return Err(format!("{EXPECTED}; the key and the region have settings of their own"));
    }
    let path = url.path().trim_end_matches('/').to_owned();
    let (style, name) = if let Some((above, name)) = path.rsplit_once('/') {
        url.set_path(above);
        let name = percent_encoding::percent_decode_str(name).decode_utf8_lossy();
        (UrlStyle::Path, name.into_owned())
    } else {
        let host = url.domain().unwrap_or_default().to_owned();
        let (name, store) = host.split_once('.').ok_or(EXPECTED)?;
        url.set_host(Some(store)).map_err(|_| EXPECTED)?;
        (UrlStyle::VirtualHost, name.to_owned())
    };
    rusty_s3::Bucket::new(url, style, name, region.to_owned()).map_err(|_| EXPECTED.to_owned())
}

#[cfg(test)]
mod tests {
    use super::place;

    #[test]
    fn an_objects_name_goes_after_the_address_as_it_was_given() {
        for address in [
            "https://s3.example.com/shop",
            "https://s3.example.com/shop/",
            "https://shop.s3.example.com",
            "https://shop.s3.example.com/my%20files/live/",
            "http://127.0.0.1:8333/shop/files",
        ] {
            let url = place(address, "here").unwrap().object_url("name");
            assert_eq!(url.as_str(), format!("{}/name", address.trim_end_matches('/')));
        }
    }

    #[test]
    fn an_address_without_a_bucket_or_with_a_secret_is_refused_and_not_quoted() {
        for address in [
            "shop",
            "s3://shop",
            "http://127.0.0.1:8333",
            "http://localhost:8333/",
            "https://key:hush@s3.example.com/shop",
            "https://s3.example.com/shop?region=hush",
        ] {
            let refusal = place(address, "here").unwrap_err();
            assert!(refusal.contains("HOST/BUCKET") && !refusal.contains("hush"), "{address}");
        }
    }
}
