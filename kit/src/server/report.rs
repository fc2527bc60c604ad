//! Logs what browsers report of their panics.

use std::{
    sync::{Mutex, PoisonError},
    time::{Duration, Instant},
};

use axum::{
    body::Body,
    response::{IntoResponse, Response},
};
use http::StatusCode;

const LONGEST_REPORT: usize = 8 * 1024;
const PATIENCE: Duration = Duration::from_secs(10);
/// Anyone can send a report, so they must not be able to fill the log.
const MOST_PER_MINUTE: u32 = 20;

/// When the current minute began, and how many reports it has had.
pub(super) struct Reports(Mutex<(Instant, u32)>);

impl Default for Reports {
    fn default() -> Self {
        Self(Mutex::new((Instant::now(), 0)))
    }
}

impl Reports {
    pub async fn receive(&self, body: Body) -> Response {
        let Ok(Ok(report)) =
            tokio::time::timeout(PATIENCE, axum::body::to_bytes(body, LONGEST_REPORT)).await
        else {
            return StatusCode::PAYLOAD_TOO_LARGE.into_response();
        };
        let mut minute = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if minute.0.elapsed() > Duration::from_secs(60) {
            *minute = (Instant::now(), 0);
        }
        if minute.1 < MOST_PER_MINUTE {
            minute.1 += 1;
            tracing::warn!(report = ?String::from_utf8_lossy(&report), "a browser reported an error");
        }
        StatusCode::NO_CONTENT.into_response()
    }
}
