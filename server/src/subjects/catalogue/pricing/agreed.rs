//! The price that has been agreed with an organisation for one product.

use locale::t;
use model::{
    Invalid, Limit, OrganisationId, Paged,
    audit::Action,
    catalogue::{Price, ProductNumber},
    organisations::{AgreedPrice, AgreedPriceForm},
};

use super::{hold_organisation, require_organisation};
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
    subjects::catalogue::{edit::Edit, number_key},
};

/// In the order of the products' numbers, drafts included.
pub async fn list(
    db: &Db,
    actor: &Actor,
    organisation: OrganisationId,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<AgreedPrice>> {
    actor.require(Operation::List, Resource::AgreedPrice)?;
    require_organisation(db, organisation).await?;
    let rows = sqlx::query!(
        "select number, name, agreed.price, products.price as list_price
         from agreed_prices agreed join products on id = product_id
         where organisation_id = $1 and deleted_at is null and number_key > $2 order by number_key limit $3",
        organisation.0,
        number_key(after.unwrap_or_default()),
        limit.with_lookahead(),
    );
    let currency = &db.product_rules().currency;
    let page = Paged::of(rows.fetch_all(&db.pool).await?, limit, |last| last.number.clone());
    Ok(page.map(|row| AgreedPrice {
        number: row.number,
        name: row.name,
        price: Price::stored(row.price, currency),
        list_price: row.list_price.map(|amount| Price::stored(amount, currency)),
        currency: currency.code.clone(),
    }))
}

pub async fn set(
    db: &Db,
    actor: &Actor,
    organisation: OrganisationId,
    number: &ProductNumber,
    form: &AgreedPriceForm,
) -> Result<AgreedPrice> {
    actor.require(Operation::Update, Resource::AgreedPrice)?;
    let mut edit = Edit::begin(db, actor).await?;
    let name = hold_organisation(&mut edit, organisation).await?;
    let product = edit.product(number).await?;
    let price = Price::parse(&form.price, &db.product_rules().currency)
        .and_then(|price| price.ok_or_else(|| Invalid::new(t!("Enter a price."))))
        .map_err(|invalid| invalid.at("price"))?;
    let written = sqlx::query!(
        "insert into agreed_prices as own values ($1, $2, $3)
         on conflict (organisation_id, product_id) do update set price = $3 where own.price <> $3",
        organisation.0,
        product.id.0,
        price.amount(),
    );
    if written.execute(&mut *edit.tx).await?.rows_affected() > 0 {
        edit.audit(Action::PricesAgreed, &name, &format!("{} at {price}", product.number)).await?;
        edit.commit().await?;
    }
    let (number, name, currency) = (product.number, product.name, product.currency);
    Ok(AgreedPrice { number, name, price, list_price: product.price, currency })
}

pub async fn remove(
    db: &Db,
    actor: &Actor,
    organisation: OrganisationId,
    number: &ProductNumber,
) -> Result {
    actor.require(Operation::Update, Resource::AgreedPrice)?;
    let mut edit = Edit::begin(db, actor).await?;
    let name = hold_organisation(&mut edit, organisation).await?;
    let product = edit.product(number).await?;
    let removed = sqlx::query_scalar!(
        "delete from agreed_prices where organisation_id = $1 and product_id = $2 returning price",
        organisation.0,
        product.id.0,
    );
    let was =
        removed.fetch_optional(&mut *edit.tx).await?.ok_or(Error::NotFound("agreed price"))?;
    let was = Price::stored(was, &db.product_rules().currency);
    edit.audit(Action::PricesAgreed, &name, &format!("{} no longer at {was}", product.number))
        .await?;
    edit.commit().await
}
