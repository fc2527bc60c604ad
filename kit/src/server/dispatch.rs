//! Works out what a request is for, and refuses what no hook should see.

use std::{
    convert::Infallible,
    sync::{Arc, Mutex},
};

use axum::{extract::Request, response::Response};
use http::{Method, StatusCode, header::ACCEPT, request::Parts};
use leptos::server_fn::{ServerFn, axum::get_server_fn_service};
use percent_encoding::percent_decode_str;
use tower::{Layer, ServiceExt, service_fn};

use super::{
    App, Event, Next, RequestKind, cross_site, errors,
    event::{CancelStreams, Exchange, Progress},
    prerender,
};
use crate::{
    PageError, Result, Url,
    calls::{LoadPage, SubmitForm},
    route::{Target, Task},
    wire::REPORT_PATH,
};

const LONGEST_URL: usize = 8 * 1024;

/// Boxed because a load's `fetch` comes back here.
pub(super) fn dispatch(app: Arc<App>, request: Request) -> Task<Response> {
    Box::pin(async move {
        if let Some(file) =
            app.assets.serve(request.method(), request.uri().path(), request.headers())
        {
            return file;
        }
        if request.uri().path() == REPORT_PATH && request.method() == Method::POST {
            return app.reports.receive(request.into_body()).await;
        }
        let (parts, body) = request.into_parts();
        let (kind, target, action_keys) = classify(&app, &parts);
        let request = Request::from_parts(parts, body);
        let endpoint = target.route.endpoint.as_ref().filter(|_| kind == RequestKind::Endpoint);
        let cors = endpoint.and_then(|endpoint| endpoint.cors);
        let call = Call { app, kind, target, action_keys };
        match cors {
            Some(cors) => {
                let answer = service_fn(|request| async {
                    Ok::<_, Infallible>(call.clone().answer(request).await)
                });
                let Ok(response) = cors().layer(answer).oneshot(request).await;
                response
            }
            None if prerender::applies(&call, request.method()) => {
                prerender::answer(call, request).await
            }
            None => call.answer(request).await,
        }
    })
}

/// A request that has been matched to its route.
#[derive(Clone)]
pub(super) struct Call {
    pub app: Arc<App>,
    pub kind: RequestKind,
    pub target: Target,
    action_keys: Vec<String>,
}

impl Call {
    pub async fn answer(self, request: Request) -> Response {
        let Self { app, kind, target, action_keys } = self;
        let has_route = target.route.has_page || target.route.endpoint.is_some();
        if has_route
            && matches!(kind, RequestKind::Document | RequestKind::Endpoint)
            && target.corrected_url().is_some()
        {
            // The raw query, so that a posted form keeps its action.
            let query = request.uri().query().map(|query| format!("?{query}")).unwrap_or_default();
            let path = target.corrected_url().unwrap_or_default();
            return errors::redirect(
                StatusCode::PERMANENT_REDIRECT,
                &format!("{}{query}", path.path()),
            );
        }
        let (parts, body) = request.into_parts();
        let progress =
            Mutex::new(Progress { unread_body: Some(body.into()), ..Progress::default() });
        let event = Event::new(
            Exchange { app, kind, parts, action_keys, late_values: Default::default(), progress },
            target,
        );
        let _streams = CancelStreams(event.exchange.clone());
        let admission = async {
            check_url(&event.scope.target.url)?;
            cross_site::refuse(&event).await
        };
        match admission.await {
            Ok(()) => Next::FIRST.run(event).await,
            Err(error) => event.refuse(error),
        }
    }
}

fn classify(app: &App, parts: &Parts) -> (RequestKind, Target, Vec<String>) {
    let own_url = Url::parse(parts.uri.path_and_query().map_or("/", |url| url.as_str()));
    let page_url = || Url::parse(&own_url.query("url").unwrap_or_default()).without_fragment();
    let (kind, mut url) = match (own_url.path(), &parts.method) {
        (LoadPage::PATH, &Method::GET) => (Some(RequestKind::Navigation), page_url()),
        (SubmitForm::PATH, &Method::POST) => (Some(RequestKind::Action), page_url()),
        _ => (None, own_url),
    };
    let action_keys = url.take_action_keys();
    let target = app.site.target(url);
    let accepts = |media_type| {
        parts
            .headers
            .get(ACCEPT)
            .and_then(|accept| accept.to_str().ok())
            .is_some_and(|accept| accept.contains(media_type))
    };
    let kind = kind.unwrap_or_else(|| match (target.route.has_page, &target.route.endpoint) {
        _ if get_server_fn_service(parts.uri.path(), parts.method.clone()).is_some() => {
            RequestKind::ServerFunction
        }
        (true, Some(endpoint)) => {
            let page_can_answer = matches!(parts.method, Method::GET | Method::HEAD | Method::POST);
            let wants_page = accepts("text/html") || endpoint.handler(&parts.method).is_none();
            if page_can_answer && wants_page {
                RequestKind::Document
            } else {
                RequestKind::Endpoint
            }
        }
        (true, None) => RequestKind::Document,
        (false, None) if accepts("text/html") || !accepts("json") => RequestKind::Document,
        (false, _) => RequestKind::Endpoint,
    });
    (kind, target, action_keys)
}

fn check_url(url: &Url) -> Result {
    let text = url.to_string();
    if text.len() > LONGEST_URL {
        return Err(PageError::new(
            414,
            format!("An address can be {LONGEST_URL} characters long."),
        )
        .into());
    }
    match percent_decode_str(&text).decode_utf8() {
        Ok(decoded) if !decoded.contains('\0') => Ok(()),
        _ => {
            Err(PageError::new(400, "The address holds a NUL, or bytes that are not UTF-8.").into())
        }
    }
}
