//! The lines of a quote list that has been sent as a question.

use std::collections::HashMap;

use locale::t;
use model::{
    ConversationId, FieldErrors, Invalid, ProductId, UserId,
    catalogue::{Card, ProductNumber},
    glimpse,
    inbox::{Quantity, Question, QuoteItem, QuoteLine, QuoteList, quote_message},
};
use uuid::Uuid;

use super::{list::one, quote_list};
use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::rules::{Operation, Resource},
    subjects::catalogue::{self, Outlook, Range, number_key},
};

/// In the customer's order. An ordinary question has none.
pub async fn items(db: &Db, actor: &Actor, id: ConversationId) -> Result<Vec<QuoteLine>> {
    actor.require(Operation::Get, Resource::Inbox)?;
    let mut tx = db.begin_as(actor).await?;
    let question = one(&mut tx, id).await?;
    let rows = sqlx::query!(
        "select product_id, number, name, quantity from quote_lines where question_id = $1 order by position",
        id.0
    );
    let rows = rows.fetch_all(&mut *tx).await?;
    tx.commit().await?;
    if rows.is_empty() {
        return Ok(Vec::new());
    }
    let ids = Vec::from_iter(rows.iter().map(|row| row.product_id));
    let cards = catalogue::cards_within(db, &outlook(db, actor, &question).await?, &ids).await?;
    let mut cards: HashMap<_, _> = cards.into_iter().map(|(id, card)| (id.0, card)).collect();
    let lines = rows.into_iter().map(|row| QuoteLine {
        number: row.number,
        name: row.name,
        quantity: row.quantity,
        product: cards.remove(&row.product_id),
    });
    Ok(lines.collect())
}

/// The card of the product that a question is about, as it is now.
pub async fn product_card(db: &Db, actor: &Actor, question: &Question) -> Result<Option<Card>> {
    actor.require(Operation::Get, Resource::Inbox)?;
    let Some(product) = &question.product else { return Ok(None) };
    catalogue::card_within(db, &outlook(db, actor, question).await?, &product.number).await
}

/// The team answers with the customer's prices before it.
async fn outlook(db: &Db, actor: &Actor, question: &Question) -> Result<Outlook> {
    let organisation = question.organisation.as_ref().map(|organisation| organisation.id);
    // A token may have the chat's scopes only, and is then told no more than the customer is.
    match organisation {
        _ if actor.may(Operation::Get, Resource::PublishedProduct) => {
            Ok(Outlook::of_staff(db, organisation))
        }
        Some(organisation) => Outlook::of_member(db, organisation).await,
        None => Outlook::of_customer(db, &Actor::Visitor).await,
    }
}

/// Those of a question that is about to exist: one for each product, and perhaps none.
#[derive(Default)]
pub(super) struct Lines {
    ids: Vec<Uuid>,
    lines: Vec<QuoteLine>,
}

impl Lines {
    /// A product is also found by a number that it no longer has.
    pub async fn find(db: &Db, actor: &Actor, items: &[QuoteItem]) -> Result<Self> {
        if items.is_empty() {
            return Ok(Self::default());
        }
        quote_list::require_offered(db, actor).await?;
        if items.len() > QuoteList::LONGEST {
            return Err(FieldErrors::one("items", t!("A quote list can have 100 products.")).into());
        }
        let keys = items.iter().map(|item| {
            let number =
                item.number.parse::<ProductNumber>().map_err(|cause| wrong(item, cause))?;
            Ok(number_key(number.as_str()))
        });
        let keys = keys.collect::<Result<Vec<_>>>()?;
        let range = Range::in_shop(actor);
        let found = sqlx::query!(
            r#"select own.id as "id?", own.number as "number?", coalesce(name_of_variant(name, variant_of), name) as "name?"
               from unnest($1::bytea[]) with ordinality as wanted (key, place) left join lateral (
                   select id, number, name, variant_of from offered_products($2) where number_key = key
                   union all
                   select id, number, name, variant_of from offered_products($2)
                   where id = (select product_id from former_numbers where former_numbers.number_key = key)
                   limit 1
               ) own on true order by place"#,
            &keys,
            range.buyers(),
        );
        let found = found.fetch_all(&db.pool).await?;

        let (mut list, mut names, mut unknown) = (QuoteList::default(), HashMap::new(), Vec::new());
        for (item, row) in items.iter().zip(found) {
            let Some((id, named)) = row.id.zip(row.number.zip(row.name)) else {
                unknown.push(format!("“{}”", glimpse(&item.number)));
                continue;
            };
            Quantity::new(item.quantity)
                .and_then(|quantity| list.add(ProductId(id), quantity))
                .map_err(|cause| wrong(item, cause))?;
            names.insert(id, named);
        }
        if !unknown.is_empty() {
            let message = t!("There is no such product: {numbers}.", numbers = unknown.join(", "));
            return Err(FieldErrors::one("items", message).into());
        }
        let lines = list.lines().iter().filter_map(|(id, quantity)| {
            let (number, name) = names.remove(&id.0)?;
            Some((id.0, QuoteLine { number, name, quantity: quantity.get(), product: None }))
        });
        let (ids, lines) = lines.unzip();
        Ok(Self { ids, lines })
    }

    /// The question's first message.
    pub fn message(&self, note: &str) -> Result<String> {
        if self.lines.is_empty() {
            return Ok(note.to_owned());
        }
        Ok(quote_message(note, &self.lines).map_err(|invalid| invalid.at("body"))?)
    }

    /// So that a retry is the same message, even if a product has been renamed since. Says whether there was a first try.
    pub async fn name_as_first_sent(
        &mut self,
        tx: &mut Tx,
        customer: UserId,
        client_id: Uuid,
    ) -> Result<bool> {
        if self.lines.is_empty() {
            return Ok(false);
        }
        let sent = sqlx::query!(
            "select product_id, number, name from quote_lines
             where question_id in (select id from questions where customer_id = $1 and client_id = $2)",
            customer.0,
            client_id,
        );
        let sent = sent.fetch_all(&mut **tx).await?;
        for (id, line) in self.ids.iter().zip(&mut self.lines) {
            if let Some(first) = sent.iter().find(|first| first.product_id == *id) {
                (line.number, line.name) = (first.number.clone(), first.name.clone());
            }
        }
        Ok(!sent.is_empty())
    }

    /// `tx` must be the system's.
    pub async fn store(&self, tx: &mut Tx, question: ConversationId) -> Result {
        if self.lines.is_empty() {
            return Ok(());
        }
        sqlx::query!(
            "insert into quote_lines (question_id, product_id, number, name, quantity, position)
             select $1, * from unnest($2::uuid[], $3::text[], $4::text[], $5::integer[]) with ordinality",
            question.0,
            &self.ids,
            &Vec::from_iter(self.lines.iter().map(|line| line.number.clone())),
            &Vec::from_iter(self.lines.iter().map(|line| line.name.clone())),
            &Vec::from_iter(self.lines.iter().map(|line| line.quantity)),
        )
        .execute(&mut **tx)
        .await?;
        Ok(())
    }
}

fn wrong(item: &QuoteItem, cause: Invalid) -> FieldErrors {
    FieldErrors::one("items", t!("“{number}”: {cause}", number = glimpse(&item.number)))
}
