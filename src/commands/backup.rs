use std::path::Path;

use anyhow::{Context, Result, anyhow};
use server::{
    Actor::System,
    Db, Progress,
    backup::{self, Backup, Manifest},
    db::{Config, private::PrivatePostgres},
};

use super::{progress::with_bar, say};
use crate::{database::with_database, settings::Settings};

pub async fn backup(settings: &Settings, file: &Path) -> Result<()> {
    // A command that has missed its settings would put a new, empty installation in place of a good backup.
    settings.database.require_installation()?;
    let progress = Progress::default();
    let manifest = with_database(settings, async |db| {
        let taken =
            with_bar("Backing up", &progress, backup::take(db, &System, file, &progress)).await;
        taken.with_context(|| format!("cannot write {}", file.display()))
    });
    say(format!(
        "Backed up {} from {} to {}.",
        contents(&manifest.await?),
        settings.database,
        file.display()
    ))
}

pub async fn restore(settings: &Settings, file: &Path, may_replace: bool) -> Result<()> {
    let (progress, failure) =
        (Progress::default(), || format!("cannot restore {}", file.display()));
    let mut backup = Backup::open(file).with_context(failure)?;
    with_database(settings, async |db| {
        with_bar(
            "Restoring",
            &progress,
            backup::restore(db, &System, &mut backup, may_replace, &progress),
        )
        .await
        .with_context(failure)
    })
    .await?;
    say(format!(
        "Restored {} to {}, as of {}.",
        contents(&backup.manifest),
        settings.database,
        humantime::format_rfc3339_seconds(backup.manifest.taken_at.into())
    ))
}

/// Reads it through, and then restores it into a Postgres that lasts for as long as this does.
pub async fn check_backup(file: &Path) -> Result<()> {
    let (progress, failure) =
        (Progress::default(), || format!("{} cannot be restored", file.display()));
    let mut backup = Backup::open(file).with_context(failure)?;
    let scratch = tempfile::tempdir().context("cannot make a temporary folder")?;
    let proof = match PrivatePostgres::start(scratch.path()) {
        Ok(postgres) => {
            let db = Db::open(postgres.connect_options(), Config::default()).await?;
            let restoring = with_bar(
                "Checking",
                &progress,
                backup::restore(&db, &System, &mut backup, false, &progress),
            );
            let restored = tokio::select! {
                restored = restoring => restored.with_context(failure),
                // So that the Postgres is stopped, and its copy of the data removed.
                () = super::stop_signal()? => Err(anyhow!("stopped")),
            };
            db.close().await;
            restored.map(|()| "It was restored into a temporary database.".to_owned())?
        }
        Err(cause) => format!("It was read through, but not tried in a database: {cause}"),
    };
    say(format!(
        "{} is whole, with {}, as of {}. {proof}",
        file.display(),
        contents(&backup.manifest),
        humantime::format_rfc3339_seconds(backup.manifest.taken_at.into())
    ))
}

fn contents(manifest: &Manifest) -> String {
    let [users, products, messages] =
        ["users", "products", "messages"].map(|table| manifest.rows_of(table));
    format!("{users} users, {products} products and {messages} messages")
}
