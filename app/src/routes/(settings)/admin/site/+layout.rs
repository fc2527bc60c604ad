use crate::prelude::*;

pub const BODY_LIMIT: usize = LARGEST_UPLOAD;

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(actor.require(Operation::Update, Resource::Site)?)
}
