use model::Paged;

use crate::prelude::*;

#[derive(Serialize, ToSchema)]
pub struct Category {
    pub name: String,
}

/// The first 500 categories that products have, and those above them, each after its parent.
#[utoipa::path(get, path = "/categories", responses((status = 200, body = Paged<Category>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<Category>>> {
    let items = catalogue::categories(db, actor, catalogue::Shelf::Visible).await?;
    Ok(Json(Paged { items, next: None }.map(|name| Category { name })))
}
