use inbox::Filter;
use model::{Paged, inbox::Question};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// The company's questions, the most recently active first. In a search, the most recently asked.
///
/// Their messages are read and answered at `/conversations/{id}/messages`.
#[utoipa::path(get, path = "/inbox", params(Filter, PageQuery), responses((status = 200, body = Paged<Question>)))]
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: PageQuery,
) -> Result<Json<Paged<Question>>> {
    Ok(Json(
        inbox::list(db, actor, &event.parse_query()?, query.after.as_deref(), query.limit()?)
            .await?,
    ))
}
