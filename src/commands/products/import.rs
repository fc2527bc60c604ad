use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail};
use model::import::{ImportOptions, Report};
use server::{
    Actor::System,
    Db, Progress,
    catalogue::{
        import::{LARGEST_FILE, Outcome, PriceOptions, import_prices, run_now},
        picture_batches,
    },
};
use tempfile::NamedTempFile;

use super::pictures::describe_batch;
use crate::{
    cli::ImportArguments,
    commands::{progress::with_bar, say},
};

pub async fn import(db: &Db, arguments: ImportArguments) -> Result<()> {
    let ImportArguments { file, dry_run, bad_rows: place_for_bad_rows, .. } = arguments;
    let options = ImportOptions {
        columns: arguments.columns.into_iter().collect(),
        clear_blanks: arguments.clear_blanks,
        decimal_mark: arguments.decimal_mark,
        details_format: arguments.details_format,
        encoding: arguments.encoding,
        sheet: arguments.sheet,
        header_row: arguments.header_row,
        ignored: arguments.ignored,
        skip_bad_rows: arguments.skip_bad_rows,
        fetch_pictures: arguments.fetch_pictures,
    };
    let copy = copy_if_piped(&file).with_context(|| format!("cannot read {}", file.display()))?;
    let (path, name) = (
        copy.as_ref().map_or(&*file, NamedTempFile::path),
        file.file_name().unwrap_or_default().to_string_lossy(),
    );
    let progress = Progress::default();
    let importing = async {
        let Some(organisation) = &arguments.organisation else {
            return run_now(db, &System, path, &name, &options, dry_run, &progress).await;
        };
        let id = server::organisations::find(db, &System, organisation).await?.id;
        let choices = PriceOptions { replaces: arguments.replace, is_dry_run: dry_run };
        let report = import_prices(db, &System, id, path, &options, choices).await?;
        Ok(Outcome { report, id: None, bad_rows: None })
    };
    let Outcome { report, id, bad_rows } = with_bar("Importing", &progress, importing).await?;
    describe_file(&report)?;
    report.problems.iter().for_each(|problem| eprintln!("{problem}"));
    if report.wrong > 0 {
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
        say(format!("{}. This was a dry run, so nothing was written.", report.counts()))?;
    } else {
        say(format!("{}.", report.counts()))?;
    }
    id.map_or(Ok(()), |id| say(format!("To take it back: showroom products undo {id}")))?;
    if let Some(rows) = bad_rows.filter(|_| !dry_run || place_for_bad_rows.is_some()) {
        let path = match place_for_bad_rows {
            Some(path) => fs::write(&path, rows).map(|()| path),
            None => write_beside(&file, &rows),
        };
        let path = path.context("cannot write the skipped rows; choose a place with --bad-rows")?;
        say(format!("The skipped rows are in {}, with their causes.", path.display()))?;
    }
    match id {
        Some(id) if report.pictures > 0 => {
            let progress = Progress::default();
            let fetching = picture_batches::finish(db, &System, id, &progress);
            describe_batch(&with_bar("Fetching pictures", &progress, fetching).await?)
        }
        _ if options.fetch_pictures => say(format!("Pictures to fetch: {}.", report.pictures)),
        _ => Ok(()),
    }
}

/// Under a name that is free, because someone may be halfway through mending the last such file.
fn write_beside(file: &Path, rows: &[u8]) -> io::Result<PathBuf> {
    let is_stream = file == "-" || file == "/dev/stdin" || file.starts_with("/dev/fd");
    let file = if file.is_file() && !is_stream { file } else { Path::new("products") };
    let stem = file.file_stem().unwrap_or_default().to_string_lossy();
    let names = (1..).map(|count| match count {
        1 => format!("{stem}-bad-rows.csv"),
        count => format!("{stem}-bad-rows-{count}.csv"),
    });
    let path =
        names.map(|name| file.with_file_name(name)).find(|path| !path.exists()).unwrap_or_default();
    File::create_new(&path)?.write_all(rows).map(|()| path)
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
    let attributes = report.columns.iter().filter_map(|column| column.attribute.as_deref());
    let parts = [
        ("Read as", report.read_as.clone()),
        ("Took", used.collect::<Vec<_>>().join(", ")),
        ("Kept as attributes:", attributes.collect::<Vec<_>>().join(", ")),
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
