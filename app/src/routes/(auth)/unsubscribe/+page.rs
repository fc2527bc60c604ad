use crate::prelude::*;

/// It replies, and so does not redirect, as RFC 8058 asks for a mail program's one click. The reply says whether the key
/// is an account's.
#[action]
async fn default(event: &Event, db: &Db) -> Result<bool> {
    let key = event.query("key").unwrap_or_default();
    let is_for_question = inbox::stop_emails(db, &key).await?;
    if !is_for_question {
        chat::notify::email::unsubscribe(db, &key).await?;
    }
    Ok(!is_for_question)
}

pub fn view() -> impl IntoView {
    let (form, reply) = DEFAULT.form_with_reply();
    let question = move || view! { <Form action=form class="stack"><FormMessage /><Submit>{t!("Stop these emails")}</Submit></Form> };
    view! {
        <Heading text=t!("Emails about unread messages") />
        <Show when=move || reply.get().is_some() fallback=question>
            <p>
                {t!("You will get no more.")} " "
                {move || reply.get().map(|is_accounts| match is_accounts {
                    true => rich!(
                        "You can turn them on again under {notifications}.",
                        notifications = view! { <a href=href!("/account/chat")>{t!("Notifications")}</a> }
                    ).into_any(),
                    false => t!("Answers to that question are still on the site.").into_any(),
                })}
            </p>
        </Show>
    }
}
