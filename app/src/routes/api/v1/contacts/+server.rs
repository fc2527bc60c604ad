use model::{Paged, accounts::Person};

use crate::prelude::*;

/// Those who can be a product's contact.
#[utoipa::path(get, path = "/contacts", responses((status = 200, body = Paged<Person>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<Person>>> {
    Ok(Json(Paged { items: catalogue::contacts(db, actor).await?, next: None }))
}
