mod import;
mod pictures;

use std::io::{self, IsTerminal, Write};

use anyhow::{Context, Result, bail};
use futures::TryStreamExt;
use server::{
    Actor::System,
    Db, Progress,
    catalogue::{
        export::{self, Format},
        import::undo_now,
    },
};

use super::{progress::with_bar, say};
use crate::{
    cli::{ExportFormat, ProductsCommand},
    database::with_database,
    settings::Settings,
};

pub async fn products(settings: &Settings, command: ProductsCommand) -> Result<()> {
    with_database(settings, async |db| match command {
        ProductsCommand::Import(arguments) => import::import(db, arguments).await,
        ProductsCommand::Pictures { folder_or_zip, dry_run } => {
            pictures::pictures(db, &folder_or_zip, dry_run).await
        }
        ProductsCommand::Undo { id } => {
            let progress = Progress::default();
            let undone =
                with_bar("Undoing", &progress, undo_now(db, &System, id, &progress)).await?;
            say(format!(
                "Undid the import of {}. {}",
                undone.file_name,
                undone.remark.unwrap_or_default()
            )
            .trim_end())
        }
        ProductsCommand::Export { format } => export(db, format).await,
    })
    .await
}

async fn export(db: &Db, format: ExportFormat) -> Result<()> {
    let format = match format {
        ExportFormat::Csv => Format::Csv,
        ExportFormat::Json => Format::Json,
        ExportFormat::Xlsx if io::stdout().is_terminal() => {
            bail!("a workbook is not text: add > products.xlsx")
        }
        ExportFormat::Xlsx => Format::Xlsx,
    };
    let mut pieces = export::export(db, &System, format).await?;
    while let Some(piece) = pieces.try_next().await? {
        match io::stdout().write_all(&piece).and_then(|()| io::stdout().flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            outcome => outcome.context("cannot write the export")?,
        }
    }
    Ok(())
}
