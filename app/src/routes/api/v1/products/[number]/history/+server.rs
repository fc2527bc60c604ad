use model::{
    Paged,
    catalogue::{HistoryEntry, ProductNumber},
};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// Who changed what, the newest first.
#[utoipa::path(get, path = "/products/{number}/history", params(PageQuery), responses((status = 200, body = Paged<HistoryEntry>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
    query: PageQuery,
) -> Result<Json<Paged<HistoryEntry>>> {
    Ok(Json(catalogue::history(db, actor, &number, query.after.as_deref(), query.limit()?).await?))
}
