use crate::prelude::*;

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(actor.require(Operation::Update, Resource::Site)?)
}
