//! Changing one product.

use model::{
    audit::Action,
    catalogue::{NewProduct, Product, ProductEvent, ProductForm, ProductNumber},
};
use uuid::Uuid;

use super::edit::Edit;
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

pub async fn create(db: &Db, actor: &Actor, form: ProductForm) -> Result<Product> {
    actor.require(Operation::Create, Resource::Product)?;
    let new = form.parse_new(db.product_rules())?;
    let mut edit = Edit::begin(db, actor).await?;
    let product = insert(&mut edit, new).await?;
    edit.commit().await?;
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
    let mut edit = Edit::begin(db, actor).await?;
    let current = edit.product(number).await?;
    let changes = form.parse_changes(db.product_rules(), Some(&current.number))?;
    if changes.version.is_some_and(|edited| edited != current.version) {
        return Err(Error::StaleProduct(Box::new(current)));
    }
    let product =
        change(&mut edit, &current, changes.applied_to(&current), ProductEvent::Changed).await?;
    if product != current {
        edit.commit().await?;
    }
    Ok(product)
}

/// Moves a product to the bin, with its variants.
pub async fn delete(db: &Db, actor: &Actor, number: &ProductNumber) -> Result<Product> {
    actor.require(Operation::Delete, Resource::Product)?;
    let mut edit = Edit::begin(db, actor).await?;
    let product = edit.product(number).await?;
    super::bin::put(&mut edit, &product).await?;
    edit.commit().await?;
    Ok(product)
}

pub(super) async fn insert(edit: &mut Edit<'_>, new: NewProduct) -> Result<Product> {
    let product = new.into_product(Uuid::now_v7().into(), &edit.db.product_rules().currency);
    let product = edit.save(None, product, ProductEvent::Created).await?;
    edit.audit(Action::ProductCreated, &product.number, &product.name).await?;
    Ok(product)
}

pub(super) async fn change(
    edit: &mut Edit<'_>,
    current: &Product,
    wanted: Product,
    event: ProductEvent,
) -> Result<Product> {
    let product = edit.save(Some(current), wanted, event).await?;
    // The details may be long, so the log only names them.
    let each =
        product.differences_from(Some(current)).into_iter().map(|change| match &*change.field {
            "details" => change.field,
            field => format!("{field} from “{}” to “{}”", change.before, change.after),
        });
    let summary = each.collect::<Vec<_>>().join(", ");
    if !summary.is_empty() {
        edit.audit(Action::ProductChanged, &product.number, &summary).await?;
    }
    Ok(product)
}
