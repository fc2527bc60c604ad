use crate::prelude::*;

#[load]
fn load(actor: &Actor) -> Result {
    redirect(super::parts::first(actor)?)
}
