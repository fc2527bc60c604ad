//! The two server functions behind every navigation and every enhanced form.
//!
//! Each names its page in a `url` query parameter. The server reads that before any hook runs, so
//! hooks and guards see the page's own URL, as they would without JavaScript.

use leptos::{
    prelude::{ServerFnError, server},
    server_fn::{
        ContentType,
        codec::{ByteStream, Encoding, FromReq, GetUrl, IntoReq, Json, Streaming},
        request::{ClientReq, browser::BrowserFormData},
    },
};

use crate::wire::ActionAnswer;

/// Runs the loads of the page at `url` whose depths are set in `depths`.
#[server(prefix = "/_kit", endpoint = "load", input = GetUrl, output = Streaming)]
pub async fn load_page(url: String, depths: u32) -> Result<ByteStream, ServerFnError> {
    let _ = url;
    Ok(ByteStream::from(crate::server::navigate(crate::server::event()?, depths).await))
}

/// Runs the action that the form's URL names.
#[server(prefix = "/_kit", endpoint = "action", input = PageForm, output = Json, input_derive = ())]
pub async fn submit_form(form: Option<OutgoingForm>) -> Result<ActionAnswer, ServerFnError> {
    let _ = form;
    Ok(crate::server::submit(crate::server::event()?).await)
}

#[derive(Debug)]
pub struct OutgoingForm {
    pub url: String,
    pub data: BrowserFormData,
    pub is_multipart: bool,
}

/// Sends a form exactly as the browser would have, so that one parser on the server reads both.
pub struct PageForm;

impl ContentType for PageForm {
    const CONTENT_TYPE: &'static str = "application/x-www-form-urlencoded";
}

impl Encoding for PageForm {
    const METHOD: http::Method = http::Method::POST;
}

impl<Request> IntoReq<PageForm, Request, ServerFnError> for SubmitForm
where
    Request: ClientReq<ServerFnError, FormData = BrowserFormData>,
{
    fn into_req(self, path: &str, accepts: &str) -> Result<Request, ServerFnError> {
        let form = self.form.ok_or_else(|| ServerFnError::new("there is no form to send"))?;
        let url: String = form_urlencoded::byte_serialize(form.url.as_bytes()).collect();
        let path = format!("{path}?url={url}");
        if form.is_multipart {
            Request::try_new_post_multipart(&path, accepts, form.data)
        } else {
            Request::try_new_post_form_data(&path, accepts, PageForm::CONTENT_TYPE, form.data)
        }
    }
}

/// The body stays with the event, unread until the guards have passed.
impl<Request: Send> FromReq<PageForm, Request, ServerFnError> for SubmitForm {
    async fn from_req(_: Request) -> Result<Self, ServerFnError> {
        Ok(Self { form: None })
    }
}
