use kit::FormState;
use model::inbox::{SavedReply, SavedReplyForm};

use crate::{prelude::*, routes::inbox::layout::Desk};

#[action]
async fn create(event: &Event, db: &Db, actor: &Actor, form: SavedReplyForm) -> Result {
    inbox::replies::create(db, actor, &form).await?;
    event.notify(t!("Saved the reply."));
    Ok(())
}

#[action]
async fn update(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    keeping_form(
        inbox::replies::update(db, actor, form.parse::<PressedRow>()?.id, &form.parse()?).await,
    )?;
    event.notify(t!("Saved the reply."));
    Ok(())
}

#[action]
async fn delete(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(inbox::replies::delete(db, actor, form.id).await?)
}

pub fn view(parent: Data<Desk>) -> impl IntoView {
    view! {
        <div class="chat-start stack">
            <Heading text=t!("Saved replies")>
                <a class="button quiet thread-back" href=href!("/inbox")>{t!("Back to the list")}</a>
            </Heading>
            <Form action=CREATE validate=Validator::new(|form: SavedReplyForm| form.parse()) class="stack">
                <FormMessage />
                <Field name="title" label=t!("Title") required=true />
                <Field name="body" label=t!("Text") kind="textarea" />
                <p><Submit>{t!("Add reply")}</Submit></p>
            </Form>
            <For each=move || parent.get().replies.clone() key=|reply| (reply.id, reply.title.clone(), reply.body.clone()) let:reply>
                <Editor form=UPDATE.keyed_form(reply.id) reply />
            </For>
        </div>
    }
}

#[component]
fn Editor(form: FormState, reply: SavedReply) -> impl IntoView {
    let SavedReply { id, title, body } = reply;
    view! {
        <details class="chat-part" open=untrack(|| form.is_refused())>
            <summary><bdi>{title.clone()}</bdi></summary>
            <Form action=form class="stack">
                <FormMessage />
                <input type="hidden" name="id" value=id.to_string() />
                <Input name="title" value=title attr:aria-label=t!("Its title") />
                <TextArea name="body" value=body attr:rows="4" attr:aria-label=t!("Its text") />
                <p class="field-error" aria-live="polite">
                    {move || form.error("title").or_else(|| form.error("body")).map(|cause| from_kit(&cause))}
                </p>
                <p class="actions">
                    <Submit class="button">{t!("Save")}</Submit>
                    <button class="button danger quiet" formaction=move || form.formaction(DELETE)>{t!("Delete")}</button>
                </p>
            </Form>
        </details>
    }
}
