use kit::Submission;
use leptos::ev::KeyboardEvent;
use model::chat::MessageBody;
use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;

use super::{page::SEND, thread::Thread};
use crate::{live::Live, prelude::*};

/// Safari's key code for the Enter that confirms Japanese or Chinese input.
const COMPOSITION_KEY: u32 = 229;

#[component]
pub fn Composer(thread: Thread, client_id: Signal<String>) -> impl IntoView {
    let live = expect_context::<Live>();
    // A good message goes through the outbox, and shows at once. Any other is left to the action to explain.
    let send = move |submission: Submission| {
        let body = submission.values.get("body").and_then(|body| body.parse::<MessageBody>().ok());
        if let (Some(body), Some(field), true) =
            (body, text_field(), thread.is_newest.get_untracked())
        {
            submission.cancel();
            thread.outbox.push(&body);
            field.set_value("");
            let _ = field.focus();
            scroll_to_newest();
        }
    };
    let failure = move || {
        thread.outbox.failure.get().filter(|_| !thread.outbox.waiting().is_empty()).map(|cause| {
            view! {
                <p class="callout danger" role="alert">
                    "Your message was not sent. " {cause} " "
                    <button type="button" class="button" on:click=move |_| thread.outbox.flush()>"Try again"</button>
                </p>
            }
        })
    };
    view! {
        <Form action=SEND on_submit=send class="composer">
            <Show when=move || live.is_interrupted.get()><p class="callout" role="status">"Reconnecting…"</p></Show>
            {failure}
            <FormMessage />
            <FieldError name="body" id="body" />
            <FieldError name="client_id" id="client_id" />
            <input type="hidden" name="client_id" value=client_id />
            <div class="composer-row">
                <TextArea
                    name="body"
                    attr:id="body"
                    attr:rows="1"
                    attr:dir="auto"
                    attr:placeholder="Write a message"
                    attr:aria-label="Message"
                    attr:aria-describedby="body-error"
                    attr:autofocus=true
                    on:keydown=send_on_enter
                />
                <Submit><Icon shape=Shape::Send /><span class="visually-hidden">"Send"</span></Submit>
            </div>
        </Form>
    }
}

fn send_on_enter(key: KeyboardEvent) {
    let is_composing = key.is_composing() || key.key_code() == COMPOSITION_KEY;
    if key.key() == "Enter" && !key.shift_key() && !is_composing {
        key.prevent_default();
        let written = text_field().filter(|field| !field.value().trim().is_empty());
        written.and_then(|field| field.form()?.request_submit().ok());
    }
}

fn text_field() -> Option<HtmlTextAreaElement> {
    document().get_element_by_id("body")?.dyn_into().ok()
}

/// The list is laid out from the bottom, so that is where zero is.
fn scroll_to_newest() {
    if let Ok(Some(list)) = document().query_selector(".thread") {
        list.set_scroll_top(0);
    }
}
