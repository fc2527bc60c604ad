//! Changing the catalogue.

use model::audit::Action;
use model::catalogue::{NewProduct, Price, Product, ProductForm, ProductNumber, Status};
use uuid::Uuid;

use super::{
    number_key::number_key,
    row::{ProductRow, search_text},
};
use crate::{
    Actor, Db, Error, Result, audit,
    db::Tx,
    error::OnConstraint,
    rules::{Operation, Resource},
};

pub async fn create(db: &Db, actor: &Actor, form: ProductForm) -> Result<Product> {
    actor.require(Operation::Create, Resource::Product)?;
    let new = form.parse_new(db.product_rules())?;
    if new.status == Status::Published {
        actor.require(Operation::Create, Resource::Publication)?;
    }
    let mut tx = db.begin_change(actor).await?;
    let product = insert(db, &mut tx, actor, new).await?;
    tx.commit().await?;
    Ok(product)
}

/// Changes the fields that the form names. If it names a version, that must be the current one.
pub async fn update(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    form: ProductForm,
) -> Result<Product> {
    actor.require(Operation::Update, Resource::Product)?;
    let mut tx = db.begin_change(actor).await?;
    let current = lock(db, &mut tx, number).await?;
    let changes = form.parse_changes(db.product_rules(), Some(&current.number))?;
    if changes.version.is_some_and(|edited| edited != current.version) {
        return Err(Error::StaleProduct(Box::new(current)));
    }
    let mut product = changes.applied_to(&current);
    if product == current {
        return Ok(current);
    }
    if product.status != current.status {
        actor.require(Operation::Update, Resource::Publication)?;
    }
    product.version += 1;
    save(&mut tx, &product).await?;
    audit::record(
        &mut tx,
        actor,
        Action::ProductChanged,
        &product.number,
        &differences(&current, &product),
    )
    .await?;
    tx.commit().await?;
    Ok(product)
}

pub async fn delete(db: &Db, actor: &Actor, number: &ProductNumber) -> Result<Product> {
    actor.require(Operation::Delete, Resource::Product)?;
    let mut tx = db.begin_change(actor).await?;
    let product = lock(db, &mut tx, number).await?;
    sqlx::query!("delete from products where id = $1", product.id.0).execute(&mut *tx).await?;
    audit::record(&mut tx, actor, Action::ProductDeleted, &product.number, &product.name).await?;
    tx.commit().await?;
    Ok(product)
}

pub(super) async fn insert(
    db: &Db,
    tx: &mut Tx,
    actor: &Actor,
    new: NewProduct,
) -> Result<Product> {
    let product = Product {
        id: Uuid::now_v7().into(),
        number: new.number.to_string(),
        name: new.name.to_string(),
        details: new.details.to_string(),
        price: new.price,
        currency: db.product_rules().currency.code.clone(),
        stock: new.stock,
        status: new.status,
        version: 1,
    };
    save(tx, &product).await?;
    audit::record(tx, actor, Action::ProductCreated, &product.number, &product.name).await?;
    Ok(product)
}

async fn save(tx: &mut Tx, product: &Product) -> Result {
    sqlx::query!(
        "insert into products (id, number, number_key, name, details, price, stock, is_published, search_text, version)
         values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)
         on conflict (id) do update
         set number = $2, number_key = $3, name = $4, details = $5, price = $6, stock = $7,
             is_published = $8, search_text = $9, version = $10, updated_at = now()",
        product.id.0,
        product.number,
        number_key(&product.number),
        product.name,
        product.details,
        product.price.map(Price::amount),
        product.stock.map(|stock| stock.0),
        product.status == Status::Published,
        search_text(product),
        product.version,
    )
    .execute(&mut **tx)
    .await
    .on_constraint("products_number_is_unique", "number", "Another product already has this number.")?;
    Ok(())
}

/// For the audit log. The details may be long, so they are only named.
fn differences(before: &Product, after: &Product) -> String {
    let changed = before.fields().into_iter().zip(after.fields()).filter(|(old, new)| old != new);
    let each = changed.map(|((field, old), (_, new))| match field {
        "details" => field.to_owned(),
        _ => format!("{field} from “{old}” to “{new}”"),
    });
    each.collect::<Vec<_>>().join(", ")
}

async fn lock(db: &Db, tx: &mut Tx, number: &ProductNumber) -> Result<Product> {
    let row = sqlx::query_as!(
        ProductRow,
        "select id, number, name, details, price, stock, is_published, version
         from products where number_key = $1 for update",
        number_key(number.as_str()),
    )
    .fetch_optional(&mut **tx)
    .await?;
    Ok(row.ok_or(Error::NotFound("product"))?.into_product(db))
}
