//! A rendered page, in whichever encoding a request can read.

use std::{
    hash::{DefaultHasher, Hasher},
    io::Write,
    sync::OnceLock,
};

use axum::{
    body::Bytes,
    http::{
        HeaderMap, HeaderValue, StatusCode,
        header::{CONTENT_ENCODING, CONTENT_LENGTH, ETAG, VARY},
    },
    response::Response,
};
use brotli::enc::BrotliEncoderParams;
use flate2::{Compression, write::GzEncoder};
use kit::server::{accepts_encoding, has_copy};
use server::cache::Weight;

/// With room for the headers that every response gets afterwards.
const MOST_HEADERS: usize = 16;

pub struct KeptPage {
    headers: HeaderMap,
    plain: Bytes,
    brotli: OnceLock<Option<Bytes>>,
    gzip: OnceLock<Option<Bytes>>,
}

impl KeptPage {
    pub fn new(mut headers: HeaderMap, body: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(body);
        // Weak, because each encoding has the same one.
        let etag = format!(r#"W/"{:016x}""#, hasher.finish());
        headers.extend(etag.try_into().map(|etag| (ETAG, etag)));
        headers.insert(VARY, HeaderValue::from_static("accept-encoding, cookie"));
        headers.remove(CONTENT_LENGTH);
        // A copy, which has no spare room at its end.
        let plain = Bytes::copy_from_slice(body);
        Self { headers, plain, brotli: OnceLock::new(), gzip: OnceLock::new() }
    }

    pub fn answer(&self, request: &HeaderMap) -> Response {
        let encoded = if accepts_encoding(request, "br") {
            Some("br").zip(self.brotli.get_or_init(|| brotli(&self.plain)).as_ref())
        } else if accepts_encoding(request, "gzip") {
            Some("gzip").zip(self.gzip.get_or_init(|| gzip(&self.plain)).as_ref())
        } else {
            None
        };
        self.respond(request, encoded)
    }

    /// For the first who asks. Most pages that a crawler reads are not asked for again, and so get
    /// only the quick compression of any other answer.
    pub fn answer_plainly(&self, request: &HeaderMap) -> Response {
        self.respond(request, None)
    }

    fn respond(&self, request: &HeaderMap, encoded: Option<(&'static str, &Bytes)>) -> Response {
        let mut headers = HeaderMap::with_capacity(MOST_HEADERS);
        headers.extend(self.headers.iter().map(|(name, value)| (name.clone(), value.clone())));
        let (status, body) = if headers.get(ETAG).is_some_and(|etag| has_copy(request, etag)) {
            (StatusCode::NOT_MODIFIED, Bytes::new())
        } else if let Some((encoding, bytes)) = encoded {
            headers.insert(CONTENT_ENCODING, HeaderValue::from_static(encoding));
            (StatusCode::OK, bytes.clone())
        } else {
            (StatusCode::OK, self.plain.clone())
        };
        let mut response = Response::new(body.into());
        (*response.status_mut(), *response.headers_mut()) = (status, headers);
        response
    }
}

impl Weight for KeptPage {
    /// With room for its headers and compressed copies.
    fn weight(&self) -> usize {
        2048 + self.plain.len() * 3 / 2
    }
}

fn brotli(mut plain: &[u8]) -> Option<Bytes> {
    // Higher settings take many times as long, for a few bytes in a hundred.
    let settings = BrotliEncoderParams { quality: 4, lgwin: 17, ..Default::default() };
    let mut packed = Vec::new();
    brotli::BrotliCompress(&mut plain, &mut packed, &settings).ok()?;
    Some(Bytes::copy_from_slice(&packed))
}

fn gzip(plain: &[u8]) -> Option<Bytes> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(plain).ok()?;
    Some(Bytes::copy_from_slice(&encoder.finish().ok()?))
}
