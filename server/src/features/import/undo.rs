//! Takes an import back. A product that someone has changed since is theirs, and is left alone.

use std::collections::HashMap;

use locale::{in_english, t};
use model::{
    audit::Action,
    catalogue::{Product, ProductEvent},
    import::{Import, ImportState},
    webhooks::WebhookEvent,
};
use uuid::Uuid;

use super::{
    Progress, links, record,
    staging::{Staging, Verdict},
};
use crate::{
    Error, Result,
    services::events,
    subjects::catalogue::{
        attributes,
        edit::{Edit, changes_who_sees},
        row,
    },
};

const BATCH: i64 = 500;

/// Gives changed products their earlier fields, and moves new ones to the bin. It commits, and
/// returns a remark on any that it left. `claim` is a job's.
pub(super) async fn undo(
    mut edit: Edit<'_>,
    import: &Import,
    claim: Option<Uuid>,
    progress: &Progress,
) -> Result<Option<String>> {
    let (left, total) = take_back(&mut edit, import, progress).await?;
    let say = || {
        (left > 0).then(|| {
            t!("Left alone, because someone has changed or deleted them since: {left} of {total}.")
        })
    };
    let (remark, english) = (say(), in_english(say));
    let data =
        serde_json::json!({"id": import.id, "file_name": import.file_name, "remark": english});
    events::record(&mut edit.tx, WebhookEvent::ImportUndone, data, None).await?;
    record::settle(&mut *edit.tx, import.id, claim, ImportState::Undone, None, remark.as_deref())
        .await?;
    edit.commit().await?;
    Ok(remark)
}

/// How many products it left alone, and of how many.
async fn take_back(
    edit: &mut Edit<'_>,
    import: &Import,
    progress: &Progress,
) -> Result<(i64, u32)> {
    refuse_if_built_on(edit, import.id).await?;
    let (new, changed) =
        import.report.as_ref().map_or((0, 0), |report| (report.new, report.changed));
    edit.is_public |= links::take_back(&mut edit.tx, import.id).await?;
    // New variants go first, and new products last, so that at each step every variant has its product.
    let mut binned = bin_new(edit, import.id, true).await?;
    let put_back = put_back(edit, import.id, changed, progress).await?;
    binned += bin_new(edit, import.id, false).await?;
    attributes::retire_unused(&mut *edit.tx).await?;
    edit.audit(
        Action::ImportUndone,
        &import.file_name,
        &format!("{put_back} put back, {binned} moved to the bin"),
    )
    .await?;
    Ok((i64::from(new + changed - put_back) - binned, new + changed))
}

/// Undoing the later import would bring this one's values back.
async fn refuse_if_built_on(edit: &mut Edit<'_>, import: Uuid) -> Result {
    let later = sqlx::query_scalar!(
        "select file_name from product_history made, lateral (
             select file_name from product_history later join imports on imports.id = later.import_id
             where later.product_id = made.product_id and later.version > made.version and state in ('applied', 'undoing')
             limit 1
         ) later
         where made.import_id = $1 limit 1",
        import,
    );
    match later.fetch_optional(&mut *edit.tx).await? {
        Some(name) => Err(Error::Refused(t!(
            "A later import, of {name}, changed some of the same products. Undo that first."
        ))),
        None => Ok(()),
    }
}

async fn bin_new(edit: &mut Edit<'_>, import: Uuid, only_variants: bool) -> Result<i64> {
    let binned = sqlx::query!(
        "update products own set deleted_at = now(), version = version + 1, updated_at = now()
         where id = any (array(select product_id from product_history where import_id = $1 and version = 1))
           and deleted_at is null and (variant_of is not null or not $2) and (version = 1 or is_as_imported(id, 1))
           and not exists (select from current_products where variant_of = own.id offset 0)
         returning id, is_published",
        import,
        only_variants,
    );
    let binned = binned.fetch_all(&mut *edit.tx).await?;
    if binned.iter().any(|product| product.is_published) {
        edit.require_to_publish()?;
        edit.is_public = true;
    }
    edit.record(
        &Vec::from_iter(binned.iter().map(|product| product.id)),
        ProductEvent::ImportUndone,
    )
    .await?;
    Ok(binned.len() as i64)
}

async fn put_back(
    edit: &mut Edit<'_>,
    import: Uuid,
    total: u32,
    progress: &Progress,
) -> Result<u32> {
    let mut staging = Staging::create(&mut edit.tx, true).await?;
    let (mut after, mut count) = (Uuid::nil(), 0);
    loop {
        let batch = sqlx::query!(
            r#"select product_id, made.version as imported
               from product_history made join current_products on id = product_id
               where import_id = $1 and event = 'imported' and product_id > $2 and made.version > 1
                 and is_as_imported(id, made.version)
               order by product_id limit $3"#,
            import,
            after,
            BATCH,
        );
        let batch = batch.fetch_all(&mut *edit.tx).await?;
        let Some(last) = batch.last() else { break };
        after = last.product_id;
        let (ids, earlier): (Vec<_>, Vec<_>) =
            batch.iter().map(|row| (row.product_id, row.imported - 1)).unzip();
        let current = row::by_ids(edit.db, &mut *edit.tx, &ids).await?;
        let current: HashMap<_, _> = current.iter().map(|product| (product.id, product)).collect();
        for mut old in row::at_versions(edit.db, &mut *edit.tx, &ids, &earlier).await? {
            let Some(now) = current.get(&old.id) else { continue };
            if changes_who_sees(Some(now), &old) {
                edit.require_to_publish()?;
            }
            edit.is_public |= old.is_public() || now.is_public();
            staging
                .register
                .settle_all(&mut old.attributes)
                .map_err(|full| Error::Refused(full.to_string()))?;
            count += 1;
            staging.add(count, Verdict::Changed, &Product { version: now.version + 1, ..old })?;
        }
        staging.send(&mut edit.tx).await?.finish().await?;
        staging.limit_words(edit.db).await?;
        progress.set(0..20, count, total);
    }
    if let Some(fault) = staging.faults(&mut edit.tx, 1).await?.first() {
        let before = t!("A product was a variant of {number} before.", number = fault.value);
        return Err(Error::Refused(format!("{before} {}", fault.cause)));
    }
    staging.register.save(&mut *edit.tx, &[]).await?;
    staging.write(edit, ProductEvent::ImportUndone, import, progress, 20..80).await?;
    Ok(count)
}
