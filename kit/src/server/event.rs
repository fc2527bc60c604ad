use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::{
    extract::FromRequestParts,
    response::{IntoResponse, Response},
};
use futures::{FutureExt, future::RemoteHandle};
use http::{
    Extensions, HeaderMap, HeaderName, HeaderValue, Method, StatusCode,
    header::{CACHE_CONTROL, SET_COOKIE},
    request::Parts,
};
use leptos::prelude::{ServerFnError, use_context};
use serde::{Serialize, de::DeserializeOwned};

use super::{App, InProcess, form, incoming::Incoming};
use crate::{
    Error, Fetch, Fetched, FormValues, LoadEvent, PageError, Result, Route, Streamed, Url,
    glue::Scoped,
    load::{Caller, LateValues, Pending},
    route::Target,
    wire::{Halt, Late},
};

/// How a request wants to be answered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RequestKind {
    /// With a whole HTML page: a first load, or a form sent without JavaScript.
    Document,
    /// With a page's data, for the router in the browser. It may be only a preload.
    Navigation,
    /// With an action's result, for an enhanced form.
    Action,
    /// By a `+server.rs`.
    Endpoint,
    /// By one of the app's own `#[server]` functions.
    ServerFunction,
}

/// A request, as hooks, guards, loads, actions and endpoints see it.
#[derive(Clone)]
pub struct Event {
    pub(super) exchange: Arc<Exchange>,
    pub(super) scope: LoadEvent,
    locals: Arc<Extensions>,
}

/// What all the handlers of one request share.
pub(super) struct Exchange {
    pub app: Arc<App>,
    pub kind: RequestKind,
    pub parts: Parts,
    /// The `?/name` keys of a posted form.
    pub action_keys: Vec<String>,
    pub late_values: LateValues,
    pub progress: Mutex<Progress>,
}

#[derive(Default)]
pub(super) struct Progress {
    pub unread_body: Option<Incoming>,
    pub upload_shares: Vec<tokio::sync::OwnedSemaphorePermit>,
    pub submitted: FormValues,
    pub headers: HeaderMap,
    pub notice: Option<String>,
    pub has_moved: bool,
    pub reuses_html: bool,
    /// The status that was asked for with each location.
    pub redirects: Vec<(String, StatusCode)>,
    /// Dropping one cancels its task.
    pub streams: Vec<RemoteHandle<Late>>,
}

impl Exchange {
    pub fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The request that one of the app's own `#[server]` functions is answering, after the hooks.
pub fn event() -> Result<Event, ServerFnError> {
    use_context()
        .ok_or_else(|| ServerFnError::new("this server function was not called through kit"))
}

impl Event {
    pub(super) fn new(exchange: Exchange, target: Target) -> Self {
        let mut locals = exchange.app.locals.clone();
        locals.extend(exchange.parts.extensions.clone());
        let exchange = Arc::new(exchange);
        let scope = LoadEvent::new(Arc::new(target), Vec::new(), InProcess::new(&exchange));
        Self { exchange, scope, locals: Arc::new(locals) }
    }

    /// The event for one load, which keeps its own record of what it reads.
    pub(super) fn for_load(&self, layouts: Vec<Pending>) -> Self {
        let scope =
            LoadEvent::new(self.scope.target.clone(), layouts, InProcess::new(&self.exchange));
        Self { scope, ..self.clone() }
    }

    /// How the request wants to be answered.
    pub fn kind(&self) -> RequestKind {
        self.exchange.kind
    }

    /// The request's method.
    pub fn method(&self) -> &Method {
        &self.exchange.parts.method
    }

    /// The request's headers.
    pub fn headers(&self) -> &HeaderMap {
        &self.exchange.parts.headers
    }

    /// The route that the URL leads to.
    pub fn route(&self) -> &'static Route {
        self.scope.target.route
    }

    /// See [`LoadEvent::url`]. It is the page's URL for a navigation and an enhanced form too.
    pub fn url(&self) -> &Url {
        self.scope.url()
    }

    /// See [`LoadEvent::query`].
    pub fn query(&self, name: &str) -> Option<String> {
        self.scope.query(name)
    }

    /// See [`LoadEvent::param`].
    pub fn param(&self, name: &str) -> Option<&str> {
        self.scope.param(name)
    }

