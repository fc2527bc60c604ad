//! What generated code is written against. None of it is for apps to call.

use std::{str::FromStr, sync::Arc};

use leptos::prelude::{AnyView, IntoAny, IntoView};
pub use leptos::wasm_split;

#[cfg(not(target_arch = "wasm32"))]
pub use crate::server::handler::{Endpoint, Handler, loaded, passed, replied, responded};
use crate::{Error, LoadEvent, Parent, Result, load::Provides, task::AnyData};
pub use crate::{
    load::Layout,
    route::{Arity, Code, LoadKind, Node, Options, Param, Segment, Source},
    view::fallback,
};

#[diagnostic::on_unimplemented(message = "a load or an action must return `kit::Result`")]
pub trait Fallible {
    type Success;
}

impl<T> Fallible for Result<T> {
    type Success = T;
}

/// Gives a universal load the same event on the server as in the browser.
pub trait Scoped {
    fn scope(&self) -> &LoadEvent;
}

impl Scoped for LoadEvent {
    fn scope(&self) -> &LoadEvent {
        self
    }
}

pub fn parses<T: FromStr>(text: &str) -> bool {
    text.parse::<T>().is_ok()
}

pub fn param<T: FromStr>(event: &LoadEvent, name: &str) -> Result<T> {
    optional_param(event, name)?.ok_or_else(Error::not_found)
}

pub fn optional_param<T: FromStr>(event: &LoadEvent, name: &str) -> Result<Option<T>> {
    event.param(name).map(|text| text.parse().map_err(|_| Error::not_found())).transpose()
}

pub fn parent<Layouts: Provides<T, Index>, T, Index>(event: &LoadEvent) -> Parent<T> {
    Parent::at(event, Layouts::DEPTH)
}

pub fn shared<T: Send + Sync + 'static>(result: Result<T>) -> Result<AnyData> {
    Ok(Arc::new(result?))
}

pub fn erase(view: impl IntoView + 'static) -> AnyView {
    view.into_any()
}
