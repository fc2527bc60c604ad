//! The HTML that is not made by a view.

use axum::response::{Html, IntoResponse, Response};
use html_escape::encode_text;

use super::{App, errors};
use crate::{PageError, Url};

const HEAD: &str = "%kit.head%";

pub(super) struct Shell {
    pub page: &'static str,
    pub last_resort: &'static str,
    pub transform: fn(Option<&Url>, String) -> String,
}

impl Default for Shell {
    fn default() -> Self {
        Self {
            page: include_str!("shell.html"),
            last_resort: include_str!("last_resort.html"),
            transform: |_, html| html,
        }
    }
}

impl Shell {
    /// What comes before the page, and what comes after it.
    pub fn around_body(&self, url: &Url, head: &str) -> (String, &'static str) {
        let (opening, closing) = self.page.split_once("%kit.body%").unwrap_or((self.page, ""));
        // leptos_meta writes its tags after this comment, and hydrates them from there.
        (
            (self.transform)(Some(url), opening.replacen(HEAD, &format!("<!--HEAD-->{head}"), 1)),
            closing,
        )
    }
}

impl App {
    pub(super) fn last_resort_page(&self, error: &PageError) -> Response {
        (errors::status(error.status), Html(self.last_resort_html(error))).into_response()
    }

    pub(super) fn last_resort_html(&self, error: &PageError) -> String {
        let html = self.shell.last_resort.replace(HEAD, &self.assets.stylesheet());
        let html =
            (self.shell.transform)(None, html).replace("%kit.status%", &error.status.to_string());
        html.replace("%kit.message%", &encode_text(&error.to_string()))
    }
}
