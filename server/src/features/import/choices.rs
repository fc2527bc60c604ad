//! Remembers what was chosen for a file, for the next one that has the same headings.

use std::path::Path;

use model::import::ImportOptions;
use sha2::{Digest, Sha256};
use sqlx::types::Json;
use uuid::Uuid;

use crate::{Db, Error, Result, ground::Tx};

pub const RECALLED: &str =
    "The columns are as they were chosen for the last file with these headings.";

/// Gives an upload from the page, or a feed's file, the options that its headings had before. Only its first check does.
pub async fn recall(db: &Db, import: Uuid, file: &Path) -> Result<Option<ImportOptions>> {
    let is_first = sqlx::query_scalar!(
        "select (recalls_choices or feed_id is not null) and headings_key is null from imports where id = $1",
        import
    );
    if is_first.fetch_one(&db.pool).await? != Some(true) {
        return Ok(None);
    }
    let (file, currency) = (file.to_owned(), db.product_rules().currency.clone());
    let reading =
        tokio::task::spawn_blocking(move || formats::products::headings(&file, &currency));
    // A reader that panics will do so again, and the report then says that the file is damaged.
    let headings =
        serde_json::to_vec(&reading.await.unwrap_or_default()).map_err(Error::internal)?;
    let options = sqlx::query_scalar!(
        r#"update imports set headings_key = $2, options = coalesce(
               (select options from feeds where id = feed_id and headings_key = $2),
               (select options from import_choices where recalls_choices and headings_key = $2),
               options)
           where id = $1 returning options as "options: Json<ImportOptions>""#,
        import,
        &Sha256::digest(headings)[..],
    );
    Ok(Some(options.fetch_one(&db.pool).await?.0)
        .filter(|options| *options != ImportOptions::default()))
}

/// A feed keeps all of them, and from now on runs for `applier`. The page keeps where things are, and asks anew about
/// the rest, which may differ between two suppliers' files.
pub async fn keep(
    tx: &mut Tx,
    import: Uuid,
    options: &ImportOptions,
    applier: Option<Uuid>,
) -> Result {
    let ImportOptions { columns, ignored, sheet, header_row, details_format, .. } = options.clone();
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
             update feeds set options = imports.options, headings_key = imports.headings_key, owner_id = $3,
                              remark = 'Its last run was applied by a person.'
             from imports where imports.id = $1 and feeds.id = feed_id
         )
         insert into import_choices select headings_key, $2 from imports where id = $1 and recalls_choices and headings_key is not null
         on conflict (headings_key) do update set options = $2",
        import,
        Json(lasting) as _,
        applier,
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}
