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

/// A field that the list of products can change.
#[derive(Clone, Copy, Debug, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cell {
    Price,
    Stock,
}

impl Cell {
    /// As a form shows it.
    pub fn of(self, product: &Product) -> String {
        match self {
            Self::Price => product.price.map(|price| price.to_string()),
            Self::Stock => product.stock.map(|stock| stock.0.to_string()),
        }
        .unwrap_or_default()
    }
}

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
    let mut changes = form.parse_changes(db.product_rules(), Some(&current.number))?;
    if changes.version.is_some_and(|edited| edited != current.version) {
        return Err(Error::StaleProduct(Box::new(current)));
    }
    edit.settle_names(&mut changes).await?;
    let product =
        change(&mut edit, &current, changes.applied_to(&current), ProductEvent::Changed).await?;
    if product != current {
        edit.commit().await?;
    }
    Ok(product)
}

/// Changes one field, if it still has the value that the editor `saw`, whatever else has changed.
pub async fn update_cell(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    cell: Cell,
    saw: &str,
    typed: &str,
) -> Result<Product> {
    let current = super::get(db, actor, super::Shelf::Visible, number).await?;
    let (blank, typed) = (
        ProductForm { version: Some(current.version.to_string()), ..ProductForm::default() },
        Some(typed.to_owned()),
    );
    let form = match cell {
        Cell::Price => ProductForm { price: typed, ..blank },
        Cell::Stock => ProductForm { stock: typed, ..blank },
    };
    if cell.of(&current) != saw {
        return Err(Error::StaleProduct(Box::new(current)));
    }
    update(db, actor, number, form).await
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

pub(super) async fn insert(edit: &mut Edit<'_>, mut new: NewProduct) -> Result<Product> {
    edit.settle_names(&mut new.rest).await?;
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
            field if field.starts_with("details") => change.field,
            field => format!("{field} from “{}” to “{}”", change.before, change.after),
        });
    let summary = each.collect::<Vec<_>>().join(", ");
    if !summary.is_empty() {
        edit.audit(Action::ProductChanged, &product.number, &summary).await?;
    }
    Ok(product)
}
