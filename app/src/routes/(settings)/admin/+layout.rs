use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Office {
    has_overview: bool,
    /// The address and name of each part that the actor may open.
    parts: Vec<(String, String)>,
    /// What is wrong, and the last error as it was stored.
    mail_trouble: Option<(String, Option<String>)>,
}

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(super::parts::first(actor).map(drop)?)
}

#[load]
async fn load(db: &Db, actor: &Actor, services: &Services) -> Result<Office> {
    let has_overview = actor.may(Operation::Get, Resource::Settings);
    let parts = crate::areas::open_to(actor, super::parts::all())
        .map(|(href, name)| (href.into(), name.to_owned()))
        .collect();
    let mail_trouble = if !actor.may(Operation::Get, Resource::Outbox) {
        None
    } else if services.has_smtp {
        let backlog = server::mail::backlog(db, actor).await?;
        backlog.last_error.map(|cause| {
            (t!("Emails waiting to be tried again: {count}.", count = backlog.count), Some(cause))
        })
    } else {
        let trouble = t!(
            "Email is written to the server's log and not sent, because SHOWROOM_SMTP_URL is not set."
        );
        Some((trouble.to_owned(), None))
    };
    Ok(Office { has_overview, parts, mail_trouble })
}

pub fn view(data: Data<Office>, children: Children) -> impl IntoView {
    let tabs = move || section_links(&data.get().parts);
    let callout = |(trouble, cause): (String, Option<String>)| {
        let cause = cause.map(|cause| {
            view! { " " {rich!("The cause: {cause}", cause = view! { <span lang="en" dir="auto">{cause}</span> })} }
        });
        view! { <p class="callout">{trouble} {cause}</p> }
    };
    view! {
        <div class="settings">
            <nav class="tabs" aria-label=t!("Admin")>
                <Show when=move || data.get().has_overview><NavLink href=href!("/admin")>{t!("Overview")}</NavLink></Show>
                {tabs}
            </nav>
            {move || data.get().mail_trouble.clone().map(callout)}
            {children()}
        </div>
    }
}
