use model::{Paged, chat::Report};

use crate::prelude::*;

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Paged<Report>> {
    Ok(chat::reports::list(db, actor, event.query("after").as_deref(), model::Limit::default())
        .await?)
}

#[action]
async fn dismiss(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(chat::reports::close(db, actor, form.id, false).await?)
}

#[action]
async fn delete(event: &Event, db: &Db, actor: &Actor, form: PressedRow) -> Result {
    chat::reports::close(db, actor, form.id, true).await?;
    event.notify(t!("Deleted the message."));
    Ok(())
}

pub fn view(data: Data<Paged<Report>>) -> impl IntoView {
    let empty = || {
        view! {
            <Empty shape=Shape::Chat title=t!("No reports" as "of messages, by people who object to them")>
                {t!("Messages that people report appear here.")}
            </Empty>
        }
    };
    view! {
        <Heading text=t!("Reported messages") />
        <Show when=move || !data.get().items.is_empty() fallback=empty>
            <ol class="card rows history">
                <For each=move || data.get().items.clone() key=|report| report.id let:report><Row report /></For>
            </ol>
            {move || view! { <Pager first=href!("/admin/reports") next=data.get().next.clone() /> }}
        </Show>
    }
}

#[component]
fn Row(report: Report) -> impl IntoView {
    let Report { id, reporter, reason, author, body, attachment, sent_at } = report;
    let (form, profile) = (DISMISS.keyed_form(id), href!("/admin/people/[id]", author.id));
    view! {
        <li>
            <div class="stack">
                <p><a href=profile><PersonName person=author /></a> <span class="muted">" · " <LocalTime at=sent_at /></span></p>
                <div class="message">
                    <div class="bubble">{attachment.map(|attachment| view! { <AttachmentLink attachment /> })}<p dir="auto">{body}</p></div>
                </div>
                <p class="muted">
                    {rich!("Reported by {name}", name = view! { <bdi>{reporter.name}</bdi> })}
                    {(!reason.is_empty()).then(|| view! { ": " <bdi>{reason}</bdi> })}
                </p>
            </div>
            <Form action=form class="actions">
                <FormMessage />
                <input type="hidden" name="id" value=id.to_string() />
                <Submit class="button">{t!("Dismiss" as "a report of a message")}</Submit>
                <button class="button danger" formaction=move || form.formaction(DELETE)>{t!("Delete the message")}</button>
            </Form>
        </li>
    }
}
