//! Remembers what was chosen for a file, for the next one that has the same headings.

use std::path::Path;

use locale::mark;
use model::import::{Import, ImportOptions, Report};
use sha2::{Digest, Sha256};
use sqlx::types::Json;
use uuid::Uuid;

use crate::{Db, Result, ground::Tx};

pub const RECALLED: &str =
    mark!("The columns are as they were chosen for the last file with these headings.");

/// Gives an upload from the page, or a feed's file, the options that its headings had before. Only its first check does.
pub async fn recall(db: &Db, import: Uuid, file: &Path) -> Result<Option<ImportOptions>> {
    let is_first = sqlx::query_scalar!(
        "select (recalls_choices or feed_id is not null) and headings_key is null from imports where id = $1",
        import
    );
    if is_first.fetch_one(&db.pool).await? != Some(true) {
        return Ok(None);
    }
    let key = headings_key(db, file, &ImportOptions::default()).await;
    let earlier = sqlx::query!(
        r#"select feeds.options as "options!: Json<ImportOptions>", chosen_key as "chosen_key!"
           from imports join feeds on feeds.id = feed_id where imports.id = $1 and chosen_key is not null
           union all
           select known.options, chosen_key from imports, import_choices known
           where id = $1 and recalls_choices and known.headings_key = $2"#,
        import,
        key,
    );
    let mut recalled = None;
    if let Some(earlier) = earlier.fetch_optional(&db.pool).await?
        && headings_key(db, file, &earlier.options).await == earlier.chosen_key
    {
        recalled = Some(earlier.options.0);
    }
    sqlx::query!(
        "update imports set headings_key = $2, options = coalesce($3, options), has_recalled = $3 is not null where id = $1",
        import,
        key,
        recalled.as_ref().map(Json) as _,
    )
    .execute(&db.pool)
    .await?;
    Ok(recalled.filter(|options| *options != ImportOptions::default()))
}

/// A feed keeps all of the options, and from now on runs for `applier`. The page keeps where things are, and asks anew
/// about the rest, which may differ between two suppliers' files.
pub async fn keep(
    db: &Db,
    tx: &mut Tx,
    import: &Import,
    file: &Path,
    report: &Report,
    applier: Option<Uuid>,
) -> Result {
    // An upload through the API keeps nothing, so its file need not be opened again.
    let is_kept = sqlx::query_scalar!(
        "select recalls_choices or feed_id is not null from imports where id = $1",
        import.id
    );
    if is_kept.fetch_one(&mut **tx).await? != Some(true) {
        return Ok(());
    }
    let ImportOptions { columns, ignored, sheet, header_row, details_format, .. } =
        import.options.clone();
    let lasting = ImportOptions {
        columns,
        ignored,
        sheet,
        header_row,
        details_format,
        ..ImportOptions::default()
    };
    sqlx::query!(
        "with fed as (
             update feeds set options = imports.options, chosen_key = $3, most_skipped = $4, owner_id = $5,
                              remark = 'Its last run was applied by a person.'
             from imports where imports.id = $1 and feeds.id = feed_id
         )
         insert into import_choices (headings_key, options, chosen_key)
         select headings_key, $2, $3 from imports where id = $1 and recalls_choices and headings_key is not null
         on conflict (headings_key) do update set options = $2, chosen_key = $3",
        import.id,
        Json(lasting) as _,
        headings_key(db, file, &import.options).await,
        report.skipped.cast_signed(),
        applier,
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

/// A hash of the headings that these options lead to.
async fn headings_key(db: &Db, file: &Path, options: &ImportOptions) -> Vec<u8> {
    let (file, options, currency) =
        (file.to_owned(), options.clone(), db.product_rules().currency.clone());
    let reading = tokio::task::spawn_blocking(move || {
        formats::products::headings(&file, &options, &currency)
    });
    // A reader that panics will do so again, and the report then says that the file is damaged.
    Sha256::digest(reading.await.unwrap_or_default().join("\n")).to_vec()
}
