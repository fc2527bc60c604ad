use std::time::Duration;

use model::import::{Import, ImportState};

use super::{columns::Columns, preview::Preview};
use crate::{prelude::*, tasks};

const IMPORT: &str = "import";
const POLL: Duration = Duration::from_millis(500);

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Import> {
    event.depends(IMPORT);
    Ok(catalogue::import::get(db, actor, id).await?)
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
        event.notify("Nothing is applied yet: look at the preview for your new choices first.");
    }
    Ok(())
}

#[action]
async fn undo(db: &Db, actor: &Actor, id: kit::Uuid) -> Result {
    catalogue::import::request_undo(db, actor, id).await?;
    Ok(())
}

#[action]
async fn discard(event: &Event, db: &Db, actor: &Actor, id: kit::Uuid) -> Result {
    catalogue::import::discard(db, actor, id).await?;
    event.notify("Discarded the file.");
    redirect(href!("/products-import"))
}

pub fn view(data: Data<Import>) -> impl IntoView {
    let is_busy = Memo::new(move |_| data.get().state.is_busy());
    Effect::new(move || {
        if is_busy.get() {
            tasks::spawn_scoped(async {
                loop {
                    tasks::sleep(POLL).await;
                    kit::invalidate(IMPORT);
                }
            });
        }
    });
    let settled = Memo::new(move |_| {
        Some(Import::clone(&data.get())).filter(|import| !import.state.is_busy())
    });
    view! {
        <Heading text=data.get_untracked().file_name.clone()>
            <span class="badge accent" aria-live="polite">{move || data.get().state.description()}</span>
        </Heading>
        {move || settled.get().map_or_else(|| view! { <Working data /> }.into_any(), |import| view! { <Settled import /> }.into_any())}
    }
}

#[component]
fn Working(data: Data<Import>) -> impl IntoView {
    // In the browser this would be parsed as a live element.
    let refresh = if cfg!(target_arch = "wasm32") {
        ""
    } else {
        r#"<meta http-equiv="refresh" content="2">"#
    };
    view! {
        <div class="card stack">
            <label for="progress">{move || format!("{}… {}%", data.get().state.description(), data.get().percent)}</label>
            <progress id="progress" max="100" value=move || data.get().percent></progress>
            <p class="muted">"It goes on if you leave this page."</p>
            <noscript inner_html=refresh></noscript>
        </div>
    }
}

#[component]
fn Settled(import: Import) -> impl IntoView {
    let Import { state, options, remark, .. } = import;
    let report = import.report.unwrap_or_default();
    let remark = remark.map(|remark| view! { <p class="callout" role="alert">{remark}</p> });
    if state != ImportState::Checked {
        return view! {
            {remark}
            <Preview report title="What it did" />
            {(state == ImportState::Applied).then(|| view! {
                <Confirm
                    label="Undo this import"
                    question="Changed products get their earlier values back, and new ones go to the bin. Any that someone has changed since are left alone."
                    form=UNDO
                >
                    <Submit class="button danger">"Yes, undo it"</Submit>
                </Confirm>
            })}
        }
        .into_any();
    }
    let form = RECONSIDER.form();
    let can_apply = report.wrong == 0 && report.new + report.changed > 0;
    let (fingerprint, previewed) = (report.fingerprint.clone(), report.clone());
    view! {
        {remark}
        <Form action=form class="stack">
            <Columns report options />
            <Preview report=previewed title="Preview" />
            <input type="hidden" name="fingerprint" value=fingerprint />
            <FormMessage />
            <p class="actions">
                {can_apply.then(|| view! { <button class="button primary" formaction=move || form.formaction(APPLY)>"Apply"</button> })}
                <button class="button" formaction=move || form.formaction(DISCARD)>"Discard"</button>
            </p>
        </Form>
    }
    .into_any()
}
