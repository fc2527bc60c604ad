//! Reading the catalogue.

use model::{
    Paged,
    catalogue::{Loosened, Product, ProductNumber},
};

use super::{
    Listing, MOST_CHOICES, NO_SUCH_PRODUCT, Outlook, Range, Shelf, category_tree,
    number_key::number_key,
    search::{self, Scope},
};
use crate::{Actor, Db, Error, Result, services::rules::Operation};

pub async fn get(db: &Db, actor: &Actor, shelf: Shelf, number: &ProductNumber) -> Result<Product> {
    get_within(db, &Outlook::of(db, actor, shelf, Operation::Get).await?, number).await
}

async fn get_within(db: &Db, outlook: &Outlook, number: &ProductNumber) -> Result<Product> {
    outlook.products(db, &[number_key(number.as_str())]).await?.pop().ok_or(NO_SUCH_PRODUCT)
}

/// The number that the product which once had `former` has now.
pub async fn current_number(
    db: &Db,
    actor: &Actor,
    shelf: Shelf,
    former: &ProductNumber,
) -> Result<ProductNumber> {
    number_within(db, &Range::of(actor, shelf, Operation::Get)?, former).await
}

async fn number_within(db: &Db, range: &Range, former: &ProductNumber) -> Result<ProductNumber> {
    let number = sqlx::query_scalar!(
        "select number from former_numbers join visible_products($1, $2) on id = product_id where former_numbers.number_key = $3",
        range.has_drafts(),
        range.buyers(),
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
    trace_within(db, &Outlook::of(db, actor, shelf, Operation::Get).await?, number).await
}

pub(crate) async fn trace_within(
    db: &Db,
    outlook: &Outlook,
    number: &ProductNumber,
) -> Result<Product> {
    match get_within(db, outlook, number).await {
        Err(Error::NotFound(_)) => {
            get_within(db, outlook, &number_within(db, &outlook.range, number).await?).await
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
    list_within(db, &Outlook::of(db, actor, shelf, Operation::List).await?, listing).await
}

pub(crate) async fn list_within(
    db: &Db,
    outlook: &Outlook,
    listing: Listing,
) -> Result<Paged<Product>> {
    Ok(products(db, outlook, listing, false).await?.0)
}

/// As [`list`], but it does without some words if all of them find nothing, and says how it read the search.
pub async fn find(
    db: &Db,
    actor: &Actor,
    shelf: Shelf,
    listing: Listing,
) -> Result<(Paged<Product>, Loosened)> {
    products(db, &Outlook::of(db, actor, shelf, Operation::List).await?, listing, true).await
}

async fn products(
    db: &Db,
    outlook: &Outlook,
    listing: Listing,
    drops_words: bool,
) -> Result<(Paged<Product>, Loosened)> {
    let scope = Scope { outlook, folds_variants: false, drops_words, counts_facets: false };
    let found = search::find(db, scope, listing).await?;
    let items = outlook.products(db, &found.keys).await?;
    Ok((Paged { items, next: found.next }, found.loosened))
}

/// The first 500 that products have, and those above them, each after its parent.
pub async fn categories(db: &Db, actor: &Actor, shelf: Shelf) -> Result<Vec<String>> {
    categories_within(db, &Range::of(actor, shelf, Operation::List)?).await
}

pub(super) async fn categories_within(db: &Db, range: &Range) -> Result<Vec<String>> {
    if range.has_drafts() {
        return read_categories(db, range).await;
    }
    let key = range.key(db, "categories").await?;
    Ok(db.memos().lists.get(db, &key, || read_categories(db, range)).await?.to_vec())
}

async fn read_categories(db: &Db, range: &Range) -> Result<Vec<String>> {
    // It leaps through the index from one category to the next, and so reads no more rows than it gives.
    let categories = sqlx::query_scalar!(
        r#"with recursive found (category) as (
               select ''::text collate "C"
               union all
               select (select own.category from current_products own
                       where own.category > found.category
                         and ($1 or (is_published and exists (select from offered_products($3) where id = own.id offset 0)))
                       order by own.category limit 1)
               from found where found.category is not null
           )
           select category as "category!" from found where category <> '' limit $2"#,
        range.has_drafts(),
        MOST_CHOICES,
        range.buyers(),
    );
    let mut connection = db.pool.acquire().await?;
    let paths = categories.fetch_all(&mut *connection).await?;
    category_tree::in_order(&mut connection, &paths).await
}
