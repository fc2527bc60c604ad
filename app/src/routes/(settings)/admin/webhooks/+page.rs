use model::webhooks::Webhook;

use super::fields::WebhookFields;
use crate::prelude::*;

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Vec<Webhook>> {
    Ok(server::webhooks::list(db, actor).await?)
}

/// Replies with the secret.
#[action]
async fn create(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result<String> {
    keep_secret(event);
    let webhook =
        keeping_form(server::webhooks::create(db, actor, super::fields::read(&form)).await)?;
    Ok(webhook.secret.unwrap_or_default())
}

pub fn view(data: Data<Vec<Webhook>>) -> impl IntoView {
    let (form, secret) = CREATE.form_with_reply();
    let row = |Webhook { id, url, events, enabled, .. }| {
        view! {
            <li>
                <div>
                    <a class="address" href=href!("/admin/webhooks/[id]", id)><bdi>{url}</bdi></a>
                    <p class="muted">{Vec::from_iter(events.iter().map(|event| event.as_str())).join(", ")}</p>
                </div>
                {(!enabled).then(|| view! { <span class="badge danger">{t!("Switched off")}</span> })}
            </li>
        }
    };
    let secret = move || {
        secret.get().map(|secret| view! {
            <p class="callout">{t!("Copy its signing secret now. It will not be shown again.")} <code class="secret">{secret}</code></p>
        })
    };
    view! {
        <Heading text=t!("Webhooks") />
        <Show when=move || !data.get().is_empty()>
            <section class="card" aria-label=t!("All webhooks")>
                <ul class="rows">{move || data.get().iter().cloned().map(row).collect_view()}</ul>
            </section>
        </Show>
        <Panel
            title=t!("New webhook")
            about=t!("Another system is told of each event, with a signed request. Private conversations cause none.")
        >
            <Form action=form class="stack">
                <WebhookFields />
                <Submit>{t!("Create webhook")}</Submit>
            </Form>
            <div aria-live="polite" class="unless-empty">{secret}</div>
        </Panel>
    }
}
