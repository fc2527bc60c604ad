use std::{
    fs::File,
    io::{self, IsTerminal, Read, Write},
    path::Path,
};

use anyhow::{Context, Result, bail};
use futures::TryStreamExt;
use model::import::{ImportOptions, Report};
use server::{
    Actor::System,
    Db,
    catalogue::{
        export::{self, Format},
        import::{self, LARGEST_FILE, Progress},
    },
};
use tempfile::NamedTempFile;

use super::{progress::with_bar, say};
use crate::{
    cli::{ExportFormat, ImportArguments, ProductsCommand},
    database::with_database,
    settings::Settings,
};

pub async fn products(settings: &Settings, command: ProductsCommand) -> Result<()> {
    with_database(settings, async |db| match command {
        ProductsCommand::Import(arguments) => import(db, arguments).await,
        ProductsCommand::Undo { id } => {
            let progress = Progress::default();
            let undone =
                with_bar("Undoing", &progress, import::undo_now(db, &System, id, &progress))
                    .await?;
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

async fn import(db: &Db, arguments: ImportArguments) -> Result<()> {
    let ImportArguments {
        file,
        dry_run,
        columns,
        clear_blanks,
        decimal_mark,
        details_format,
        encoding,
        sheet,
        header_row,
    } = arguments;
    let options = ImportOptions {
        columns: columns.into_iter().collect(),
        clear_blanks,
        decimal_mark,
        details_format,
        encoding,
        sheet,
        header_row,
    };
    let copy = copy_if_piped(&file).with_context(|| format!("cannot read {}", file.display()))?;
    let (path, name) = (
        copy.as_ref().map_or(&*file, NamedTempFile::path),
        file.file_name().unwrap_or_default().to_string_lossy(),
    );
    let progress = Progress::default();
    let importing = import::from_file(db, &System, path, &name, &options, dry_run, &progress);
    let (report, id) = with_bar("Importing", &progress, importing).await?;
    describe_file(&report)?;
    if report.wrong > 0 {
        report.problems.iter().for_each(|problem| eprintln!("{problem}"));
        match (report.wrong as usize, report.problems.len()) {
            (1, _) => bail!("the file has a problem, so nothing was imported"),
            (all, listed) if all > listed => bail!(
                "the file has {all} problems, of which the first {listed} are above, so nothing was imported"
            ),
            (all, _) => bail!("the file has {all} problems, so nothing was imported"),
        }
    }
    if dry_run {
        describe_changes(&report)?;
        return say(format!("{}. This was a dry run, so nothing was written.", report.counts()));
    }
    say(format!("{}.", report.counts()))?;
    id.map_or(Ok(()), |id| say(format!("To take it back: showroom products undo {id}")))
}

/// A file is read more than once, which a pipe cannot be.
fn copy_if_piped(path: &Path) -> io::Result<Option<NamedTempFile>> {
    let source: Box<dyn Read> = if path == "-" {
        Box::new(io::stdin())
    } else {
        let file = File::open(path)?;
        if file.metadata()?.is_file() {
            return Ok(None);
        }
        Box::new(file)
    };
    let mut copy = NamedTempFile::new()?;
    io::copy(&mut source.take(LARGEST_FILE as u64 + 1), &mut copy)?;
    Ok(Some(copy))
}

fn describe_file(report: &Report) -> Result<()> {
    let used = report
        .columns
        .iter()
        .filter_map(|column| Some(format!("{} from “{}”", column.field?, column.heading)));
    let parts = [
        ("Read as", report.read_as.clone()),
        ("Took", used.collect::<Vec<_>>().join(", ")),
        ("Columns not used:", report.unused_columns().join(", ")),
    ];
    parts
        .iter()
        .filter(|(_, text)| !text.is_empty())
        .try_for_each(|(label, text)| say(format!("{label} {text}.")))?;
    report.notes.iter().try_for_each(say)
}

fn describe_changes(report: &Report) -> Result<()> {
    for sample in &report.samples {
        let fields =
            sample.differences.iter().filter(|difference| difference.field != "number").map(
                |difference| {
                    let [before, after] = [&difference.before, &difference.after]
                        .map(|text| model::import::glimpse(text));
                    let was =
                        if sample.is_new { String::new() } else { format!("“{before}” → ") };
                    format!("{} {was}“{after}”", difference.field)
                },
            );
        say(format!(
            "  {} {}: {}",
            if sample.is_new { "new" } else { "changed" },
            sample.number,
            fields.collect::<Vec<_>>().join(", ")
        ))?;
    }
    match (report.new + report.changed) as usize - report.samples.len() {
        0 => Ok(()),
        more => say(format!("  and {more} more")),
    }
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
