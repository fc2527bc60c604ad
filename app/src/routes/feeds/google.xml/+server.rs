use crate::{prelude::*, routes::feeds::answer};

pub async fn get(db: &Db, actor: &Actor, client: &Client, services: &Services) -> Result<Response> {
    server::limits::admit_to_api(db, actor, client)?;
    answer::with(catalogue::feed::Feed::Google, href!("/feeds/google.xml"), db, services).await
}
