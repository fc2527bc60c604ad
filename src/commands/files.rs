use anyhow::{Context, Result, ensure};
use indicatif::DecimalBytes;
use server::{
    Actor::System,
    Db, Progress,
    files::{self, Amount},
};

use super::{progress::with_bar, say};
use crate::{
    cli::{FilePlace, FilesCommand},
    database::with_database,
    settings::Settings,
};

pub async fn files(settings: &Settings, command: FilesCommand) -> Result<()> {
    settings.database.require_installation()?;
    with_database(settings, async |db| {
        if let FilesCommand::Move { to } = command {
            ensure!(
                settings.bucket.is_some(),
                "there is no bucket; set SHOWROOM_S3_URL, SHOWROOM_S3_KEY_ID and SHOWROOM_S3_SECRET"
            );
            move_all(db, to).await.context("the move stopped, and can be run again")?;
        }
        let places = files::whereabouts(db, &System).await?;
        let amount = |Amount { files, bytes }| format!("{files} ({})", DecimalBytes(bytes));
        say(format!(
            "Files in Postgres: {}. In the bucket: {}.",
            amount(places.in_postgres),
            amount(places.in_bucket)
        ))
    })
    .await
}

async fn move_all(db: &Db, to: FilePlace) -> server::Result {
    let progress = Progress::default();
    let moving = async {
        match to {
            FilePlace::Bucket => files::move_to_bucket(db, &System, &progress).await,
            FilePlace::Postgres => files::move_to_postgres(db, &System, &progress).await,
        }
    };
    with_bar("Moving", &progress, moving).await
}
