//! Turns a file of products into entries, in any shop's dialect. [`writing`] goes the other way.

mod cells;
mod currency;
mod damage;
mod entry;
mod headings;
mod html;
mod layout;
mod locate;
mod shop_columns;
mod shopify;
mod survey;
mod woocommerce;
pub mod writing;

use std::{mem, ops::ControlFlow, path::PathBuf};

use cells::Cells;
pub use entry::Entry;
use entry::Interpreter;
use headings::Dialect;
use layout::Layout;
use model::{
    catalogue::ProductRules,
    import::{ImportOptions, Problem, Report},
};
use survey::Survey;
use tokio::sync::mpsc;

use crate::sheet::{self, Row};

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
    let (sender, pieces) = mpsc::channel(2);
    std::thread::Builder::new().name("import".to_owned()).stack_size(STACK).spawn(move || {
        let mut report = Report::default();
        if let Err(problem) = read(&path, &options, &rules, &mut report, &sender) {
            report.add_problem(problem);
        }
        let _ = sender.blocking_send(Piece::End(Box::new(report)));
    })?;
    Ok(pieces)
}

fn read(
    path: &std::path::Path,
    options: &ImportOptions,
    rules: &ProductRules,
    report: &mut Report,
    sender: &mpsc::Sender<Piece>,
) -> Result<(), Problem> {
    let mut source = sheet::open(path, options.encoding.as_deref())?;
    let layout = Layout::find(&mut *source, options, report)?;
    layout.check_currency(&rules.currency)?;
    let survey = Survey::of(&mut *source, &layout, report)?;
    let interpreter = Interpreter {
        layout: &layout,
        rules,
        clears_blanks: options.clear_blanks,
        price_mark: options.decimal_mark.or(survey.price_marks.agreed()),
        stock_mark: options.decimal_mark.or(survey.stock_marks.agreed()),
        has_formula_guards: source.is_for_spreadsheets(),
    };
    let mut shopify = shopify::Grouper::new(&layout);
    let (mut batch, mut bytes) = (Vec::new(), 0);
    let send = |batch| sender.blocking_send(Piece::Entries(batch, survey.last_row));
    layout.each_row(&mut *source, &mut |row: Row| {
        bytes += row.cells.iter().map(|cell| cell.text().len()).sum::<usize>();
        if let Some(problem) = survey.misalignment(&layout, &row) {
            batch.push(Entry::wrong(problem));
        } else {
            let products = match layout.dialect {
                Dialect::Shopify => shopify.take(row),
                Dialect::WooCommerce => vec![woocommerce::cells(&layout, &survey.parents, row)],
                Dialect::Own | Dialect::Plain => vec![Cells::of(&layout, row)],
            };
            batch.extend(products.into_iter().map(|cells| interpreter.entry(cells)));
        }
        if batch.len() >= BATCH_ROWS || bytes >= BATCH_BYTES {
            bytes = 0;
            if send(mem::take(&mut batch)).is_err() {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    })?;
    batch.extend(shopify.finish().into_iter().map(|cells| interpreter.entry(cells)));
    let _ = send(batch);
    Ok(())
}
