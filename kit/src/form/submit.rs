//! Sends a form without leaving the page.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering},
};

use leptos::{prelude::*, task::spawn_local};
use web_sys::{FormData, HtmlFormElement, SubmitEvent};

use super::{FormState, FormValues, validate::LiveCheck};
use crate::{
    PageError, Url, browser,
    calls::{OutgoingForm, submit_form},
    wire::{ActionAnswer, ActionResult, Halt, Stop},
};

/// A form that is about to be sent.
#[derive(Clone)]
pub struct Submission {
    pub values: FormValues,
    is_cancelled: Arc<AtomicBool>,
}

impl Submission {
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }
}

#[derive(Clone, Copy)]
pub(super) struct Enhancement {
    pub form: FormState,
    pub check: LiveCheck,
    pub keep_values: bool,
    pub on_submit: Option<Callback<Submission>>,
    pub on_result: Option<Callback<bool>>,
}

impl Enhancement {
    pub fn submit(self, event: &SubmitEvent) {
        let Some(sent) = browser::SentForm::of(event).filter(|sent| sent.is_post) else { return };
        event.prevent_default();
        if self.form.submitted.read_untracked().is_some() {
            return;
        }
        self.check.stop();
        let submission =
            Submission { values: FormValues::of(&sent.data), is_cancelled: Arc::default() };
        if let Some(on_submit) = self.on_submit {
            on_submit.run(submission.clone());
        }
        if submission.is_cancelled.load(Ordering::Relaxed) {
            return;
        }
        self.form.submitted.set(Some(submission.values));
        self.form.message.set(None);
        self.form.reply.set(None);
        self.form.page.notice.set(None);
        spawn_local(async move {
            let has_succeeded = self.send(&sent.element, sent.url, sent.data).await;
            self.form.submitted.try_set(None);
            if let Some(on_result) = self.on_result {
                on_result.try_run(has_succeeded);
            }
        });
    }

    async fn send(self, element: &HtmlFormElement, url: Url, data: FormData) -> bool {
        let is_multipart = element.get_attribute("enctype").is_some();
        let outgoing = OutgoingForm { url: url.to_string(), data: data.into(), is_multipart };
        let visit = browser::current_visit();
        let Ok(ActionAnswer { result, notice }) = submit_form(Some(outgoing)).await else {
            self.form.message.try_set(Some(PageError::unreachable().message));
            return false;
        };
        // Someone who has moved on meanwhile is not pulled back.
        let is_still_here = visit == browser::current_visit();
        match result {
            ActionResult::Succeeded(reply) => {
                browser::after_action(None, notice, reply.is_some()).await;
                self.form.reply.try_set(reply);
                self.reset(element).await;
                true
            }
            ActionResult::Stopped(Stop { halt: Halt::Redirect(location), .. }) => {
                browser::after_action(Some(location).filter(|_| is_still_here), notice, false)
                    .await;
                self.reset(element).await;
                true
            }
            ActionResult::Failed(failure) => {
                self.overwrite_corrected(element, &failure.values);
                self.form.show(Some(failure));
                browser::rendered().await;
                browser::focus_first(element, "[aria-invalid=true]");
                false
            }
            ActionResult::Stopped(Stop { halt: Halt::Error(error), depth }) => {
                // An error page would throw away text that a second try may well save.
                if error.is_passing() || error.status == 413 {
                    self.form.message.try_set(Some(error.to_string()));
                } else if is_still_here {
                    browser::show_error(depth, error);
                }
                false
            }
        }
    }

    /// An edited control ignores its default value, so one that the action corrected is set outright.
    fn overwrite_corrected(self, element: &HtmlFormElement, values: &FormValues) {
        let submitted = self.form.submitted.try_get_untracked().flatten().unwrap_or_default();
        for (name, _) in submitted.iter() {
            let sent = submitted.get(name).map(|sent| sent.replace("\r\n", "\n"));
            if let Some(corrected) =
                values.get(name).filter(|&value| Some(value) != sent.as_deref())
            {
                browser::overwrite_field(element, name, corrected);
            }
        }
    }

    /// Someone who has begun on the next entry meanwhile keeps it.
    async fn reset(self, element: &HtmlFormElement) {
        self.form.show(None);
        if !self.keep_values && !self.check.was_edited() {
            // The controls' default values follow the new data first.
            browser::rendered().await;
            browser::reset_form(element);
        }
    }
}
