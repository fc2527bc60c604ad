use model::accounts::{EmailForm, Profile};

use crate::prelude::*;

pub const BODY_LIMIT: usize = LARGEST_UPLOAD;

#[action]
async fn rename(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    accounts::rename(db, actor, form.text("name")).await?;
    event.notify("Your name is changed.");
    Ok(())
}

#[action]
async fn set_picture(db: &Db, actor: &Actor, form: FormData) -> Result {
    let upload = form.file("picture").map(|file| file.bytes.clone()).unwrap_or_default();
    Ok(accounts::set_picture(db, actor, upload).await?)
}

#[action]
async fn remove_picture(db: &Db, actor: &Actor) -> Result {
    Ok(accounts::remove_picture(db, actor).await?)
}

#[action]
async fn resend(event: &Event, db: &Db, actor: &Actor) -> Result {
    accounts::resend_confirmation(db, actor).await?;
    event.notify("We have sent you a new link.");
    Ok(())
}

#[action]
async fn change_email(event: &Event, db: &Db, actor: &Actor, form: EmailForm) -> Result {
    let email = accounts::request_email_change(db, actor, form).await?;
    event.notify(format!("Open the link that we have sent to {email}."));
    Ok(())
}

pub fn view(parent: Data<Profile>) -> impl IntoView {
    view! {
        <Heading text="Profile" />
        <Panel title="Display name" about="Others see this in the chat.">
            <Form action=RENAME class="stack">
                <FormMessage />
                <Field name="name" label="Name" autocomplete="name" value=parent.map(|profile| profile.name.clone()) required=true />
                <Submit class="button">"Save name"</Submit>
            </Form>
        </Panel>
        <PicturePanel profile=parent />
        <EmailPanel profile=parent />
    }
}

#[component]
fn PicturePanel(profile: Data<Profile>) -> impl IntoView {
    view! {
        <Panel title="Profile picture" about="JPEG, PNG, WebP or GIF, up to 20 MB.">
            <div class="actions">
                {move || view! { <Avatar name=profile.get().name.clone() picture=profile.get().picture /> }}
                <Show when=move || profile.get().picture.is_some()>
                    <Form action=REMOVE_PICTURE><Submit class="button quiet">"Remove picture"</Submit></Form>
                </Show>
            </div>
            <Form action=SET_PICTURE multipart=true class="stack">
                <FormMessage />
                <FileField name="picture" label="New picture" accept=PICTURE_TYPES />
                <Submit class="button">"Upload"</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn EmailPanel(profile: Data<Profile>) -> impl IntoView {
    view! {
        <Panel title="Email address" about="You log in with it. Other customers never see it.">
            <div class="actions">
                <strong>{move || profile.get().email.clone()}</strong>
                <Show when=move || !profile.get().is_verified fallback=|| view! { <span class="badge success">"Confirmed"</span> }>
                    <span class="badge">"Not confirmed"</span>
                    <Form action=RESEND><FormMessage /><Submit class="button">"Send the link again"</Submit></Form>
                </Show>
            </div>
            <Form action=CHANGE_EMAIL validate=Validator::new(|form: EmailForm| form.parse()) class="stack">
                <FormMessage />
                <Field name="email" label="New address" kind="email" autocomplete="email" required=true />
                <CurrentPasswordField has_password=profile.map(|profile| profile.has_password) id="current" />
                <Submit class="button">"Change address"</Submit>
            </Form>
        </Panel>
    }
}
