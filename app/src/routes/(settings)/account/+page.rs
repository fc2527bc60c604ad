use model::accounts::{EmailForm, Profile};

use crate::prelude::*;

pub const BODY_LIMIT: usize = LARGEST_UPLOAD;

#[action]
async fn rename(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    accounts::rename(db, actor, form.text("name")).await?;
    event.notify(t!("Your name is changed."));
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
    event.notify(t!("We have sent you a new link."));
    Ok(())
}

#[action]
async fn change_email(event: &Event, db: &Db, actor: &Actor, form: EmailForm) -> Result {
    let email = accounts::request_email_change(db, actor, form).await?;
    event.notify(t!("Open the link that we have sent to {email}."));
    Ok(())
}

pub fn view(parent: Data<Profile>) -> impl IntoView {
    view! {
        <Heading text=t!("Profile") />
        <Panel title=t!("Display name") about=t!("Others see this in the chat.")>
            <Form action=RENAME class="stack">
                <FormMessage />
                <Field
                    name="name"
                    label=t!("Name" as "of a person")
                    autocomplete="name"
                    value=parent.map(|profile| profile.name.clone())
                    required=true
                />
                <Submit class="button">{t!("Save name")}</Submit>
            </Form>
        </Panel>
        <PicturePanel profile=parent />
        <EmailPanel profile=parent />
    }
}

#[component]
fn PicturePanel(profile: Data<Profile>) -> impl IntoView {
    view! {
        <Panel title=t!("Profile picture") about=t!("JPEG, PNG, WebP or GIF, up to 20 MB.")>
            <div class="actions">
                {move || view! { <Avatar name=profile.get().name.clone() picture=profile.get().picture /> }}
                <Show when=move || profile.get().picture.is_some()>
                    <Form action=REMOVE_PICTURE><Submit class="button quiet">{t!("Remove picture")}</Submit></Form>
                </Show>
            </div>
            <Form action=SET_PICTURE multipart=true class="stack">
                <FormMessage />
                <FileField name="picture" label=t!("New picture") accept=PICTURE_TYPES />
                <Submit class="button">{t!("Upload")}</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn EmailPanel(profile: Data<Profile>) -> impl IntoView {
    view! {
        <Panel title=t!("Email address") about=t!("You log in with it. Other customers never see it.")>
            <div class="actions">
                <strong><bdi>{move || profile.get().email.clone()}</bdi></strong>
                <Show
                    when=move || !profile.get().is_verified
                    fallback=|| view! { <span class="badge success">{t!("Confirmed" as "of an email address")}</span> }
                >
                    <span class="badge">{t!("Not confirmed" as "of an email address")}</span>
                    <Form action=RESEND><FormMessage /><Submit class="button">{t!("Send the link again")}</Submit></Form>
                </Show>
            </div>
            <Form action=CHANGE_EMAIL validate=Validator::new(|form: EmailForm| form.parse()) class="stack">
                <FormMessage />
                <Field name="email" label=t!("New address") kind="email" autocomplete="email" required=true />
                <CurrentPasswordField has_password=profile.map(|profile| profile.has_password) id="current" />
                <Submit class="button">{t!("Change address")}</Submit>
            </Form>
        </Panel>
    }
}
