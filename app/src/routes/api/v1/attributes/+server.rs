use model::{Paged, catalogue::Attribute};

use crate::prelude::*;

/// The attributes, in their order.
#[utoipa::path(get, path = "/attributes", responses((status = 200, body = Paged<Attribute>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<Attribute>>> {
    Ok(Json(Paged { items: catalogue::attributes::list(db, actor).await?, next: None }))
}
