use crate::prelude::*;

/// A link and not a form, so that it survives logging in or signing up on the way. The conversation is in
/// nobody's inbox until something is written in it.
#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result {
    let number = event
        .query("product")
        .and_then(|number| number.parse().ok())
        .ok_or_else(kit::Error::not_found)?;
    let conversation = chat::ask_about(db, actor, &number).await?.value;
    redirect(href!("/chat/[conversation]", conversation.id).query("product", number))
}
