//! Reads the files that people keep tables in, a row at a time. It knows nothing of products.

mod archive;
mod cell;
mod decode;
mod delimited;
mod feed;
pub mod formula_guard;
mod json;
mod markup;
mod ods;
mod write;
mod xls;
mod xls_text;
mod xlsx;

use std::{fs::File, io::Read, ops::ControlFlow, path::Path};

pub use cell::{Cell, without_float_noise};
use locale::t;
use model::import::Problem;
pub use write::to_csv;

pub const MOST_COLUMNS: usize = 2000;
pub const LARGEST_ROW: usize = 4 * 1024 * 1024;

type Result<T = ()> = std::result::Result<T, Problem>;
type Archive = zip::ZipArchive<std::io::BufReader<File>>;
pub type Visit<'a> = dyn FnMut(Row) -> ControlFlow<()> + 'a;

/// A row that is not blank.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// As a spreadsheet shows it: from 1, with blank rows counted.
    pub number: u32,
    pub cells: Vec<Cell>,
}

/// One way of reading a file: a workbook's sheet, or text with one of the usual separators.
pub struct Table {
    pub description: String,
    pub sheet: Option<String>,
    pub separator: Option<char>,
}

pub trait Source {
    fn tables(&self) -> Vec<Table>;

    /// Reads one of [`Self::tables`] from its start.
    fn read(&mut self, table: usize, visit: &mut Visit) -> Result;

    /// A guess that was made, for a person to check.
    fn caveat(&self) -> Option<String> {
        None
    }

    /// Whether a spreadsheet may have had it, and so a cell may carry a [`formula_guard`].
    fn is_for_spreadsheets(&self) -> bool {
        true
    }
}

/// The kind of file is told by its content, never by its name.
pub fn open(path: &Path, encoding: Option<&str>) -> Result<Box<dyn Source>> {
    let mut start = Vec::new();
    File::open(path).and_then(|file| file.take(8).read_to_end(&mut start)).map_err(unreadable)?;
    match &start[..] {
        [] => Err(Problem::of_file(t!("The file is empty."))),
        [b'P', b'K', 3, 4, ..] => archive::open(path),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Ok(Box::new(xls::Xls::open(path)?)),
        [b'%', b'P', b'D', b'F', ..] | [0x1f, 0x8b, ..] => Err(not_a_table()),
        _ => {
            let mut text = decode::to_utf8(path, encoding)?;
            Ok(if json::is_json(&mut text)? {
                Box::new(json::Json::open(text)?)
            } else if markup::is_feed(&mut text)? {
                Box::new(feed::Feed::open(text)?)
            } else {
                Box::new(delimited::Delimited::open(text)?)
            })
        }
    }
}

impl Row {
    /// Passes the cells on, unless all are blank.
    fn emit(number: u32, cells: Vec<Cell>, visit: &mut Visit) -> ControlFlow<()> {
        if cells.iter().all(Cell::is_blank) {
            ControlFlow::Continue(())
        } else {
            visit(Self { number, cells })
        }
    }

    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", Cell::text)
    }

    /// The cells that are not blank, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &Cell)> {
        self.cells.iter().enumerate().filter(|(_, cell)| !cell.is_blank())
    }
}

impl Table {
    fn sheet(format: &str, name: &str) -> Self {
        let name = model::import::glimpse(name);
        Self { description: t!("{format}, sheet “{name}”"), sheet: Some(name), separator: None }
    }
}

/// The cells of a workbook's row, which come one by one and with gaps.
#[derive(Default)]
struct Gathering {
    cells: Vec<Cell>,
    bytes: usize,
}

impl Gathering {
    /// A workbook keeps a repeated text once, so a small file can have a huge row.
    fn place(&mut self, row: u32, column: usize, cell: Cell) -> Result {
        if cell.is_blank() {
            return Ok(());
        }
        self.bytes += cell.text().len();
        if column >= MOST_COLUMNS {
            return Err(too_wide(row));
        }
        if self.bytes > LARGEST_ROW {
            return Err(too_long(row));
        }
        self.cells.resize(self.cells.len().max(column + 1), Cell::default());
        self.cells[column] = cell;
        Ok(())
    }

    fn finish(&mut self) -> Vec<Cell> {
        std::mem::take(self).cells
    }
}

fn unreadable(cause: impl std::fmt::Display) -> Problem {
    let cause = model::import::glimpse(&cause.to_string());
    Problem::of_file(t!("The file is damaged or could not be read: {cause}"))
}

fn not_a_table() -> Problem {
    Problem::of_file(t!("This is not a CSV, TSV, XLSX, XLS or ODS file. Save it as one of those."))
}

fn too_wide(row: u32) -> Problem {
    Problem::of_row(row, t!("A row can have {most} columns.", most = MOST_COLUMNS))
}

fn too_long(row: u32) -> Problem {
    Problem::of_row(row, t!("A row can hold 4 MB."))
}
