//! What stands in for a real app's server code.

use std::{
    collections::HashSet,
    sync::atomic::{AtomicU32, Ordering},
};

use axum::http::HeaderValue;
use kit::{
    PageError, Result, error,
    server::{Event, Next, Response},
};
use tokio::sync::watch;

/// A new number each time, which shows whether a load has run again.
pub fn run_number() -> u32 {
    static RUNS: AtomicU32 = AtomicU32::new(1);
    RUNS.fetch_add(1, Ordering::Relaxed)
}

/// Holds slow work until it is let through, so that nothing depends on timing.
#[derive(Clone, Default)]
pub struct Gates(watch::Sender<HashSet<String>>);

impl Gates {
    pub fn open(&self, name: &str) {
        self.0.send_modify(|open| _ = open.insert(name.to_owned()));
    }

    pub async fn pass(&self, name: &str) {
        let _ = self.0.subscribe().wait_for(|open| open.contains(name)).await;
    }
}

/// The hooks that a request has been through, and the path that each saw.
#[derive(Clone)]
pub struct Trail(pub String);

pub async fn outer_hook(mut event: Event, next: Next) -> Result<Response> {
    event.set_local(Trail("outer".to_owned()));
    let mut response = next.run(event).await;
    response.headers_mut().insert("x-outer-hook", HeaderValue::from_static("seen"));
    Ok(response)
}

pub async fn inner_hook(mut event: Event, next: Next) -> Result<Response> {
    if event.query("refuse").is_some() {
        return error(451, "A hook refused this.");
    }
    event.set_local(Trail(format!(
        "{}, inner at {}",
        event.local::<Trail>()?.0,
        event.url().path()
    )));
    Ok(next.run(event).await)
}

#[derive(Debug, thiserror::Error)]
#[error("Sold out.")]
pub struct SoldOut;

pub fn translate(error: &SoldOut, _: &Event) -> Option<kit::Error> {
    Some(PageError::new(410, error.to_string()).code("sold_out").into())
}
