//! Reading the catalogue.

use model::{
    Paged,
    catalogue::{Loosened, Product, ProductNumber},
};

use super::{
    Listing, MOST_CHOICES, NO_SUCH_PRODUCT, Shelf, category_tree, disclosure,
    number_key::number_key,
    row,
    search::{self, Scope},
};
use crate::{Actor, Db, Result, services::rules::Operation};

pub async fn get(db: &Db, actor: &Actor, shelf: Shelf, number: &ProductNumber) -> Result<Product> {
    let with_drafts = shelf.has_drafts_for(actor, Operation::Get)?;
    let product =
        row::find(db, &db.pool, with_drafts, number.as_str()).await?.ok_or(NO_SUCH_PRODUCT)?;
    Ok(disclosure(db, actor).await?.product(product))
}

/// The number that the product which once had `former` has now.
pub async fn current_number(
    db: &Db,
    actor: &Actor,
    shelf: Shelf,
    former: &ProductNumber,
) -> Result<ProductNumber> {
    let number = sqlx::query_scalar!(
        "select number from former_numbers join visible_products($1) on id = product_id where former_numbers.number_key = $2",
        shelf.has_drafts_for(actor, Operation::Get)?,
        number_key(former.as_str()),
    );
    number
        .fetch_optional(&db.pool)
        .await?
        .flatten()
        .and_then(|number| number.parse().ok())
        .ok_or(NO_SUCH_PRODUCT)
}

/// As [`get`], also by a number that the product no longer has.
pub async fn trace(
    db: &Db,
    actor: &Actor,
    shelf: Shelf,
    number: &ProductNumber,
) -> Result<Product> {
    match get(db, actor, shelf, number).await {
        Err(crate::Error::NotFound(_)) => {
            get(db, actor, shelf, &current_number(db, actor, shelf, number).await?).await
        }
        found => found,
    }
}

/// Whole products, variants among them.
pub async fn list(
    db: &Db,
    actor: &Actor,
    shelf: Shelf,
    listing: Listing,
) -> Result<Paged<Product>> {
    Ok(products(db, actor, shelf, listing, false).await?.0)
}

/// As [`list`], but it does without some words if all of them find nothing, and says how it read the search.
pub async fn find(
    db: &Db,
    actor: &Actor,
    shelf: Shelf,
    listing: Listing,
) -> Result<(Paged<Product>, Loosened)> {
    products(db, actor, shelf, listing, true).await
}

async fn products(
    db: &Db,
    actor: &Actor,
    shelf: Shelf,
    listing: Listing,
    drops_words: bool,
) -> Result<(Paged<Product>, Loosened)> {
    let (with_drafts, told) =
        (shelf.has_drafts_for(actor, Operation::List)?, disclosure(db, actor).await?);
    let scope =
        Scope { with_drafts, told, folds_variants: false, drops_words, counts_facets: false };
    let found = search::find(db, scope, listing).await?;
    let items = row::find_all(db, &db.pool, with_drafts, &found.keys).await?;
    Ok((Paged { items, next: found.next }.map(|product| told.product(product)), found.loosened))
}

/// The first 500 that products have, and those above them, each after its parent.
pub async fn categories(db: &Db, actor: &Actor, shelf: Shelf) -> Result<Vec<String>> {
    if shelf.has_drafts_for(actor, Operation::List)? {
        return read_categories(db, true).await;
    }
    Ok(db.memos().lists.get(db, "categories", read_categories(db, false)).await?.to_vec())
}

async fn read_categories(db: &Db, with_drafts: bool) -> Result<Vec<String>> {
    // It leaps through the index from one category to the next, and so reads no more rows than it gives.
    let categories = sqlx::query_scalar!(
        r#"with recursive found (category) as (
               select ''::text collate "C"
               union all
               select (select own.category from current_products own
                       where own.category > found.category
                         and ($1 or (is_published and exists (select from published_products where id = own.id offset 0)))
                       order by own.category limit 1)
               from found where found.category is not null
           )
           select category as "category!" from found where category <> '' limit $2"#,
        with_drafts,
        MOST_CHOICES,
    );
    let mut connection = db.pool.acquire().await?;
    let paths = categories.fetch_all(&mut *connection).await?;
    category_tree::in_order(&mut connection, &paths).await
}
