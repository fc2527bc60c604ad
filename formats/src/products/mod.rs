//! Turns a file of products into entries, in any shop's dialect. [`writing`] goes the other way.
//!
//! `layout` finds the table and what its columns hold, and `survey` looks over all of it. Then `rows` follows one of the
//! `dialects` to each product's cells, and `entry` reads their values.

pub mod agreed;
mod amounts;
mod attributes;
mod bad_rows;
mod boundaries;
mod candidates;
mod category;
mod cells;
mod currency;
mod damage;
mod details;
mod dialects;
mod entry;
mod extra;
mod families;
mod grouping;
mod heading;
mod html;
mod layout;
mod links;
mod locate;
mod mapping;
mod notes;
mod numbering;
mod plain_text;
mod rows;
mod sale;
mod sections;
mod status_words;
mod stock_words;
mod store_views;
mod survey;
mod switches;
mod translations;
mod usual;
pub mod writing;

use std::{mem, ops::ControlFlow, path::PathBuf};

use amounts::Amounts;
pub use bad_rows::bad_rows;
use boundaries::Boundaries;
use details::{Signs, Style};
use dialects::{Origin, PriceUnit};
pub use entry::Entry;
use entry::Interpreter;
use layout::Layout;
pub use links::Link;
use locale::t;
use model::{
    catalogue::{Currency, ProductRules, TranslatedField},
    import::{DetailsFormat, ImportField, ImportOptions, Problem, Report},
    languages::Languages,
};
use notes::Notes;
use survey::Survey;
use tokio::sync::mpsc;

use crate::{
    flags::with_flag,
    sheet::{self, Row},
};

pub const MOST_ROWS: u32 = 2_000_000;
const BATCH_ROWS: usize = 500;
const BATCH_BYTES: usize = 1024 * 1024;
/// Converting HTML recurses. Only the part that is used takes memory.
const STACK: usize = 256 * 1024 * 1024;

pub enum Piece {
    /// With the number of the file's last row.
    Entries(Vec<Entry>, u32),
    /// How the file was read, and what is wrong with it as a whole. Without this, it was not all read.
    End(Box<Report>),
}

/// Reads on a thread of its own, no faster than the pieces are taken.
pub fn start(
    path: PathBuf,
    options: ImportOptions,
    rules: ProductRules,
) -> std::io::Result<mpsc::Receiver<Piece>> {
    start_for(Languages::default(), path, options, rules)
}

/// As [`start`], for a site in these languages. Text in the first is the product's own, and text in a further one never is.
pub fn start_for(
    languages: Languages,
    path: PathBuf,
    options: ImportOptions,
    rules: ProductRules,
) -> std::io::Result<mpsc::Receiver<Piece>> {
    let (sender, pieces) = mpsc::channel(2);
    let reading = locale::carry(move || {
        let mut report = Report::default();
        if let Err(problem) = read(&languages, &path, &options, &rules, &mut report, &sender) {
            report.add_problem(problem);
        }
        let _ = sender.blocking_send(Piece::End(Box::new(report)));
    });
    std::thread::Builder::new().name("import".to_owned()).stack_size(STACK).spawn(reading)?;
    Ok(pieces)
}

/// What a report says of links to pictures that were not asked for.
pub fn note_on_links() -> String {
    with_flag(t!("The file links to pictures. To fetch them, say so."), "--fetch-pictures")
}

/// A file's headings, where these options lead. The causes beside skipped rows are not among them.
pub fn headings(
    path: &std::path::Path,
    options: &ImportOptions,
    currency: &Currency,
) -> Vec<String> {
    let mut report = Report::default();
    // What is wrong with the file is for its import to say.
    let _ = sheet::open(path, options.encoding.as_deref())
        .and_then(|mut source| Layout::find(&mut *source, options, currency, &mut report));
    let headings = report.columns.into_iter().map(|column| column.heading);
    headings.filter(|heading| heading != attributes::CAUSES).collect()
}

