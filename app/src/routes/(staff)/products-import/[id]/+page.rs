use model::{
    catalogue::PictureBatch,
    import::{Import, ImportState},
};

use super::columns::Columns;
use crate::{
    prelude::*,
    routes::staff::{
        batch::Batch,
        polling::{Refresh, poll_while},
    },
};

const IMPORT: &str = "import";

#[derive(Serialize, Deserialize)]
pub struct Progress {
    import: Import,
    pictures: Option<PictureBatch>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Progress> {
    event.depends(IMPORT);
    let import = catalogue::import::get(db, actor, id).await?;
    if import.state != ImportState::Applied {
        return Ok(Progress { import, pictures: None });
    }
    let pictures = match catalogue::picture_batches::get(db, actor, id).await {
        Err(server::Error::NotFound(_)) => None,
        found => Some(found?),
    };
    Ok(Progress { import, pictures })
}

#[action]
async fn reconsider(db: &Db, actor: &Actor, id: kit::Uuid, form: FormData) -> Result {
    let options = super::choices::read(&form, catalogue::import::get(db, actor, id).await?)?;
    catalogue::import::reconsider(db, actor, id, &options).await?;
    Ok(())
}

/// It shares a form with the choices, so that one that was changed and not yet checked is not ignored.
#[action]
async fn apply(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid, form: FormData) -> Result {
    let import = catalogue::import::get(db, actor, id).await?;
    let (previewed, options) = (import.options.clone(), super::choices::read(&form, import)?);
    if options == previewed {
        catalogue::import::apply(db, actor, id, Some(form.text("fingerprint"))).await?;
    } else {
        catalogue::import::reconsider(db, actor, id, &options).await?;
        event.notify(t!("Nothing is applied yet: look at the preview for your new choices first."));
    }
    Ok(())
}

#[action]
async fn undo(db: &Db, actor: &Actor, id: kit::Uuid) -> Result {
    catalogue::import::request_undo(db, actor, id).await?;
    Ok(())
}

#[action]
async fn retry_pictures(db: &Db, actor: &Actor, id: kit::Uuid) -> Result {
    catalogue::picture_batches::retry(db, actor, id).await?;
    Ok(())
}

#[action]
async fn discard(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid) -> Result {
    catalogue::import::discard(db, actor, id).await?;
    event.notify(t!("Discarded the file."));
    redirect(href!("/products-import"))
}

pub fn view(data: Data<Progress>) -> impl IntoView {
    let import = Memo::new(move |_| data.get().import.clone());
    let batch = Signal::derive(move || data.get().pictures.clone().unwrap_or_default());
    poll_while(IMPORT, move || import.read().state.is_busy() || batch.read().waiting > 0);
    let settled = Memo::new(move |_| Some(import.get()).filter(|import| !import.state.is_busy()));
    view! {
        <Heading text=import.read_untracked().file_name.clone()>
            <span class="badge accent" aria-live="polite">{move || import.read().state.description()}</span>
        </Heading>
        <Show when=move || data.get().pictures.is_some()>
            <Batch batch>
                <Show when=move || { batch.read().failed > 0 }>
                    <Form action=RETRY_PICTURES><Submit class="button">{t!("Try those again")}</Submit></Form>
                </Show>
            </Batch>
        </Show>
        {move || settled.get().map_or_else(|| view! { <Working import /> }.into_any(), |import| view! { <Settled import /> }.into_any())}
    }
}

#[component]
fn Working(import: Memo<Import>) -> impl IntoView {
    view! {
        <div class="card stack">
            <label for="progress">
                {move || import.with(|import| format!("{}… {}", import.state.description(), locale::percent(import.percent)))}
            </label>
            <progress id="progress" max="100" value=move || import.read().percent></progress>
            <p class="muted">{t!("It goes on if you leave this page.")}</p>
            <Refresh />
        </div>
    }
}

#[component]
fn Settled(import: Import) -> impl IntoView {
    let Import { id, state, options, remark, feed, .. } = import;
    let report = import.report.unwrap_or_default();
    let remark =
        remark.map(|remark| view! { <p class="callout" role="alert" dir="auto">{remark}</p> });
    if state != ImportState::Checked {
        return view! {
            {remark}
            <ImportReport id report title=t!("What it did") />
            {(state == ImportState::Applied).then(|| view! {
                <Confirm
                    label=t!("Undo this import")
                    question=t!("Changed products get their earlier values back, and new ones go to the bin. Any that someone has changed since are left alone.")
                    form=UNDO
                >
                    <Submit class="button danger">{t!("Yes, undo it")}</Submit>
                </Confirm>
            })}
        }
        .into_any();
    }
    let form = RECONSIDER.form();
    // Applying a feed's run settles its choices, even if it changes nothing.
    let can_apply = report.has_work() || (feed.is_some() && report.wrong == 0);
    let (fingerprint, previewed) = (report.fingerprint.clone(), report.clone());
    view! {
        {remark}
        <Form action=form class="stack">
            <Columns report options />
            <ImportReport id report=previewed title=t!("Preview" as "noun") />
            <input type="hidden" name="fingerprint" value=fingerprint />
            <FormMessage />
            <p class="actions">
                {can_apply.then(|| view! {
                    <button class="button primary" formaction=move || form.formaction(APPLY)>{t!("Apply")}</button>
                })}
                <button class="button" formaction=move || form.formaction(DISCARD)>{t!("Discard")}</button>
            </p>
        </Form>
    }
    .into_any()
}
