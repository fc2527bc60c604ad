//! A quote list that is still being made. The caller keeps it, and nothing is stored until it is sent.

use locale::t;
use model::{
    FieldErrors,
    catalogue::ProductNumber,
    inbox::{Quantity, QuoteList},
};

use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
    subjects::{
        brand,
        catalogue::{self, Shelf},
    },
};

pub async fn is_offered(db: &Db, actor: &Actor) -> Result<bool> {
    Ok(brand::get(db, actor).await?.takes_questions
        && catalogue::policy(db, actor).await?.has_quote_list)
}

pub(super) async fn require_offered(db: &Db, actor: &Actor) -> Result {
    let refusal = || Error::Refused(t!("We are not taking quote lists here.").to_owned());
    is_offered(db, actor).await?.then_some(()).ok_or_else(refusal)
}

/// Adds to what the list has of that product already, and gives the product's name.
pub async fn add(
    db: &Db,
    actor: &Actor,
    list: &mut QuoteList,
    number: &str,
    quantity: &str,
) -> Result<String> {
    actor.require(Operation::Get, Resource::PublishedProduct)?;
    require_offered(db, actor).await?;
    let mut errors = FieldErrors::default();
    let number = errors.check("number", number.parse::<ProductNumber>());
    let quantity = Quantity::parse(quantity).and_then(|some| some.map_or(Quantity::new(0), Ok));
    let quantity = errors.check("quantity", quantity);
    let (number, quantity) = errors.finish(|| number.zip(quantity))?;
    let product = match catalogue::trace(db, actor, Shelf::Published, &number).await {
        Err(Error::NotFound(_)) => {
            return Err(FieldErrors::one("number", t!("There is no such product.")).into());
        }
        found => found?,
    };
    let is_listed = list.lines().iter().any(|(id, _)| *id == product.id);
    let field = if is_listed { "quantity" } else { "number" };
    list.add(product.id, quantity).map_err(|invalid| invalid.at(field))?;
    Ok(product.in_language(locale::chosen()).name)
}
