//! The products that are limited to an organisation.

use locale::t;
use model::{
    Limit, OrganisationId, Paged,
    catalogue::{Product, ProductForm, ProductNumber},
};

use super::register::get;
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
    subjects::catalogue::{self, Outlook, Shelf, number_key},
};

/// By number, drafts included for those who see them.
pub async fn list(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Product>> {
    get(db, actor, id).await?;
    actor.require(Operation::Get, Resource::Organisation)?;
    let outlook = Outlook::of(db, actor, Shelf::Visible, Operation::List).await?;
    let rows = sqlx::query!(
        r#"select number as "number!", number_key as "key!" from visible_products($1, $2)
           where limited_to @> array[$3::uuid] and limited_to is not null and number_key > $4 order by number_key limit $5"#,
        outlook.range.has_drafts(),
        outlook.range.buyers(),
        id.0,
        number_key(after.unwrap_or_default()),
        limit.with_lookahead(),
    );
    let keys = Paged::of(rows.fetch_all(&db.pool).await?, limit, |last| last.number.clone())
        .map(|row| row.key);
    let products = outlook.products(db, &keys.items).await?;
    Ok(keys.with_items(products))
}

/// Limits a product to one more organisation.
pub async fn add(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    id: OrganisationId,
) -> Result<Product> {
    let product = catalogue::get(db, actor, Shelf::Visible, number).await?;
    set(db, actor, number, product.version, product.organisations.into_iter().chain([id])).await
}

/// The last one is refused, so that nobody makes a product public by tidying its list.
pub async fn remove(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    id: OrganisationId,
) -> Result<Product> {
    let product = catalogue::get(db, actor, Shelf::Visible, number).await?;
    if product.organisations == [id] {
        return Err(Error::Refused(t!("Without it, everyone would see the product. Add another first, or show it to everyone.").to_owned()));
    }
    set(
        db,
        actor,
        number,
        product.version,
        product.organisations.into_iter().filter(|&other| other != id),
    )
    .await
}

async fn set(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    version: i32,
    ids: impl Iterator<Item = OrganisationId>,
) -> Result<Product> {
    let organisations = Some(ids.map(|id| format!("{id},")).collect());
    catalogue::update(
        db,
        actor,
        number,
        ProductForm { organisations, version: Some(version.to_string()), ..ProductForm::default() },
    )
    .await
}
