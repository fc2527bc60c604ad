//! The shapes that generated code gives to a route file's functions.

use std::sync::Arc;

use axum::response::{IntoResponse, Response};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::value::{RawValue, to_raw_value};
use tower_http::cors::CorsLayer;

use super::{
    Changes, Event,
    blanks::{self, Divided},
};
use crate::{
    Result,
    task::{AnyData, Task},
};

pub type Handler<T> = fn(Event) -> Task<Result<T>>;
/// A universal load, with the data of its file's server load.
pub type Finisher = fn(Event, AnyData) -> Task<Result<Output>>;

/// A load's data, as the view and as the browser need it.
pub struct Output {
    pub(crate) data: AnyData,
    pub(crate) json: Box<RawValue>,
    pub(crate) divided: Option<Arc<Divided>>,
}

/// What an action returned, unless that is `()`.
pub type Reply = Option<Box<RawValue>>;

pub struct Endpoint {
    pub methods: &'static [(&'static str, Handler<Response>)],
    pub cors: Option<fn() -> CorsLayer>,
}

/// Only the browser deserializes, but the bound makes the server's build report a missing derive too.
pub fn loaded<T: Serialize + DeserializeOwned + Send + Sync + 'static>(
    result: Result<T>,
) -> Result<Output> {
    let data = result?;
    let (json, divided) = blanks::serialize(&data)?;
    Ok(Output { json, divided, data: Arc::new(data) })
}

pub fn replied<T: Serialize>(result: Result<T>) -> Result<Reply> {
    Ok(Some(to_raw_value(&result?)?).filter(|json| json.get() != "null"))
}

pub fn responded(result: Result<impl IntoResponse>) -> Result<Response> {
    Ok(result?.into_response())
}

pub fn passed(result: Result) -> Result {
    result
}

pub fn listed(result: Result<impl IntoIterator<Item = impl Into<String>>>) -> Result<Vec<String>> {
    Ok(result?.into_iter().map(Into::into).collect())
}

pub fn watched(result: Result<Changes>) -> Result<Changes> {
    result
}
