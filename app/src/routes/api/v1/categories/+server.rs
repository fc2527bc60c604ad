use model::{Paged, catalogue::CategoryDetails as Category};

use crate::prelude::*;

/// The first 500 categories that products have, and those above them, each after its parent.
#[utoipa::path(get, path = "/categories", responses((status = 200, body = Paged<Category>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<Category>>> {
    let items = catalogue::sections::described(db, actor, catalogue::Shelf::Visible).await?;
    Ok(Json(Paged { items, next: None }))
}
