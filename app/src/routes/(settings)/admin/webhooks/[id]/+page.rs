use model::{
    Paged,
    webhooks::{Delivery, DeliveryState, Webhook},
};

use super::super::fields::WebhookFields;
use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Log {
    webhook: Webhook,
    deliveries: Paged<Delivery>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Log> {
    use server::webhooks::{deliveries, get};
    let deliveries =
        deliveries::list(db, actor, id, event.query("after").as_deref(), model::Limit::default())
            .await?;
    Ok(Log { webhook: get(db, actor, id).await?, deliveries })
}

#[action]
async fn save(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid, form: FormData) -> Result {
    keeping_form(server::webhooks::update(db, actor, id, super::super::fields::read(&form)).await)?;
    event.notify(t!("The webhook is saved."));
    Ok(())
}

#[action]
async fn switch(db: &Db, actor: &Actor, id: kit::Uuid, form: FormData) -> Result {
    let form = model::webhooks::WebhookForm {
        enabled: Some(form.text("enabled") == "true"),
        ..Default::default()
    };
    Ok(server::webhooks::update(db, actor, id, form).await.map(drop)?)
}

#[action]
async fn send_again(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: kit::Uuid,
    form: PressedRow,
) -> Result {
    server::webhooks::deliveries::send_again(db, actor, id, form.id).await?;
    event.notify(t!("It is on its way again."));
    Ok(())
}

#[action]
async fn delete(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid) -> Result {
    server::webhooks::delete(db, actor, id).await?;
    event.notify(t!("The webhook is deleted."));
    redirect(href!("/admin/webhooks"))
}

pub fn view(data: Data<Log>, id: String) -> impl IntoView {
    let webhook = data.map(|log| log.webhook.clone());
    let off = move || {
        let Webhook { enabled, cause, .. } = webhook.get();
        let cause = cause.map(|cause| view! { <span lang="en" dir="auto">{cause}</span> });
        (!enabled).then(|| view! { <p class="callout danger">{t!("It is switched off, and is told of nothing.")} " " {cause}</p> })
    };
    let deliveries = move || {
        let Paged { items, next } = data.get().deliveries.clone();
        view! {
            {items.is_empty().then(|| view! { <p class="muted">{t!("Nothing has happened yet.")}</p> })}
            <ul class="rows">{items.into_iter().map(|delivery| view! { <Row delivery /> }).collect_view()}</ul>
            <Pager first=href!("/admin/webhooks/[id]", id) next />
        }
    };
    view! {
        <Heading text=t!("Webhook")>
            <Form action=SWITCH>
                <button class="button" name="enabled" value=move || (!webhook.read().enabled).to_string()>
                    {move || if webhook.read().enabled { t!("Switch off") } else { t!("Switch on") }}
                </button>
            </Form>
        </Heading>
        {off}
        <Panel title=t!("Deliveries" as "of a webhook") about=t!("Those of the last 30 days. One that fails is tried again for three days.")>
            <Form action=SEND_AGAIN class="stack"><FormMessage />{deliveries}</Form>
        </Panel>
        <Panel title=t!("Address and events")>
            <Form action=SAVE class="stack">
                <WebhookFields webhook />
                <Submit class="button">{t!("Save")}</Submit>
            </Form>
            <Confirm label=t!("Delete this webhook") question=t!("What has yet to be delivered is lost.") form=DELETE.form()>
                <Submit class="button danger">{t!("Yes, delete it")}</Submit>
            </Confirm>
        </Panel>
    }
}

#[component]
fn Row(delivery: Delivery) -> impl IntoView {
    let Delivery { id, event, body, state, attempts, outcome, created_at, due_at } = delivery;
    let class = match state {
        DeliveryState::Delivered => "badge success",
        DeliveryState::Failed => "badge danger",
        DeliveryState::Waiting => "badge",
    };
    let subject = event.clone();
    let outcome = outcome.filter(|_| attempts > 0).map(|outcome| {
        let outcome = view! { <span lang="en" dir="auto">{outcome}</span> };
        view! { {rich!("Attempt {number}: {outcome}", number = attempts)} " " }
    });
    view! {
        <li class="delivery">
            <div>
                <details>
                    <summary><strong>{event}</strong> " " <span class="muted"><LocalTime at=created_at /></span></summary>
                    <pre>{format!("webhook-id: {id}\n\n{body}")}</pre>
                </details>
                <p class="muted">
                    {outcome}
                    {due_at.filter(|_| attempts > 0).map(|at| rich!("Next: {time}" as "attempt", time = view! { <LocalTime at /> }))}
                </p>
            </div>
            <span class=class>{state.description()}</span>
            <RowButton id=id.to_string() label=t!("Send again") subject />
        </li>
    }
}
