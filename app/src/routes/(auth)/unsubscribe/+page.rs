use crate::prelude::*;

/// It replies, and so does not redirect, as RFC 8058 asks for a mail program's one click.
#[action]
async fn default(event: &Event, db: &Db) -> Result<bool> {
    chat::notify::email::unsubscribe(db, &event.query("key").unwrap_or_default()).await?;
    Ok(true)
}

pub fn view() -> impl IntoView {
    let (form, reply) = DEFAULT.form_with_reply();
    let question = move || view! { <Form action=form class="stack"><FormMessage /><Submit>"Stop these emails"</Submit></Form> };
    view! {
        <Heading text="Emails about unread messages" />
        <Show when=move || reply.get().is_some() fallback=question>
            <p>"You will get no more. You can turn them on again under " <a href=href!("/account/chat")>"Notifications"</a> "."</p>
        </Show>
    }
}
