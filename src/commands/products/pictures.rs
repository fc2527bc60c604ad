use std::path::Path;

use anyhow::{Context, Result};
use model::catalogue::PictureBatch;
use server::{Actor::System, Db, Progress, catalogue::picture_batches::Collection};

use crate::commands::{progress::with_bar, say};

pub async fn pictures(db: &Db, path: &Path, is_dry_run: bool) -> Result<()> {
    path.metadata().with_context(|| format!("cannot read {}", path.display()))?;
    let (collection, name) =
        (Collection::begin(db, &System)?, path.file_name().unwrap_or_default().to_string_lossy());
    if !is_dry_run {
        let progress = Progress::default();
        return describe_batch(
            &with_bar("Adding pictures", &progress, collection.add(path, &name, &progress)).await?,
        );
    }
    let matches = collection.preview(path, &name).await?;
    for found in &matches {
        match &found.number {
            Ok(number) => say(format!("  {} → {number}", found.name))?,
            Err(cause) => eprintln!("{}: {cause}", found.name),
        }
    }
    let matched = matches.iter().filter(|found| found.number.is_ok()).count();
    say(format!(
        "{matched} of {} files have a product. This was a dry run, so nothing was written.",
        matches.len()
    ))
}

pub fn describe_batch(batch: &PictureBatch) -> Result<()> {
    for failure in &batch.failures {
        let product =
            failure.number.as_ref().map(|number| format!(" (for {number})")).unwrap_or_default();
        eprintln!("{}{product}: {}", failure.source, failure.cause);
    }
    say(format!("Pictures: {}.", batch.counts()))
}
