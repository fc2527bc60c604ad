//! What the server and the browser say to each other.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::{Error, Failure, PageError, load::Uses};

/// The id of the element that holds the page.
pub const ROOT_ID: &str = "kit";
/// The id of the script element that holds [`Start`].
pub const START_ID: &str = "kit-start";
/// The attribute of a `<template>` that holds a [`Late`] value.
pub const LATE_ATTRIBUTE: &str = "data-kit-late";
/// Where the browser reports a panic.
pub const REPORT_PATH: &str = "/_kit/report";

/// What a document carries, so that hydration fetches nothing.
#[derive(Serialize, Deserialize)]
pub struct Start {
    /// The URL that was rendered, which the address bar may spell differently.
    pub url: String,
    /// `None` if the server left rendering to the browser.
    pub loads: Option<Loads>,
    pub build: String,
    pub form: Option<FormOutcome>,
    pub notice: Option<String>,
}

/// The first line of the answer to a navigation. [`Late`] values follow, one to a line.
#[derive(Serialize, Deserialize)]
pub struct Navigation {
    pub build: String,
    pub loads: Loads,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Loads {
    /// By depth. `None` where there is no load, or it was not asked for.
    pub nodes: Vec<Option<NodeData>>,
    pub stop: Option<Stop>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct NodeData {
    pub json: Box<RawValue>,
    pub uses: Uses,
}

/// The outermost node that did not load, and why.
#[derive(Clone, Serialize, Deserialize)]
pub struct Stop {
    pub depth: usize,
    pub halt: Halt,
}

/// An [`Error`] once it has been logged and made fit to show.
#[derive(Clone, Serialize, Deserialize)]
pub enum Halt {
    Redirect(String),
    Error(PageError),
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Redirect(location) => Self::Redirect(location),
            Halt::Error(error) => Self::Expected(error),
        }
    }
}

/// The value of a `Streamed` field.
#[derive(Serialize, Deserialize)]
pub struct Late {
    pub id: usize,
    pub value: Result<Box<RawValue>, PageError>,
}

#[derive(Serialize, Deserialize)]
pub struct ActionAnswer {
    pub result: ActionResult,
    pub notice: Option<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum ActionResult {
    /// With the action's reply, unless that is `()`.
    Succeeded(Option<Box<RawValue>>),
    Failed(Failure),
    Stopped(Stop),
}

/// What became of a form that was sent without JavaScript.
#[derive(Clone, Serialize, Deserialize)]
pub struct FormOutcome {
    pub key: String,
    pub reply: Option<Box<RawValue>>,
    pub failure: Option<Failure>,
}
