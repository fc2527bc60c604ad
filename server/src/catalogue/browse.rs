//! Reading the catalogue.

use model::{
    Limit, Paged, SearchText,
    catalogue::{Product, ProductNumber},
};

use super::{number_key::number_key, row::ProductRow};
use crate::{
    Actor, Db, Error, Result, fold,
    rules::{Operation, Resource},
};

/// Which products to look among.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shelf {
    /// What every visitor sees, whoever asks.
    Published,
    /// Drafts too, for an actor who may see them.
    Visible,
}

/// Which page of which products.
#[derive(Default)]
pub struct Listing {
    /// Words that each product must hold somewhere in its number, name or details.
    pub search: String,
    pub after: Option<String>,
    pub limit: Limit,
}

pub async fn get(db: &Db, actor: &Actor, shelf: Shelf, number: &ProductNumber) -> Result<Product> {
    let with_drafts = sees_drafts(actor, Operation::Get, shelf)?;
    find(db, with_drafts, &number_key(number.as_str())).await?.ok_or(Error::NotFound("product"))
}

/// In the natural order of their numbers, except that one whose number is the search comes first.
pub async fn list(
    db: &Db,
    actor: &Actor,
    shelf: Shelf,
    listing: Listing,
) -> Result<Paged<Product>> {
    let with_drafts = sees_drafts(actor, Operation::List, shelf)?;
    let search = listing.search.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?;
    let exact_key = number_key(search.as_str());
    let after = listing.after.as_deref().filter(|after| !after.is_empty()).map(number_key);
    let mut products = Vec::new();
    if after.is_none() && !search.as_str().is_empty() {
        products.extend(find(db, with_drafts, &exact_key).await?);
    }
    let rows = sqlx::query_as!(
        ProductRow,
        r#"select id as "id!", number as "number!", name as "name!", details as "details!", price, stock,
                  is_published as "is_published!", version as "version!"
           from visible_products($1)
           where number_key > $2 and number_key <> $3 and search_text like all ($4)
           order by number_key
           limit $5"#,
        with_drafts,
        after.filter(|after| *after != exact_key).unwrap_or_default(),
        exact_key,
        &fold::patterns(&search),
        listing.limit.with_lookahead(),
    )
    .fetch_all(&db.pool)
    .await?;
    products.extend(rows.into_iter().map(|row| row.into_product(db)));
    Ok(Paged::of(products, listing.limit, |last| last.number.clone()))
}

fn sees_drafts(actor: &Actor, operation: Operation, shelf: Shelf) -> Result<bool> {
    actor.require(operation, Resource::PublishedProduct)?;
    Ok(shelf == Shelf::Visible && actor.may(operation, Resource::Product))
}

async fn find(db: &Db, with_drafts: bool, key: &[u8]) -> Result<Option<Product>> {
    let row = sqlx::query_as!(
        ProductRow,
        r#"select id as "id!", number as "number!", name as "name!", details as "details!", price, stock,
                  is_published as "is_published!", version as "version!"
           from visible_products($1) where number_key = $2"#,
        with_drafts,
        key,
    )
    .fetch_optional(&db.pool)
    .await?;
    Ok(row.map(|row| row.into_product(db)))
}
