use super::questions::Questions;
use crate::{prelude::*, routes::layout::Viewer};

pub const BODY_LIMIT: usize = LARGEST_UPLOAD;

#[derive(Serialize, Deserialize)]
pub struct Choices {
    accent: String,
    about: String,
    staff_only: bool,
    needs_two_step: bool,
    terms: model::inbox::Terms,
}

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Choices> {
    let staff_only = server::settings::get(db, actor).await?.customers_write_to_staff_only;
    let brand = server::brand::get(db, actor).await?;
    Ok(Choices {
        accent: format!("#{}", brand.accent.unwrap_or(server::brand::Accent::DEFAULT)),
        about: brand.about.clone(),
        staff_only,
        terms: inbox::terms::get(db, actor).await?,
        needs_two_step: people::is_two_step_required(db, actor).await?,
    })
}

#[action]
async fn brand(event: &Event, db: &Db, actor: &Actor, form: model::brand::BrandForm) -> Result {
    server::brand::set(db, actor, form).await?;
    event.notify(t!("Saved the company's details."));
    Ok(())
}

#[action]
async fn set_logo(db: &Db, actor: &Actor, form: FormData) -> Result {
    let upload = form.file("logo").map(|file| file.bytes.clone()).unwrap_or_default();
    Ok(server::brand::set_logo(db, actor, Some(upload)).await?)
}

#[action]
async fn remove_logo(db: &Db, actor: &Actor) -> Result {
    Ok(server::brand::set_logo(db, actor, None::<Vec<u8>>).await?)
}

#[action]
async fn save(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    let settings = server::settings::Settings {
        customers_write_to_staff_only: !form.text("staff_only").is_empty(),
    };
    server::settings::set(db, actor, settings).await?;
    event.notify(t!("Saved the settings."));
    Ok(())
}

#[action]
async fn questions(event: &Event, db: &Db, actor: &Actor, form: model::inbox::TermsForm) -> Result {
    inbox::terms::set(db, actor, &form).await?;
    event.notify(t!("Saved how questions are taken."));
    Ok(())
}

#[action]
async fn two_step(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    let is_required = !form.text("needs_two_step").is_empty();
    people::require_two_step(db, actor, is_required).await?;
    event.notify(if is_required {
        t!("Staff must now use two-step login.")
    } else {
        t!("Two-step login is optional.")
    });
    Ok(())
}

#[action]
async fn log_out_everyone(event: &Event, db: &Db, actor: &Actor) -> Result {
    let count = people::log_out_everyone(db, actor).await?;
    event.notify(t!("Sessions ended: {count}."));
    Ok(())
}

pub fn view(data: Data<Choices>, parent: Data<Viewer>) -> impl IntoView {
    view! {
        <Heading text=t!("Settings") />
        <Panel title=t!("Company") about=t!("The name is in the header and in each page's title.")>
            <Form action=BRAND class="stack">
                <FormMessage />
                <Field name="name" label=t!("Company name") value=parent.map(|viewer| viewer.company.clone()) required=true />
                <Field
                    name="accent"
                    label=t!("Accent colour")
                    kind="color"
                    value=data.map(|choices| choices.accent.clone())
                    hint=t!("It is made darker or lighter wherever text would be hard to read.")
                />
                <Field
                    name="about"
                    label=t!("About text")
                    kind="textarea"
                    value=data.map(|choices| choices.about.clone())
                    hint=t!("Markdown. Left blank, the About page has a standard text.")
                />
                <Submit class="button">{t!("Save company")}</Submit>
            </Form>
        </Panel>
        <Panel title=t!("Logo") about=t!("JPEG, PNG, WebP or GIF, up to 20 MB. It is shown in the header, 32 pixels high.")>
            <Form action=SET_LOGO multipart=true class="stack">
                <FormMessage />
                <FileField name="logo" label=t!("New logo") accept=PICTURE_TYPES />
                <Submit class="button">{t!("Upload")}</Submit>
            </Form>
            <Show when=move || parent.get().logo.is_some()>
                <Form action=REMOVE_LOGO><Submit class="button quiet">{t!("Remove logo")}</Submit></Form>
            </Show>
        </Panel>
        <Questions terms=data.map(|choices| choices.terms.clone()) />
        <Panel
            title=t!("Chat")
            about=t!("With this on, customers cannot find or write to each other, or create rooms. They can write in a room that has one of the staff as an admin.")
        >
            <Form action=SAVE class="stack">
                <FormMessage />
                <Checkbox
                    name="staff_only"
                    label=t!("Customers can only write to the staff")
                    checked=data.map(|choices| choices.staff_only)
                />
                <Submit class="button">{t!("Save")}</Submit>
            </Form>
        </Panel>
        <Security needs_two_step=data.map(|choices| choices.needs_two_step) />
    }
}

#[component]
fn Security(needs_two_step: Signal<bool>) -> impl IntoView {
    view! {
        <Panel title=t!("Security") about=t!("Staff who lack two-step login, you too, are then led to set it up before anything else.")>
            <Form action=TWO_STEP class="stack">
                <FormMessage />
                <Checkbox name="needs_two_step" label=t!("Staff must use two-step login") checked=needs_two_step />
                <Submit class="button">{t!("Save security")}</Submit>
            </Form>
            <Confirm
                label=t!("Log everyone out")
                question=t!("Every session but this one will end, customers' too. API tokens go on working.")
                form=LOG_OUT_EVERYONE.form()
            >
                <Submit class="button danger">{t!("End all sessions")}</Submit>
            </Confirm>
        </Panel>
    }
}
