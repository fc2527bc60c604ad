//! The pages that every visitor gets alike, kept until anything on them changes.

use std::{
    hash::{DefaultHasher, Hasher},
    io::Write,
    sync::{Arc, OnceLock},
};

use app::ClientAddress;
use axum::{
    body::{Body, Bytes},
    extract::Request,
    http::{
        HeaderMap, HeaderValue, Method, StatusCode,
        header::{
            ACCEPT_ENCODING, CONTENT_ENCODING, CONTENT_LENGTH, COOKIE, ETAG, IF_NONE_MATCH,
            SET_COOKIE, UPGRADE, VARY,
        },
    },
    response::{IntoResponse, Response},
};
use brotli::enc::BrotliEncoderParams;
use flate2::{Compression, write::GzEncoder};
use quick_cache::{Weighter, sync::Cache};
use server::{
    Db,
    cache::{Edition, LONGEST_WAIT},
};

const MOST_BYTES: u64 = 12 * 1024 * 1024;
const LONGEST_URL: usize = 512;
/// With one of these cookies, a page is somebody's own.
const PERSONAL_COOKIES: [&str; 2] = ["showroom_session=", kit::server::NOTICE_COOKIE];

type Key = (Edition, String);

pub struct PageCache(Cache<Key, Arc<Page>, Scales>);

/// Marks a response that another request rendered.
#[derive(Clone)]
pub struct Cached;

/// It is compressed when it is asked for again, which most pages that a crawler reads never are.
struct Page {
    headers: HeaderMap,
    plain: Bytes,
    brotli: OnceLock<Option<Bytes>>,
    gzip: OnceLock<Option<Bytes>>,
}

#[derive(Clone)]
struct Scales;

impl Default for PageCache {
    fn default() -> Self {
        Self(Cache::with_weighter(128, MOST_BYTES, Scales))
    }
}

impl PageCache {
    pub fn find(&self, db: &Db, request: &Request) -> impl Future<Output = Option<Response>> {
        let (url, wish) = (shared_url(request), Wish::of(request.headers()));
        async move {
            let url = url?;
            Some(self.0.get(&(db.edition().await.ok()?, url))?.answer(wish))
        }
    }

    /// Answers with `render`, and keeps the page if it may. Of many who ask at once, one renders it.
    pub async fn fill<Rendering: Future<Output = Response>>(
        &self,
        db: &Db,
        request: Request,
        render: impl FnOnce(Request) -> Rendering,
    ) -> Response {
        let Some(url) = shared_url(&request) else { return render(request).await };
        let Ok(edition) = db.edition().await else { return render(request).await };
        let wish = Wish::of(request.headers());
        let Ok(kept) =
            tokio::time::timeout(LONGEST_WAIT, self.0.get_value_or_guard_async(&(edition, url)))
                .await
        else {
            return render(request).await;
        };
        let place = match kept {
            Ok(page) => return (axum::Extension(Cached), page.answer(wish)).into_response(),
            Err(place) => place,
        };
        let response = render(anonymous(request)).await;
        if response.status() != StatusCode::OK || response.headers().contains_key(SET_COOKIE) {
            return response;
        }
        let (parts, body) = response.into_parts();
        let Ok(body) = axum::body::to_bytes(body, usize::MAX).await else {
            return StatusCode::INTERNAL_SERVER_ERROR.into_response();
        };
        let page = Arc::new(Page::new(parts.headers, &body));
        let _ = place.insert(page.clone());
        let mut response = page.answer(Wish { brotli: false, gzip: false, ..wish });
        *response.extensions_mut() = parts.extensions;
        response
    }
}

/// The URL, if the answer is the same for whoever asks like this.
fn shared_url(request: &Request) -> Option<String> {
    let (url, headers) = (request.uri().path_and_query()?.as_str(), request.headers());
    let mut cookies =
        headers.get_all(COOKIE).iter().map(|line| String::from_utf8_lossy(line.as_bytes()));
    let is_shared = request.method() == Method::GET
        && url.len() <= LONGEST_URL
        && app::is_shop_window(request.uri().path())
        && !headers.contains_key(UPGRADE)
        && !cookies.any(|line| PERSONAL_COOKIES.iter().any(|name| line.contains(name)))
        && !kit::server::is_watching();
    is_shared.then(|| url.to_owned())
}

