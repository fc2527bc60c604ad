use model::people::Role;

use crate::prelude::*;

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(actor.require(Operation::Update, Resource::Role)?)
}

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Vec<Role>> {
    Ok(people::roles(db, actor).await?)
}