    /// See [`LoadEvent::depends`].
    pub fn depends(&self, key: impl Into<String>) {
        self.scope.depends(key);
    }

    /// As [`LoadEvent::fetch`], but another host need send no CORS headers.
    pub async fn fetch(&self, request: impl Into<Fetch>) -> Result<Fetched> {
        self.scope.fetch_as(Caller::Server, request.into()).await
    }

    /// The whole query as a struct. A value of the wrong type is a 422 that names it.
    pub fn parse_query<T: DeserializeOwned>(&self) -> Result<T> {
        form::parse_fields(self.url().query_string())
    }

    /// The local of type `T`. An argument of the type `&T` is given this.
    pub fn local<T: Send + Sync + 'static>(&self) -> Result<&T> {
        let missing = || {
            Error::unexpected(format!("no hook set a local of type {}", std::any::type_name::<T>()))
        };
        self.locals.get().ok_or_else(missing)
    }

    /// Sets a local for everything that runs inside this hook.
    pub fn set_local<T: Clone + Send + Sync + 'static>(&mut self, value: T) {
        Arc::make_mut(&mut self.locals).insert(value);
    }

    /// Runs an axum extractor that needs no body, such as `WebSocketUpgrade`.
    pub async fn extract<T: FromRequestParts<()>>(&self) -> Result<T> {
        let refusal = match T::from_request_parts(&mut self.exchange.parts.clone(), &()).await {
            Ok(extracted) => return Ok(extracted),
            Err(rejection) => rejection.into_response(),
        };
        let status = refusal.status().as_u16();
        let message = axum::body::to_bytes(refusal.into_body(), 4096).await?;
        Err(PageError::new(status, String::from_utf8_lossy(&message)).into())
    }

    /// Sets a header on the response.
    pub fn set_header(&self, name: HeaderName, value: HeaderValue) {
        self.exchange.progress().headers.insert(name, value);
    }

    /// As [`crate::redirect`], with a 301, so that search engines replace the old URL. Browsers are
    /// told not to remember it, because the page may move back.
    pub fn moved_to<T>(&self, location: impl Into<String>) -> Result<T> {
        self.exchange.progress().has_moved = true;
        crate::redirect(location)
    }

    /// Leaves a short message, such as "Saved", for the page that follows this action.
    pub fn notify(&self, notice: impl Into<String>) {
        self.exchange.progress().notice = Some(notice.into());
    }

    /// Starts slow work whose result is sent after the page, in the same response.
    pub fn stream<T: Serialize>(
        &self,
        work: impl Future<Output = Result<T>> + Send + 'static,
    ) -> Streamed<T> {
        let mut progress = self.exchange.progress();
        let id = progress.streams.len();
        let event = self.clone();
        let (task, handle) = FutureExt::remote_handle(async move {
            let json =
                event.settle(async { Ok(serde_json::value::to_raw_value(&work.await?)?) }).await;
            let value = json.map_err(|halt| match halt {
                Halt::Error(error) => error,
                Halt::Redirect(_) => PageError::new(500, "Streamed data cannot redirect."),
            });
            Late { id, value }
        });
        tokio::spawn(task);
        progress.streams.push(handle);
        self.exchange.late_values.streamed(id)
    }

    /// Adds the headers and cookies that handlers have set.
    pub(super) fn finish(&self, mut response: Response) -> Response {
        let is_read = matches!(*self.method(), Method::GET | Method::HEAD);
        if self.exchange.progress().has_moved
            && is_read
            && response.status() == StatusCode::SEE_OTHER
        {
            *response.status_mut() = StatusCode::MOVED_PERMANENTLY;
            response.headers_mut().insert(CACHE_CONTROL, HeaderValue::from_static("no-cache"));
        }
        let headers = std::mem::take(&mut self.exchange.progress().headers);
        for (name, value) in &headers {
            if name == SET_COOKIE {
                response.headers_mut().append(name, value.clone());
            } else {
                response.headers_mut().insert(name, value.clone());
            }
        }
        response
    }
}

impl Scoped for Event {
    fn scope(&self) -> &LoadEvent {
        &self.scope
    }
}

/// Cancels the streams that no response took. Each holds the event, so they would outlive it.
pub(super) struct CancelStreams(pub Arc<Exchange>);

impl Drop for CancelStreams {
    fn drop(&mut self) {
        self.0.progress().streams.clear();
    }
}
