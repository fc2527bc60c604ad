//! The list in its cookie, and what the page's form does to it.

use kit::server::Cookie;
use model::{
    ProductId,
    inbox::{Quantity, QuoteItem, QuoteList},
};

use super::line::{Line, QUANTITY_OF};
use crate::prelude::*;

const LIFE: time::Duration = time::Duration::days(30);

/// Each line that a form shows, with `None` if it is to be taken out.
pub type Quantities = Vec<(ProductId, Option<Quantity>)>;

pub fn read(event: &Event) -> QuoteList {
    QuoteList::from_cookie(&event.cookie(QuoteList::COOKIE).unwrap_or_default())
}

/// The header counts the lines in the browser, so that cached pages stay the same for everyone.
pub fn write(event: &Event, list: &QuoteList) {
    if !list.lines().is_empty() {
        let cookie = Cookie::build((QuoteList::COOKIE, list.to_cookie()));
        event.set_cookie(cookie.http_only(false).max_age(LIFE));
    } else if event.cookie(QuoteList::COOKIE).is_some() {
        event.remove_cookie(QuoteList::COOKIE);
    }
}

/// What another tab has added since the form was shown stays as it is.
pub fn change(event: &Event, changes: impl IntoIterator<Item = (ProductId, Option<Quantity>)>) {
    let mut list = read(event);
    changes.into_iter().for_each(|(id, quantity)| list.set(id, quantity));
    write(event, &list);
}

pub async fn lines(db: &Db, actor: &Actor, list: &[(ProductId, Quantity)]) -> Result<Vec<Line>> {
    let ids = Vec::from_iter(list.iter().map(|(id, _)| id.0));
    let cards = catalogue::cards_of(db, actor, &ids).await?;
    let line = |&(id, quantity): &(ProductId, Quantity)| {
        let card = cards.iter().find(|(own, _)| *own == id).map(|(_, card)| card.clone());
        Line { id, quantity: quantity.get(), card }
    };
    Ok(list.iter().map(line).collect())
}

/// The ids in the fields called `name`.
pub fn named<'a>(form: &'a FormData, name: &'a str) -> impl Iterator<Item = ProductId> + 'a {
    form.values
        .iter()
        .filter(move |(field, _)| *field == name)
        .filter_map(|(_, id)| id.parse().ok())
}

pub fn quantities(form: &FormData) -> Result<Quantities> {
    let removed = named(form, "remove").next();
    let (mut quantities, mut errors) = (Vec::from_iter(removed.map(|id| (id, None))), Vec::new());
    for (field, typed) in form.values.iter() {
        let id = field.strip_prefix(QUANTITY_OF).and_then(|id| id.parse().ok());
        let Some(id) = id.filter(|&id| Some(id) != removed) else { continue };
        match Quantity::parse(typed) {
            Ok(quantity) => quantities.push((id, quantity)),
            Err(invalid) => errors.push((field, invalid.to_string())),
        }
    }
    if errors.is_empty() { Ok(quantities) } else { Err(Failure::new(422).fields(errors).into()) }
}

/// What is sent is what the customer saw, so a product that has gone since then stops it.
pub async fn items(db: &Db, actor: &Actor, typed: &Quantities) -> Result<Vec<QuoteItem>> {
    let wanted = Vec::from_iter(typed.iter().filter_map(|&(id, quantity)| Some((id, quantity?))));
    let (mut items, mut gone) = (Vec::new(), Vec::new());
    for Line { id, quantity, card } in lines(db, actor, &wanted).await? {
        match card {
            Some(card) => items.push(QuoteItem { number: card.number, quantity: quantity.into() }),
            None => gone.push((format!("{QUANTITY_OF}{id}"), t!("This is no longer available."))),
        }
    }
    let problem = match (gone.is_empty(), items.is_empty()) {
        (true, false) => return Ok(items),
        (true, true) => t!("The list has no products to send."),
        (false, _) => t!("A product is no longer available. Remove it, and send the list again."),
    };
    Err(Failure::new(422).message(problem).fields(gone).into())
}
