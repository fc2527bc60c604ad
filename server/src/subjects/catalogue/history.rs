//! Who changed what, and going back.

use locale::t;
use model::{
    Limit, Paged,
    catalogue::{Difference, HistoryEntry, Product, ProductEvent, ProductNumber},
};

use super::{NO_SUCH_PRODUCT, Range, edit::Edit, maintain::change, row};
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

/// The newest first.
pub async fn history(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<HistoryEntry>> {
    actor.require(Operation::Get, Resource::Product)?;
    let product = row::find(db, &db.pool, &Range::WithDrafts, number.as_str())
        .await?
        .ok_or(NO_SUCH_PRODUCT)?;
    let rows = sqlx::query!(
        r#"select version, at, event, (select name from users where id = author_id) as author,
                  (select name from users where id = contact_id) as contact,
                  (select string_agg(coalesce(name, 'a deleted organisation'), '; ' order by name_key)
                   from unnest(limited_to) buyer left join organisations on id = buyer) as organisations
           from product_history where product_id = $1 and version < $2 order by version desc limit $3"#,
        product.id.0,
        model::cursor(after)?.unwrap_or(i32::MAX),
        limit.with_lookahead(),
    );
    let rows = rows.fetch_all(&db.pool).await?;
    let versions: Vec<_> = rows.iter().map(|row| row.version).collect();
    let states = row::at_versions(db, &db.pool, &vec![product.id.0; rows.len()], &versions).await?;
    let entries = rows.iter().zip(&states).enumerate().map(|(index, (row, state))| {
        let differences =
            state.differences_from(states.get(index + 1)).into_iter().map(|difference| {
                let versions = [rows.get(index + 1), Some(row)];
                let names = match &*difference.field {
                    "contact" => versions.map(|row| row?.contact.clone()),
                    "organisations" => versions.map(|row| row?.organisations.clone()),
                    _ => return difference,
                };
                let [before, after] = names.map(Option::unwrap_or_default);
                Difference { before, after, ..difference }
            });
        HistoryEntry {
            version: row.version,
            at: row.at,
            author: row.author.clone(),
            event: row.event.parse().unwrap_or(ProductEvent::Changed),
            differences: differences.collect(),
        }
    });
    Ok(Paged::of(entries.collect(), limit, |last| last.version.to_string()))
}

/// Makes a new version with the fields of an old one. The pictures stay as they are, and so does its limit to organisations.
pub async fn revert(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    version: i32,
) -> Result<Product> {
    actor.require(Operation::Update, Resource::Product)?;
    let mut edit = Edit::begin(db, actor).await?;
    let current = edit.product(number).await?;
    let old = row::at_versions(db, &mut *edit.tx, &[current.id.0], &[version]).await?;
    let old = old.into_iter().next().ok_or(Error::NotFound("version"))?;
    let (pictures, organisations) = (current.pictures.clone(), current.organisations.clone());
    let wanted = Product { version: current.version, pictures, organisations, ..old };
    let product =
        change(&mut edit, &current, wanted, ProductEvent::Reverted).await.map_err(|error| {
            match error {
                Error::Invalid(faults) => {
                    Error::Refused(t!("Version {version} no longer fits. {cause}", cause = faults))
                }
                other => other,
            }
        })?;
    edit.commit().await?;
    Ok(product)
}
