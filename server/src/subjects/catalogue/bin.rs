//! Deleted products, which keep their pictures, comments and history until they are purged.

use locale::t;
use model::{
    Limit, Paged, ProductId,
    audit::Action,
    catalogue::{BinnedProduct, Product, ProductEvent},
};
use time::OffsetDateTime;

use super::{NO_SUCH_PRODUCT, attributes, edit::Edit, reindex, row};
use crate::{
    Actor, Db, Error, Result,
    ground::{TimeCursor, error::violates},
    services::rules::{Operation, Resource},
};

/// The most recently deleted first.
pub async fn list(
    db: &Db,
    actor: &Actor,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<BinnedProduct>> {
    actor.require(Operation::List, Resource::Product)?;
    let before = model::cursor(after)?.unwrap_or(TimeCursor::LATEST);
    let products = sqlx::query_as!(
        BinnedProduct,
        r#"select id, number, name, deleted_at as "deleted_at!" from products
           where (deleted_at, id) < ($1, $2) and deleted_at is not null
           order by deleted_at desc, id desc limit $3"#,
        before.at,
        before.id,
        limit.with_lookahead(),
    );
    let cursor =
        |last: &BinnedProduct| TimeCursor { at: last.deleted_at, id: last.id.0 }.to_string();
    Ok(Paged::of(products.fetch_all(&db.pool).await?, limit, cursor))
}

/// Brings a product back, with the variants that were deleted with it.
pub async fn restore(db: &Db, actor: &Actor, id: ProductId) -> Result<Product> {
    actor.require(Operation::Create, Resource::Product)?;
    let mut edit = Edit::begin(db, actor).await?;
    let (mut product, deleted_at) = binned(&mut edit, id).await?;
    if product.is_published() {
        edit.require_to_publish()?;
    }
    let parent = edit.settle_parent(&mut product).await.map_err(|error| match error {
        Error::Invalid(faults) => {
            let fault = faults.get("variant_of").unwrap_or_default();
            Error::Refused(t!(
                "Product {number} is a variant. {cause} Restore or change that first.",
                number = product.number,
                cause = fault
            ))
        }
        other => other,
    })?;
    let restored = sqlx::query_scalar!(
        "update products
         set deleted_at = null, version = version + 1, updated_at = now(),
             variant_of = case when id = $1 then $3 else variant_of end
         where id = $1 or (variant_of = $1 and deleted_at = $2 and $3::uuid is null) returning id",
        id.0,
        deleted_at,
        parent,
    );
    let restored = restored.fetch_all(&mut *edit.tx).await.map_err(|error| {
        if !violates(&error, "products_number_is_unique") {
            return error.into();
        }
        Error::Refused(t!(
            "Another product now has the number {number}, or that of one of its variants. Change that one's number first.",
            number = product.number
        ))
    })?;
    attributes::revive(&mut *edit.tx, &restored).await?;
    reindex::index(db, &mut edit.tx, &restored).await?;
    edit.record(&restored, ProductEvent::Restored).await?;
    edit.audit(Action::ProductRestored, &product.number, &product.name).await?;
    edit.note_if_on_show(&product).await?;
    edit.commit().await?;
    Ok(Product { version: product.version + 1, ..product })
}

/// Deletes a product in the bin for good, with its variants.
pub async fn purge(db: &Db, actor: &Actor, id: ProductId) -> Result<Product> {
    actor.require(Operation::Delete, Resource::Product)?;
    let mut edit = Edit::begin(db, actor).await?;
    let (product, _) = binned(&mut edit, id).await?;
    sqlx::query!(
        "with purged as (delete from products where $1 in (id, variant_of) and deleted_at is not null returning id)
         delete from product_history where product_id in (table purged)",
        id.0
    )
    .execute(&mut *edit.tx)
    .await?;
    edit.audit(Action::ProductPurged, &product.number, &product.name).await?;
    edit.commit().await?;
    Ok(product)
}

/// Deletes everything in the bin for good.
pub async fn empty(db: &Db, actor: &Actor) -> Result {
    actor.require(Operation::Delete, Resource::Product)?;
    let mut edit = Edit::begin(db, actor).await?;
    let purged = sqlx::query!("with history as (delete from product_history where product_id in (select id from products where deleted_at is not null))
         delete from products where deleted_at is not null")
        .execute(&mut *edit.tx)
        .await?;
    attributes::retire_unused(&mut *edit.tx).await?;
    edit.audit(Action::ProductPurged, "everything", &format!("{} in all", purged.rows_affected()))
        .await?;
    edit.commit().await
}

pub(super) async fn put(edit: &mut Edit<'_>, product: &Product) -> Result {
    edit.note_if_on_show(product).await?;
    let deleted = sqlx::query_scalar!(
        "update products set deleted_at = now(), version = version + 1, updated_at = now()
         where $1 in (id, variant_of) and deleted_at is null returning id",
        product.id.0,
    );
    let deleted = deleted.fetch_all(&mut *edit.tx).await?;
    edit.record(&deleted, ProductEvent::Deleted).await?;
    edit.audit(Action::ProductDeleted, &product.number, &product.name).await
}

async fn binned(edit: &mut Edit<'_>, id: ProductId) -> Result<(Product, OffsetDateTime)> {
    let deleted_at = sqlx::query_scalar!("select deleted_at from products where id = $1", id.0);
    let deleted_at = deleted_at.fetch_optional(&mut *edit.tx).await?.flatten();
    row::by_ids(edit.db, &mut *edit.tx, &[id.0]).await?.pop().zip(deleted_at).ok_or(NO_SUCH_PRODUCT)
}
