use catalogue::missed_searches::{self, Dismissed};
use model::{Paged, catalogue::MissedSearch};

use crate::prelude::*;

#[derive(Deserialize, ToSchema)]
pub struct MissedSearchForm {
    /// As it was typed.
    #[serde(default)]
    search: String,
}

#[derive(Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct DismissQuery {
    /// The search to dismiss.
    search: Option<String>,
    /// In place of `search`, dismisses every one.
    all: Option<bool>,
}

/// The 200 commonest searches that found nothing, of those made in the last 90 days.
#[utoipa::path(get, path = "/missed-searches", responses((status = 200, body = Paged<MissedSearch>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<MissedSearch>>> {
    Ok(Json(Paged { items: missed_searches::list(db, actor).await?, next: None }))
}

/// Counts a search that found nothing.
///
/// The answer is the same for one that is not counted: it finds something, is an editor's, has over 200 characters, or
/// holds an email address or a phone number.
#[utoipa::path(post, path = "/missed-searches", request_body = MissedSearchForm, responses((status = 200, body = Object)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    json: MissedSearchForm,
) -> Result<Json<serde_json::Value>> {
    missed_searches::count(db, actor, &json.search).await?;
    Ok(Json(serde_json::json!({})))
}

/// Takes a search off that list, or all of them.
#[utoipa::path(delete, path = "/missed-searches", params(DismissQuery), responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor, query: DismissQuery) -> Result<StatusCode> {
    let which = match (query.search.as_deref(), query.all) {
        (None, Some(true)) => Dismissed::All,
        (search, _) => Dismissed::One(search.unwrap_or_default()),
    };
    missed_searches::dismiss(db, actor, which).await?;
    Ok(StatusCode::NO_CONTENT)
}
