use catalogue::BulkForm;

use crate::prelude::*;

#[derive(Serialize, ToSchema)]
pub struct BulkResult {
    count: usize,
}

/// Makes one change to up to 200 products: to all of them, or to none.
#[utoipa::path(post, path = "/bulk", request_body = BulkForm, responses((status = 200, body = BulkResult)))]
pub async fn post(db: &Db, actor: &Actor, json: BulkForm) -> Result<Json<BulkResult>> {
    Ok(Json(BulkResult { count: catalogue::change_many(db, actor, json).await? }))
}
