use model::catalogue::ProductRules;

use crate::prelude::*;

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(actor.require(Operation::List, Resource::Product)?)
}

/// So that the browser checks a product by the same rules as the server.
#[load]
fn load(db: &Db) -> Result<ProductRules> {
    Ok(db.product_rules().clone())
}
