use model::{Paged, accounts::Person};

use crate::prelude::*;

/// Those who may answer questions.
#[utoipa::path(get, path = "/inbox/team", responses((status = 200, body = Paged<Person>)))]
pub async fn get(db: &Db, actor: &Actor) -> Result<Json<Paged<Person>>> {
    Ok(Json(Paged { items: inbox::colleagues(db, actor).await?, next: None }))
}