/// With no header of this visitor's in it, so that nothing of theirs can reach the next.
fn anonymous(request: Request) -> Request {
    let mut anonymous = Request::new(Body::empty());
    *anonymous.uri_mut() = request.uri().clone();
    request
        .extensions()
        .get::<ClientAddress>()
        .map(|address| anonymous.extensions_mut().insert(*address));
    anonymous
}

/// How a request would like its answer.
struct Wish {
    brotli: bool,
    gzip: bool,
    unless: Option<HeaderValue>,
}

impl Wish {
    fn of(headers: &HeaderMap) -> Self {
        let accepted =
            headers.get(ACCEPT_ENCODING).and_then(|list| list.to_str().ok()).unwrap_or_default();
        let accepts = |encoding| accepted.split(',').any(|each| each.trim() == encoding);
        Self {
            brotli: accepts("br"),
            gzip: accepts("gzip"),
            unless: headers.get(IF_NONE_MATCH).cloned(),
        }
    }
}

impl Page {
    fn new(mut headers: HeaderMap, body: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        hasher.write(body);
        // Weak, because each encoding has the same one.
        headers
            .extend(format!(r#"W/"{:016x}""#, hasher.finish()).try_into().map(|etag| (ETAG, etag)));
        headers.insert(VARY, HeaderValue::from_static("accept-encoding, cookie"));
        headers.remove(CONTENT_LENGTH);
        // A copy, which has no spare room at its end.
        Self {
            headers,
            plain: Bytes::copy_from_slice(body),
            brotli: OnceLock::new(),
            gzip: OnceLock::new(),
        }
    }

    fn answer(&self, wish: Wish) -> Response {
        let mut headers = HeaderMap::with_capacity(16);
        headers.extend(self.headers.iter().map(|(name, value)| (name.clone(), value.clone())));
        let (status, encoded) = match wish {
            Wish { unless: Some(known), .. } if headers.get(ETAG) == Some(&known) => {
                (StatusCode::NOT_MODIFIED, None)
            }
            Wish { brotli: true, .. } => (
                StatusCode::OK,
                Some("br").zip(self.brotli.get_or_init(|| brotli(&self.plain)).clone()),
            ),
            Wish { gzip: true, .. } => (
                StatusCode::OK,
                Some("gzip").zip(self.gzip.get_or_init(|| gzip(&self.plain)).clone()),
            ),
            Wish { .. } => (StatusCode::OK, None),
        };
        let body = match encoded {
            Some((encoding, bytes)) => {
                headers.insert(CONTENT_ENCODING, HeaderValue::from_static(encoding));
                bytes
            }
            None if status == StatusCode::OK => self.plain.clone(),
            None => Bytes::new(),
        };
        let mut response = Response::new(body.into());
        (*response.status_mut(), *response.headers_mut()) = (status, headers);
        response
    }
}

fn brotli(mut plain: &[u8]) -> Option<Bytes> {
    // Higher settings take many times as long, for a few bytes in a hundred.
    let (mut packed, settings) =
        (Vec::new(), BrotliEncoderParams { quality: 4, lgwin: 17, ..Default::default() });
    brotli::BrotliCompress(&mut plain, &mut packed, &settings)
        .ok()
        .map(|_| Bytes::copy_from_slice(&packed))
}

fn gzip(plain: &[u8]) -> Option<Bytes> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder
        .write_all(plain)
        .and_then(|()| encoder.finish())
        .ok()
        .map(|packed| Bytes::copy_from_slice(&packed))
}

impl Weighter<Key, Arc<Page>> for Scales {
    /// With room for its headers and compressed copies.
    fn weight(&self, _: &Key, page: &Arc<Page>) -> u64 {
        (2048 + page.plain.len() * 3 / 2) as u64
    }
}
