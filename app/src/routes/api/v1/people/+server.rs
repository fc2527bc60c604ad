use model::{Paged, accounts::Person};

use crate::{prelude::*, routes::api::shapes::ListQuery};

pub async fn get(db: &Db, actor: &Actor, query: ListQuery) -> Result<Json<Paged<Person>>> {
    Ok(Json(chat::find_people(db, actor, &query.q, query.after.as_deref(), query.limit()?).await?))
}
