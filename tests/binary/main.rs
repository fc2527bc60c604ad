//! The real binary, spoken to as its users do: by command line, HTTP and WebSocket.
#![expect(clippy::unwrap_used, reason = "a test's helpers may panic too")]

mod abuse;
mod access;
mod api;
mod bad_input;
mod cache;
mod catalogue;
mod commands;
mod disclosure;
mod habits;
mod harness;
mod interfaces;
mod languages;
mod live;
mod operating;
mod outage;
mod pages;
mod released;
mod upkeep;