fn read(
    languages: &Languages,
    path: &std::path::Path,
    options: &ImportOptions,
    rules: &ProductRules,
    report: &mut Report,
    sender: &mpsc::Sender<Piece>,
) -> Result<(), Problem> {
    let mut source = sheet::open(path, options.encoding.as_deref())?;
    let mut layout = Layout::find(&mut *source, options, &rules.currency, report)?;
    if let Some(options) = layout.preferring(languages, options) {
        *report = Report::default();
        layout = Layout::find(&mut *source, &options, &rules.currency, report)?;
    }
    layout.further_languages.clone_from(&languages.further);
    let style = settled_style(&layout, options);
    let survey = Survey::of(&mut *source, &layout, style.is_none(), report)?;
    for switch in &mut layout.mapping.switches {
        switch.blank_is_no |= survey.ticked.contains(&switch.column);
    }
    let interpreter = Interpreter {
        layout: &layout,
        rules,
        amounts: Amounts {
            currency: &rules.currency,
            separator: layout.separator,
            price_mark: options.decimal_mark.or(survey.price_marks.agreed()),
            stock_mark: options.decimal_mark.or(survey.stock_marks.agreed()),
            is_in_hundredths: is_in_hundredths(&layout, &survey, options)?,
        },
        details: style.unwrap_or_else(|| guessed_style(&layout, &survey.details, report)),
        clears_blanks: options.clear_blanks,
        has_formula_guards: source.is_for_spreadsheets(),
        has_codes_as_floats: layout.dialect.origin != Origin::Showroom
            && !survey.has_codes_with_decimals,
    };
    let (mut reader, mut notes) = (rows::Reader::new(&layout, &survey), Notes::default());
    let (mut batch, mut bytes) = (Vec::new(), 0);
    let (mut has_links, mut boundaries, mut is_orphaned) = (false, Boundaries::default(), false);
    let mut send = |mut batch: Vec<Entry>| {
        has_links |= batch.iter().any(|entry| !entry.pictures.is_empty());
        if !options.fetch_pictures {
            batch.retain(|entry| !entry.is_addition);
            batch.iter_mut().for_each(|entry| entry.pictures.clear());
        }
        sender.blocking_send(Piece::Entries(batch, survey.last_row))
    };
    layout.each_row(&mut *source, &mut |row: Row| {
        bytes += row.cells.iter().map(|cell| cell.text().len()).sum::<usize>();
        is_orphaned &= options.skip_bad_rows && !boundaries.begins_a_product(&layout, &row);
        if let Some(problem) = survey.misalignment(&layout, &row) {
            batch.push(Entry::wrong(problem));
            is_orphaned = true;
        } else if is_orphaned {
            batch.push(Entry::wrong(Problem::of_row(
                row.number,
                t!("This belongs with a row above it, which could not be read."),
            )));
        } else {
            let products = reader.take(&row, &mut notes);
            batch.extend(products.into_iter().map(|cells| interpreter.entry(cells, &mut notes)));
        }
        if batch.len() >= BATCH_ROWS || bytes >= BATCH_BYTES {
            bytes = 0;
            if send(mem::take(&mut batch)).is_err() {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    })?;
    batch.extend(reader.finish(&mut notes).map(|cells| interpreter.entry(cells, &mut notes)));
    let _ = send(batch);
    report.notes.extend(notes.into_sentences());
    report.notes.extend(match (has_links, options.fetch_pictures) {
        (true, false) => Some(note_on_links()),
        (false, true) => Some(
            t!("The file has no web address of a picture, so there is none to fetch.").to_owned(),
        ),
        _ => None,
    });
    Ok(())
}

fn is_in_hundredths(
    layout: &Layout,
    survey: &Survey,
    options: &ImportOptions,
) -> Result<bool, Problem> {
    match layout.dialect.price_unit {
        _ if survey.has_price_with_decimals => Ok(false),
        PriceUnit::Either if survey.has_price_in_hundreds && options.decimal_mark.is_none() => {
            let cause = t!(
                "Some versions of {system} write prices in cents, and none in this file has decimals. If they are cents, divide \
                 them by 100. If they are not, choose any decimal mark.",
                system = layout.dialect.system().unwrap_or_default()
            );
            Err(Problem::of_file(with_flag(&cause, "--decimal-mark point")))
        }
        unit => Ok(unit == PriceUnit::Hundredths),
    }
}

fn details_heading(layout: &Layout) -> String {
    let translated =
        layout.mapping.translations.iter().find(|each| each.field == TranslatedField::Details);
    let column = layout.column(ImportField::Details).or(translated.map(|each| each.column));
    column.map(|column| layout.heading(column)).unwrap_or_default()
}

/// `None` if only the descriptions themselves can tell.
fn settled_style(layout: &Layout, options: &ImportOptions) -> Option<Style> {
    match (options.details_format, layout.dialect.origin) {
        (Some(format), _) => Some(Style::Always(format)),
        (None, Origin::Showroom) => Some(Style::Always(DetailsFormat::Markdown)),
        _ => details_heading(layout)
            .split(':')
            .next()
            .is_some_and(|word| word.eq_ignore_ascii_case(ImportField::Details.as_str()))
            .then_some(Style::UnlessHtml(DetailsFormat::Markdown)),
    }
}

fn guessed_style(layout: &Layout, signs: &Signs, report: &mut Report) -> Style {
    let format = signs.format();
    if signs.markdown + signs.plain > 0 {
        let heading = details_heading(layout);
        let reading = match format {
            DetailsFormat::Markdown => t!("“{heading}” was read as Markdown, which it looks like."),
            _ => t!("“{heading}” has signs such as * or _, which will show as they were typed."),
        };
        let advice =
            with_flag(t!("If that is wrong, choose its format."), "--details-format FORMAT");
        report.notes.push(format!("{reading} {advice}"));
    }
    Style::UnlessHtml(format)
}
