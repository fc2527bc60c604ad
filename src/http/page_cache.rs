//! The pages that every visitor gets alike, kept until anything on them changes.

use app::ClientAddress;
use axum::{
    Extension,
    body::Body,
    extract::Request,
    http::{
        Method, StatusCode,
        header::{COOKIE, SET_COOKIE, UPGRADE},
        request::Parts,
    },
    response::{IntoResponse, Response},
};
use server::{Db, cache::Memo};

use super::kept_page::KeptPage;

const MOST_BYTES: u64 = 12 * 1024 * 1024;
const LONGEST_URL: usize = 512;
/// With one of these cookies, a page is somebody's own.
const PERSONAL_COOKIES: [&str; 2] = ["showroom_session=", kit::server::NOTICE_COOKIE];

pub struct PageCache(Memo<KeptPage>);

/// Marks a response that another request rendered.
#[derive(Clone)]
pub struct Cached;

impl Default for PageCache {
    fn default() -> Self {
        Self(Memo::holding(MOST_BYTES))
    }
}

impl PageCache {
    pub async fn find(&self, db: &Db, request: &Parts) -> Option<Response> {
        let url = shared_url(request)?;
        Some(self.0.find(db.edition().await.ok()?, url)?.answer(&request.headers))
    }

    /// Answers with `render`, and keeps the page if it may. Of many who ask at once, one renders it.
    pub async fn fill<Rendering: Future<Output = Response>>(
        &self,
        db: &Db,
        request: Request,
        render: impl FnOnce(Request) -> Rendering,
    ) -> Response {
        let (request, body) = request.into_parts();
        let key = async { Some((shared_url(&request)?, db.edition().await.ok()?)) };
        let Some((url, edition)) = key.await else {
            return render(Request::from_parts(request, body)).await;
        };
        let mut own_extensions = None;
        let rendering = async {
            let response = render(anonymous(&request, &url)).await;
            if response.status() != StatusCode::OK || response.headers().contains_key(SET_COOKIE) {
                return Err(response);
            }
            let (parts, body) = response.into_parts();
            let body = axum::body::to_bytes(body, usize::MAX).await;
            let body = body.map_err(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())?;
            own_extensions = Some(parts.extensions);
            Ok(KeptPage::new(parts.headers, &body))
        };
        match (self.0.get_in(edition, url.clone(), rendering).await, own_extensions) {
            (Ok(page), Some(extensions)) => {
                (extensions, page.answer_plainly(&request.headers)).into_response()
            }
            (Ok(page), None) => (Extension(Cached), page.answer(&request.headers)).into_response(),
            (Err(unshared), _) => unshared,
        }
    }
}

/// The URL without the parameters that the page does not read, if the answer is the same for whoever asks like this.
fn shared_url(request: &Parts) -> Option<String> {
    let headers = &request.headers;
    let mut cookies =
        headers.get_all(COOKIE).iter().map(|line| String::from_utf8_lossy(line.as_bytes()));
    let is_shared = request.method == Method::GET
        && app::is_shop_window(request.uri.path())
        && !headers.contains_key(UPGRADE)
        && !cookies.any(|line| PERSONAL_COOKIES.iter().any(|name| line.contains(name)))
        && !kit::server::is_watching();
    is_shared
        .then(|| app::as_the_page_reads_it(&request.uri))
        .filter(|url| url.len() <= LONGEST_URL)
}

/// With no header of this visitor's in it, so that nothing of theirs can reach the next.
fn anonymous(request: &Parts, url: &str) -> Request {
    let mut anonymous = Request::new(Body::empty());
    *anonymous.uri_mut() = url.parse().unwrap_or_else(|_| request.uri.clone());
    if let Some(&address) = request.extensions.get::<ClientAddress>() {
        anonymous.extensions_mut().insert(address);
    }
    anonymous
}
