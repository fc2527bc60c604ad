use chat::Finding;
use model::{ConversationId, Paged};

use crate::{
    prelude::*,
    routes::api::shapes::{PageQuery, SearchQuery},
};

#[derive(Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Within {
    /// The one conversation to search.
    #[param(value_type = Option<String>, format = Uuid)]
    conversation: Option<ConversationId>,
}

/// Searches the caller's conversations, the newest message first.
#[utoipa::path(get, path = "/messages", params(SearchQuery, Within, PageQuery), responses((status = 200, body = Paged<Finding>)))]
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: PageQuery,
) -> Result<Json<Paged<Finding>>> {
    let (SearchQuery { q }, Within { conversation }) = (event.parse_query()?, event.parse_query()?);
    Ok(Json(
        chat::search(db, actor, &q, conversation, query.after.as_deref(), query.limit()?).await?,
    ))
}
