use http::Method;
use serde::{Serialize, de::DeserializeOwned};

#[cfg(not(target_arch = "wasm32"))]
pub use crate::server::InProcess as Transport;
use crate::{Href, PageError, Result};

/// A request to one of this site's endpoints. A URL alone converts into a GET.
pub struct Fetch {
    pub(crate) method: Method,
    pub(crate) url: String,
    pub(crate) json: Option<String>,
}

impl Fetch {
    pub fn new(method: Method, url: impl Into<String>) -> Self {
        Self { method, url: url.into(), json: None }
    }

    pub fn post(url: impl Into<String>) -> Self {
        Self::new(Method::POST, url)
    }

    pub fn put(url: impl Into<String>) -> Self {
        Self::new(Method::PUT, url)
    }

    pub fn json(self, body: &impl Serialize) -> Result<Self> {
        Ok(Self { json: Some(serde_json::to_string(body)?), ..self })
    }

    /// Sends the request from the browser, outside any load.
    pub async fn send(self) -> Result<Fetched> {
        use leptos::server_fn::request::browser::Request;

        let unreachable = |_| PageError::unreachable();
        let builder = match self.method {
            Method::POST => Request::post(&self.url),
            Method::PUT => Request::put(&self.url),
            Method::PATCH => Request::patch(&self.url),
            Method::DELETE => Request::delete(&self.url),
            method => Request::get(&self.url).method(method),
        };
        let builder = builder.header("Accept", "application/json");
        let request = match self.json {
            Some(json) => builder.header("Content-Type", "application/json").body(json),
            None => builder.build(),
        };
        let response = request.map_err(unreachable)?.send().await.map_err(unreachable)?;
        Ok(Fetched { status: response.status(), body: response.text().await.map_err(unreachable)? })
    }
}

impl From<&str> for Fetch {
    fn from(url: &str) -> Self {
        Self::new(Method::GET, url)
    }
}

impl From<Href> for Fetch {
    fn from(url: Href) -> Self {
        Self::new(Method::GET, url)
    }
}

/// An endpoint's answer.
pub struct Fetched {
    pub status: u16,
    pub body: String,
}

impl Fetched {
    /// Decodes a successful answer. Any other becomes an error with the endpoint's status and message.
    pub fn json<T: DeserializeOwned>(&self) -> Result<T> {
        match self.error() {
            Some(error) => Err(error.into()),
            None => Ok(serde_json::from_str(&self.body)?),
        }
    }

    fn error(&self) -> Option<PageError> {
        #[derive(serde::Deserialize)]
        struct Problem {
            detail: String,
            code: Option<String>,
            reference: Option<String>,
        }

        let status = self.status;
        (status >= 300).then(|| match serde_json::from_str(&self.body) {
            Ok(Problem { detail, code, reference }) => {
                PageError { status, message: detail, code, reference }
            }
            Err(_) => PageError::new(status, "The server refused the request."),
        })
    }
}

/// The browser's own `fetch`.
#[cfg(target_arch = "wasm32")]
#[derive(Clone, Default)]
pub struct Transport {}

#[cfg(target_arch = "wasm32")]
impl Transport {
    pub fn resolve(&self, request: Fetch, page: &crate::Url) -> Result<Fetch> {
        let url = crate::browser::resolve_against(&request.url, page);
        let url =
            url.ok_or_else(|| crate::Error::unexpected("a load can fetch from this site only"))?;
        Ok(Fetch { url: url.to_string(), ..request })
    }

    pub async fn send(&self, request: Fetch) -> Result<Fetched> {
        request.send().await
    }
}
