use wasm_bindgen::JsCast;
use web_sys::{FormData, HtmlFormElement, SubmitEvent};

use super::{address, panicked::has_panicked};
use crate::Url;

/// The request that the browser is about to make for a form.
pub struct SentForm {
    pub element: HtmlFormElement,
    pub url: Url,
    pub is_post: bool,
    pub data: FormData,
}

impl SentForm {
    /// `None` if the browser should send it itself.
    pub fn of(event: &SubmitEvent) -> Option<Self> {
        let element: HtmlFormElement = event.target()?.dyn_into().ok()?;
        let button = event.submitter();
        // The pressed button's `formaction` overrules the form's `action`, and so on.
        let setting = |name: &str| {
            let own =
                button.as_ref().and_then(|button| button.get_attribute(&format!("form{name}")));
            own.or_else(|| element.get_attribute(name))
        };
        let method = setting("method").unwrap_or_default();
        if has_panicked() || setting("target").is_some() || method.eq_ignore_ascii_case("dialog") {
            return None;
        }
        let url = address::resolve(&setting("action").unwrap_or_default())?;
        let data = FormData::new_with_form(&element).ok()?;
        if let Some(button) = &button
            && let Some(name) = button.get_attribute("name")
        {
            data.append_with_str(&name, &button.get_attribute("value").unwrap_or_default()).ok()?;
        }
        Some(Self { element, url, is_post: method.eq_ignore_ascii_case("post"), data })
    }
}
