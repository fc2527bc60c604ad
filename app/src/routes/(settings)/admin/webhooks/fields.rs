use model::webhooks::{Webhook, WebhookEvent};

use crate::prelude::*;

/// A webhook's address and events. [`read`] reads them.
#[component]
pub fn WebhookFields(#[prop(optional, into)] webhook: MaybeProp<Webhook>) -> impl IntoView {
    let has = move |event| webhook.get().is_some_and(|webhook| webhook.events.contains(&event));
    let has_organisations = Trade::here().read_untracked().exists;
    let is_offered = |event: &WebhookEvent| {
        has_organisations || !event.is_for_organisations() || untrack(|| has(*event))
    };
    let boxes = WebhookEvent::ALL.iter().copied().filter(is_offered).map(|event| {
        view! { <Checkbox name=event.as_str() label=event.description() checked=Signal::derive(move || has(event)) /> }
    });
    view! {
        <FormMessage />
        <Field
            name="url"
            label=t!("Address" as "URL")
            kind="url"
            value=Signal::derive(move || webhook.get().map(|webhook| webhook.url))
            required=true
        />
        <fieldset aria-describedby="events-error">
            <legend>{t!("Tell it when" as "above a webhook's events")}</legend>
            {boxes.collect_view()}
            <FieldError name="events" id="events" />
        </fieldset>
    }
}

#[cfg(not(target_arch = "wasm32"))]
pub fn read(form: &FormData) -> model::webhooks::WebhookForm {
    let ticked = WebhookEvent::ALL.iter().filter(|event| form.values.get(event.as_str()).is_some());
    model::webhooks::WebhookForm {
        url: Some(form.text("url").to_owned()),
        events: Some(ticked.map(ToString::to_string).collect()),
        enabled: None,
    }
}
