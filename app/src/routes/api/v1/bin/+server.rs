use model::{Paged, catalogue::BinnedProduct};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// The deleted products, the most recent first.
#[utoipa::path(get, path = "/bin", params(PageQuery), responses((status = 200, body = Paged<BinnedProduct>)))]
pub async fn get(db: &Db, actor: &Actor, query: PageQuery) -> Result<Json<Paged<BinnedProduct>>> {
    Ok(Json(catalogue::bin::list(db, actor, query.after.as_deref(), query.limit()?).await?))
}

/// Deletes everything in the bin for good.
#[utoipa::path(delete, path = "/bin", responses((status = 204)))]
pub async fn delete(db: &Db, actor: &Actor) -> Result<StatusCode> {
    catalogue::bin::empty(db, actor).await?;
    Ok(StatusCode::NO_CONTENT)
}
