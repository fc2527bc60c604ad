use model::{Paged, chat::Conversation, inbox::AskForm};

use crate::{
    prelude::*,
    routes::api::shapes::{PageQuery, created},
};

/// The questions that the caller has asked, the most recently active first.
#[utoipa::path(get, path = "/questions", params(PageQuery), responses((status = 200, body = Paged<Conversation>)))]
pub async fn get(db: &Db, actor: &Actor, query: PageQuery) -> Result<Json<Paged<Conversation>>> {
    Ok(Json(inbox::own::list(db, actor, query.after.as_deref(), query.limit()?).await?))
}

/// Asks the company a question.
///
/// With no session it sets a guest's cookie, which opens that guest's questions and nothing else.
#[utoipa::path(post, path = "/questions", request_body = AskForm, responses((status = 201, body = Conversation), (status = 200, body = Conversation)))]
pub async fn post(
    event: &Event,
    db: &Db,
    actor: &Actor,
    client: &Client,
    json: AskForm,
) -> Result<(StatusCode, Json<Conversation>)> {
    let asked = inbox::ask(db, actor, client, &json).await?;
    remember_guest(event, asked.secret)?;
    Ok(created(asked.conversation))
}
