//! One change to many products.

use locale::t;
use model::{
    FieldErrors, Limit,
    catalogue::{ProductEvent, ProductForm, Repriced, Status},
};
use serde::Deserialize;
use utoipa::ToSchema;

use super::{Range, bin, edit::Edit, maintain::change, row};
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum BulkAction {
    Publish,
    Withdraw,
    Delete,
    SetCategory,
    SetContact,
}

#[derive(Debug, Deserialize, ToSchema)]
pub struct BulkForm {
    /// 1 to 200 product numbers.
    #[serde(default)]
    #[schema(required)]
    pub numbers: Vec<String>,
    pub action: BulkAction,
    /// For `set_category`. Blank clears it.
    #[serde(default)]
    pub category: String,
    /// For `set_contact`. Blank clears it.
    #[serde(default)]
    pub contact: String,
}

/// Changes all or none, and returns how many were chosen.
pub async fn change_many(db: &Db, actor: &Actor, form: BulkForm) -> Result<usize> {
    let (edit, changes) = carry_out(db, actor, form).await?;
    edit.commit().await?;
    Ok(changes.len())
}

/// A dry run of [`change_many`]: it does all the same, and takes it back. A deletion has no differences.
pub async fn try_many(db: &Db, actor: &Actor, form: BulkForm) -> Result<Vec<Repriced>> {
    let (edit, changes) = carry_out(db, actor, form).await?;
    edit.tx.rollback().await?;
    Ok(changes)
}

async fn carry_out<'a>(
    db: &'a Db,
    actor: &Actor,
    form: BulkForm,
) -> Result<(Edit<'a>, Vec<Repriced>)> {
    let BulkForm { numbers, action, category, contact } = form;
    let is_deletion = action == BulkAction::Delete;
    actor.require(
        if is_deletion { Operation::Delete } else { Operation::Update },
        Resource::Product,
    )?;
    if !(1..=Limit::MOST.get()).contains(&numbers.len()) {
        return Err(FieldErrors::one("numbers", t!("Choose 1 to 200 products.")).into());
    }
    let blank = ProductForm::default();
    let fields = match action {
        BulkAction::Publish => ProductForm { status: Some(Status::Published.to_string()), ..blank },
        BulkAction::Withdraw => ProductForm { status: Some(Status::Draft.to_string()), ..blank },
        BulkAction::SetCategory => ProductForm { category: Some(category), ..blank },
        BulkAction::SetContact => ProductForm { contact: Some(contact), ..blank },
        BulkAction::Delete => blank,
    };
    let changes = fields.parse_changes(db.product_rules(), None)?;
    let mut edit = Edit::begin(db, actor).await?;
    let mut products: Vec<model::catalogue::Product> = Vec::new();
    for number in &numbers {
        let missing =
            || Error::from(FieldErrors::one("numbers", t!("There is no product {number}.")));
        let product = row::find(db, &mut *edit.tx, &Range::WithDrafts, number.trim())
            .await?
            .ok_or_else(missing)?;
        if products.iter().all(|chosen| chosen.id != product.id) {
            products.push(product);
        }
    }
    let mut made = Vec::new();
    for product in products {
        let mut differences = Vec::new();
        if is_deletion {
            bin::put(&mut edit, &product).await?;
        } else {
            let after =
                change(&mut edit, &product, changes.applied_to(&product), ProductEvent::Changed)
                    .await?;
            differences = after.differences_from(Some(&product));
        }
        made.push(Repriced { number: product.number, name: product.name, differences });
    }
    Ok((edit, made))
}
