//! `/metrics`, for Prometheus.

use std::{fs, time::Duration};

use axum::{
    extract::Request,
    http::{
        StatusCode,
        header::{AUTHORIZATION, CACHE_CONTROL, CONTENT_TYPE, WWW_AUTHENTICATE},
    },
    response::{IntoResponse, Response},
};
use prometheus_client::{
    encoding::{EncodeLabelSet, text::encode},
    metrics::{
        counter::{ConstCounter, Counter},
        family::Family,
        gauge::ConstGauge,
        histogram::{Histogram, exponential_buckets},
    },
    registry::Registry,
};
use server::Db;
use sha2::{Digest, Sha256};

const MEDIA_TYPE: &str = "application/openmetrics-text; version=1.0.0; charset=utf-8";

pub struct Metrics {
    /// Hashes are compared, so that the time taken tells nothing of the token.
    token_hash: Option<[u8; 32]>,
    requests: Family<Outcome, Counter>,
    durations: Family<Route, Histogram>,
    cached_pages: Counter,
    reused_pages: Counter,
    refusals: Counter,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, EncodeLabelSet)]
struct Outcome {
    route: &'static str,
    status: u16,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, EncodeLabelSet)]
struct Route {
    route: &'static str,
}

impl Metrics {
    pub fn new(token: Option<&str>) -> Self {
        Self {
            token_hash: token.map(|token| Sha256::digest(token).into()),
            requests: Family::default(),
            durations: Family::new_with_constructor(|| {
                Histogram::new(exponential_buckets(0.001, 4.0, 8))
            }),
            cached_pages: Counter::default(),
            reused_pages: Counter::default(),
            refusals: Counter::default(),
        }
    }

    pub fn count_request(&self, route: &'static str, status: StatusCode, took: Duration) {
        self.requests.get_or_create(&Outcome { route, status: status.as_u16() }).inc();
        self.durations.get_or_create(&Route { route }).observe(took.as_secs_f64());
    }

    pub fn count_reused_page(&self) {
        self.reused_pages.inc();
    }

    pub fn count_cached_page(&self) {
        self.cached_pages.inc();
    }

    pub fn count_refusal(&self) {
        self.refusals.inc();
    }

    /// `None` for another path, or if no token is set.
    pub fn answer(&self, db: &Db, request: &Request) -> Option<Response> {
        let expected = self.token_hash.filter(|_| request.uri().path() == "/metrics")?;
        let given = request
            .headers()
            .get(AUTHORIZATION)
            .and_then(|header| header.to_str().ok()?.split_once(' '));
        if !given.is_some_and(|(scheme, token)| {
            scheme.eq_ignore_ascii_case("bearer") && Sha256::digest(token)[..] == expected
        }) {
            return Some(
                (
                    StatusCode::UNAUTHORIZED,
                    [(WWW_AUTHENTICATE, "Bearer")],
                    "Send SHOWROOM_METRICS_TOKEN as a bearer token.",
                )
                    .into_response(),
            );
        }
        let mut text = String::new();
        encode(&mut text, &self.registry(db)).ok()?;
        Some(([(CONTENT_TYPE, MEDIA_TYPE), (CACHE_CONTROL, "no-store")], text).into_response())
    }

    fn registry(&self, db: &Db) -> Registry {
        let (mut registry, vitals) = (Registry::with_prefix("showroom"), db.vitals());
        registry.register("requests", "Requests that the app answered", self.requests.clone());
        registry.register(
            "request_seconds",
            "How long the app took to begin an answer",
            self.durations.clone(),
        );
        registry.register(
            "cached_pages",
            "Requests answered from the page cache",
            self.cached_pages.clone(),
        );
        registry.register(
            "reused_pages",
            "Signed-in people's pages that needed no rendering",
            self.reused_pages.clone(),
        );
        registry.register(
            "refused_requests",
            "Requests turned away as too many at once",
            self.refusals.clone(),
        );
        registry.register(
            "messages",
            "Messages that this node committed",
            ConstCounter::new(vitals.messages_sent),
        );
        let gauges = [
            ("sockets", "Open chat sockets", Some(vitals.sockets)),
            ("database_up", "Whether Postgres answers", Some(vitals.is_database_reachable.into())),
            ("database_connections", "Open connections to Postgres", Some(vitals.connections)),
            (
                "database_idle_connections",
                "Those that are not in use",
                Some(vitals.idle_connections),
            ),
            ("resident_memory_bytes", "The process's memory", resident_bytes()),
        ];
        for (name, help, value) in gauges {
            value.inspect(|&value| registry.register(name, help, ConstGauge::new(value as i64)));
        }
        registry
    }
}

/// Only Linux tells.
fn resident_bytes() -> Option<usize> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    Some(status.split_once("VmRSS:")?.1.split_whitespace().next()?.parse::<usize>().ok()? * 1024)
}
