use js_sys::JSON;
use kit::Fetch;
use leptos::task::spawn_local;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{PushSubscriptionOptionsInit, ServiceWorkerRegistration};

use crate::prelude::*;

/// `key` is the site's public key.
#[component]
pub fn TurnOn(key: String) -> impl IntoView {
    let failure = RwSignal::new(None::<String>);
    let turn_on = move |_| {
        let key = key.clone();
        spawn_local(async move {
            match subscribe(&key).await {
                Ok(()) => kit::invalidate_all(),
                Err(cause) => _ = failure.try_set(Some(cause)),
            }
        });
    };
    view! {
        {move || failure.get().map(|cause| view! { <p class="callout danger" role="alert">{cause}</p> })}
        <button class="button needs-wasm" on:click=turn_on>{t!("Turn on notifications")}</button>
        <p class="muted">{t!("On an iPhone or iPad, first choose Share, then Add to Home Screen, and open the site from there.")}</p>
    }
}

async fn subscribe(key: &str) -> Result<(), String> {
    let json = ask_browser(key).await.map_err(|_| refusal())?;
    let subscription: Box<serde_json::value::RawValue> =
        serde_json::from_str(&json).map_err(|_| refusal())?;
    let stored = async {
        Fetch::put(in_page_language(href!("/api/v1/push")))
            .json(&subscription)?
            .send()
            .await?
            .json::<serde::de::IgnoredAny>()
    };
    stored.await.map(drop).map_err(|error| {
        if let kit::Error::Expected(error) = error { from_kit(&error.message) } else { refusal() }
    })
}

fn refusal() -> String {
    t!("The browser did not allow it. Check this site's notification permission.").to_owned()
}

/// The subscription, as JSON.
async fn ask_browser(key: &str) -> Result<String, JsValue> {
    let workers = window().navigator().service_worker();
    if workers.is_undefined() {
        return Err(JsValue::NULL);
    }
    JsFuture::from(workers.register(href!("/push-worker.js").as_str())).await?;
    let registration: ServiceWorkerRegistration =
        JsFuture::from(workers.ready()?).await?.unchecked_into();
    let options = PushSubscriptionOptionsInit::new();
    options.set_user_visible_only(true);
    js_sys::Reflect::set(&options, &"applicationServerKey".into(), &key.into())?;
    let subscription =
        JsFuture::from(registration.push_manager()?.subscribe_with_options(&options)?).await?;
    Ok(JSON::stringify(&subscription)?.into())
}
