//! Renders a page to HTML. The data is all there by now, so rendering never waits.

use std::{
    convert::Infallible,
    panic::{AssertUnwindSafe, catch_unwind},
};

use axum::{
    Extension,
    body::Body,
    response::{Html, IntoResponse, Response},
};
use futures::{StreamExt, stream};
use html_escape::encode_double_quoted_attribute;
use leptos::{prelude::*, reactive::computed::ScopedFuture};
use leptos_meta::ServerMetaContext;

use super::{Assets, Event, errors, lines::late_values, loads::Results, watch};
use crate::{
    Page, PageError,
    view::{Layer, Screen, outlet},
    wire::{FormOutcome, Halt, LATE_ATTRIBUTE, ROOT_ID, START_ID, Start, Stop},
};

pub(super) struct Contents {
    /// `None` if the browser is to load and render the page.
    pub results: Option<Results>,
    pub form: Option<FormOutcome>,
    pub notice: Option<String>,
}

pub(super) async fn respond(event: &Event, mut contents: Contents) -> Response {
    let (app, route) = (&event.exchange.app, event.route());
    let mut late = late_values(event);
    let has_late_values = !late.is_empty();
    if !route.options.csr {
        // Nothing in the browser would receive them.
        while let Some(value) = late.next().await {
            event.exchange.late_values.arrive(value);
        }
    }
    let (opening, closing) =
        app.shell.around_body(&event.scope.target.url, &app.assets.head(route));
    let (mut html, reused) = loop {
        let rendering = render(event, &contents, &opening);
        let rendered = match reusable(event, &contents).filter(|_| !has_late_values) {
            Some(results) => {
                let url = event.scope.target.url.to_string();
                app.rendered.get([&url, &opening], &results.nodes, rendering).await
            }
            None => rendering.await.map(|html| (html, None)),
        };
        match rendered {
            Ok((html, reused)) => break (watch::relative_view_markers(html), reused),
            Err(Unrendered::NoBoundary(error)) => return app.last_resort_page(&error),
            Err(Unrendered::Panicked(stop)) => {
                if let Some(results) = &mut contents.results {
                    results.nodes.truncate(stop.depth);
                    results.stop = Some(stop);
                }
            }
        }
    };
    let failure = contents.form.as_ref().and_then(|form| form.failure.as_ref());
    let status = contents.results.as_ref().and_then(shown_error).map(|error| error.status);
    let status = errors::status(status.or(failure.map(|failure| failure.status)).unwrap_or(200));
    if route.options.csr {
        html = Assets::put_pictures_first(html);
        push_start_script(&mut html, event, contents);
        html.push_str(&app.assets.script());
    }
    if late.is_empty() {
        return (status, reused.map(Extension), Html(html + closing)).into_response();
    }
    let late = late.map(|value| {
        let json = serde_json::to_string(&value).unwrap_or_default();
        format!(
            r#"<template {LATE_ATTRIBUTE}="{}"></template>"#,
            encode_double_quoted_attribute(&json)
        )
    });
    let chunks = stream::iter([html]).chain(late).chain(stream::iter([closing.to_owned()]));
    (status, Html(Body::from_stream(chunks.map(Ok::<_, Infallible>)))).into_response()
}

/// The loads' results, if the page shows nothing else and the app allows it.
fn reusable<'a>(event: &Event, contents: &'a Contents) -> Option<&'a Results> {
    let is_plain = contents.form.is_none() && contents.notice.is_none() && !watch::is_watching();
    let is_allowed = is_plain && event.exchange.progress().reuses_html;
    contents.results.as_ref().filter(|results| is_allowed && results.stop.is_none())
}

enum Unrendered {
    NoBoundary(PageError),
    /// A view panicked. This is where to stop on the next try.
    Panicked(Stop),
}

/// The document up to the end of the page's own element.
async fn render(event: &Event, contents: &Contents, opening: &str) -> Result<String, Unrendered> {
    let Some(results) = &contents.results else {
        return Ok(format!(r#"{opening}<div id="{ROOT_ID}"></div>"#));
    };
    let error = shown_error(results);
    let screen = screen(event, results, error.clone());
    let screen =
        screen.ok_or_else(|| Unrendered::NoBoundary(error.unwrap_or_else(PageError::internal)))?;
    // Nothing tells which view panicked, so each try blames the innermost that is left.
    let innermost = screen.layers.len() - 1 - usize::from(screen.error.is_some());
    let owner = Owner::new_root(None);
    let (meta, head) = ServerMetaContext::new();
    let body = catch_unwind(AssertUnwindSafe(|| {
        owner.with(|| {
            provide_context(meta);
            outlet(Page::provide(screen, contents.form.clone(), contents.notice.clone()), 0)
                .to_html()
        })
    }));
    let opening = async {
        head.inject_meta_context(stream::iter([opening.to_owned()])).await.collect::<String>().await
    };
    let html = match body {
        Ok(body) => Ok(format!(
            r#"{}<div id="{ROOT_ID}">{body}</div>"#,
            owner.with(|| ScopedFuture::new(opening)).await
        )),
        Err(panic) => Err(Unrendered::Panicked(Stop {
            depth: innermost,
            halt: event.halt(errors::panicked(&*panic)),
        })),
    };
    owner.unset_with_forced_cleanup();
    html
}

fn screen(event: &Event, results: &Results, error: Option<PageError>) -> Option<Screen> {
    let nodes = event.route().nodes.iter().zip(&results.nodes);
    let layers =
        nodes.map(|(&node, loaded)| Some(Layer::new(node, node.linked_code()?, loaded.clone()?)));
    Screen::new(event.scope.target.clone(), layers.collect::<Option<_>>()?, error)
}

fn shown_error(results: &Results) -> Option<PageError> {
    match &results.stop.as_ref()?.halt {
        Halt::Error(error) => Some(error.clone()),
        Halt::Redirect(_) => None,
    }
}

fn push_start_script(html: &mut String, event: &Event, contents: Contents) {
    let start = Start {
        url: event.scope.target.url.to_string(),
        loads: contents.results.map(Into::into),
        build: event.exchange.app.assets.build(),
        form: contents.form,
        notice: contents.notice,
    };
    let json = serde_json::to_string(&start).unwrap_or_default();
    html.extend([r#"<script id=""#, START_ID, r#"" type="application/json">"#]);
    // With no `<` in it, no text can end the element.
    html.extend(json.split('<').flat_map(|piece| [r"\u003c", piece]).skip(1));
    html.push_str("</script>");
}
