use std::sync::{Arc, Mutex, PoisonError};

use futures::future::Shared;

use super::{Caller, Fetch, Fetched, LateValues, Transport, Uses};
use crate::{
    Error, Result, Url,
    route::Target,
    task::{AnyData, Task},
    wire::{Halt, NodeData},
};

/// A load that has returned.
#[derive(Clone)]
pub struct Loaded {
    pub data: AnyData,
    pub uses: Uses,
    /// The data as the browser will get it.
    #[cfg(not(target_arch = "wasm32"))]
    pub json: Option<Box<serde_json::value::RawValue>>,
    #[cfg(not(target_arch = "wasm32"))]
    pub divided: Option<Arc<crate::server::blanks::Divided>>,
}

impl Loaded {
    pub fn new(data: AnyData, uses: Uses) -> Self {
        Self {
            data,
            uses,
            #[cfg(not(target_arch = "wasm32"))]
            json: None,
            #[cfg(not(target_arch = "wasm32"))]
            divided: None,
        }
    }

    /// The stand-in for a node that has no load.
    pub fn nothing() -> Self {
        Self::new(Arc::new(()), Uses::default())
    }
}

/// A load that starts when it is first awaited, by the router or by a load below it.
pub type Pending = Shared<Task<Result<Loaded, Halt>>>;

/// What a universal load is given. It notes what the load reads, and the load runs again only when
/// some of that changes.
#[derive(Clone)]
pub struct LoadEvent {
    pub(crate) target: Arc<Target>,
    pub(crate) layouts: Vec<Pending>,
    /// In the browser, what the file's server load returned.
    pub(crate) served: Option<(NodeData, LateValues)>,
    transport: Transport,
    uses: Arc<Mutex<Uses>>,
}

impl LoadEvent {
    pub(crate) fn new(target: Arc<Target>, layouts: Vec<Pending>, transport: Transport) -> Self {
        Self { target, layouts, served: None, transport, uses: Arc::default() }
    }

    /// The page's URL. A load that reads it runs again on every change to the path or the query.
    pub fn url(&self) -> &Url {
        self.note(|uses| uses.url = true);
        &self.target.url
    }

    /// One parameter of the query.
    pub fn query(&self, name: &str) -> Option<String> {
        self.note(|uses| uses.query.push(name.to_owned()));
        self.target.url.query(name)
    }

    /// One param of the page's path, which for a layout may lie below its own folder.
    pub fn param(&self, name: &str) -> Option<&str> {
        self.note(|uses| uses.params.push(name.to_owned()));
        self.target.params.get(name)
    }

    /// Makes `invalidate(key)` run this load again.
    pub fn depends(&self, key: impl Into<String>) {
        self.note(|uses| uses.keys.push(key.into()));
    }

    /// Makes a request, and depends on its URL.
    ///
    /// One to this site has the visitor's cookies, and on the server never leaves the process. One
    /// to another host must be written with its `https://` or `http://`, has no cookies, needs the
    /// crate's `fetch` feature, and must be allowed by that host's CORS headers, on the server too.
    pub async fn fetch(&self, request: impl Into<Fetch>) -> Result<Fetched> {
        self.fetch_as(Caller::Browser, request.into()).await
    }

    /// As [`crate::redirect`], with a 301, 302, 303, 307 or 308.
    pub fn redirect<T>(&self, status: u16, location: impl Into<String>) -> Result<T> {
        if !matches!(status, 301..=303 | 307 | 308) {
            return Err(Error::unexpected(format!(
                "a redirect's status is 301, 302, 303, 307 or 308, not {status}"
            )));
        }
        let location = location.into();
        #[cfg(not(target_arch = "wasm32"))]
        self.transport.note_redirect(status, &location);
        Err(Error::Redirect(location))
    }

    pub(crate) async fn fetch_as(&self, caller: Caller, request: Fetch) -> Result<Fetched> {
        let request = self.transport.resolve(request, &self.target.url)?;
        self.depends(request.url.clone());
        self.transport.send(caller, request).await
    }

    pub(crate) fn note<T>(&self, change: impl FnOnce(&mut Uses) -> T) -> T {
        change(&mut self.uses.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
