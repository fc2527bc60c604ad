use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Joining {
    provider: String,
    email: String,
}

#[load]
async fn load(services: &Services, session: &Session) -> Result<Joining> {
    let provider = services.provider.as_ref().ok_or_else(kit::Error::not_found)?;
    match provider.address_to_join(session).await? {
        Some(email) => Ok(Joining { provider: provider.name.clone(), email }),
        None => redirect(href!("/login")),
    }
}

#[action]
async fn default(
    event: &Event,
    db: &Db,
    services: &Services,
    session: &Session,
    client: &Client,
    form: FormData,
) -> Result {
    let provider = services.provider.as_ref().ok_or_else(kit::Error::not_found)?;
    let login = provider.join(db, session, client, form.text("password")).await?;
    crate::routes::auth::detour::after(&login, event.query("redirect").as_deref())
}

pub fn view(data: Data<Joining>) -> impl IntoView {
    let reason = move || {
        let Joining { provider, email } = &*data.get();
        t!(
            "{provider} has not verified that {email} is yours. Enter the password of that account here once, and \
             from then on {provider} will sign you in."
        )
    };
    view! {
        <Heading text=t!("Join your accounts") />
        <p class="muted">{reason}</p>
        <Form action=DEFAULT class="stack">
            <FormMessage />
            <Field name="password" label=t!("Password") kind="password" autocomplete="current-password" required=true />
            <Submit>{t!("Join and log in")}</Submit>
        </Form>
        <p class="card-footer"><a href=href!("/forgot-password")>{t!("Forgot your password?")}</a></p>
    }
}
