//! Excel's binary format. calamine reads the values, but not the number formats that make 417 `00417`.

use std::{
    collections::{BTreeSet, HashMap},
    fs::File,
    io::{self, BufReader, Read},
    path::Path,
};

use calamine::{Data, DataRef, Reader, XlsError, XlsOptions};
use locale::t;
use model::import::Problem;

use super::{
    Cell, Gathering, Result, Row, Source, Table, Visit, unreadable, xls_text::size_of_text,
    xlsx::worksheets,
};

/// The format is read whole, and a sheet has 65,536 rows at most.
const MOST_CELLS: usize = 8_000_000;
const MOST_TEXT: usize = 64 * 1024 * 1024;

// Record types, from [MS-XLS] section 2.3.
const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
const PASSWORD: u16 = 0x002f;
const SHEET: u16 = 0x0085;
const SEVERAL_NUMBERS: u16 = 0x00bd;
const STYLE: u16 = 0x00e0;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027e;
const FORMAT: u16 = 0x041e;

pub struct Xls {
    workbook: calamine::Xls<BufReader<File>>,
    sheets: Vec<String>,
    stream: Vec<u8>,
}

impl Xls {
    pub fn open(path: &Path) -> Result<Self> {
        let locked =
            || Problem::of_file(t!("The workbook has a password. Save a copy without one."));
        let mut container = cfb::open(path).map_err(unreadable)?;
        if container.exists("EncryptedPackage") {
            return Err(locked());
        }
        let mut stream = Vec::new();
        let part = container.open_stream("Workbook").or_else(|_| container.open_stream("Book"));
        part.and_then(|mut part| part.read_to_end(&mut stream))
            .map_err(|_: io::Error| super::not_a_table())?;
        // An encrypted table would read as noise.
        if records(&stream).any(|(kind, _)| kind == PASSWORD) {
            return Err(locked());
        }
        if size_of_text(workbook_records(&stream)) > MOST_TEXT {
            return Err(Problem::of_file(t!(
                "An XLS workbook can hold 64 MB of text. Save it as XLSX or CSV."
            )));
        }
        let mut options = XlsOptions::default();
        options.max_cells = MOST_CELLS;
        let file = BufReader::new(File::open(path).map_err(unreadable)?);
        let workbook = calamine::Xls::new_with_options(file, options).map_err(|error| {
            if matches!(error, XlsError::Password) { locked() } else { unreadable(error) }
        })?;
        Ok(Self { sheets: worksheets(workbook.sheets_metadata()), workbook, stream })
    }

    /// Each style's number format, and each numeric cell's style.
    fn formats(&self, sheet: &str) -> (Vec<String>, HashMap<(u16, u16), u16>) {
        let built_in = [(2, "0.00"), (9, "0%"), (10, "0.00%")];
        let mut codes: HashMap<_, _> = built_in.map(|(id, code)| (id, code.to_owned())).into();
        let mut styles = Vec::new();
        for (kind, body) in records(&self.stream) {
            match kind {
                FORMAT => codes.extend(word(body, 0).zip(format_code(body))),
                STYLE => styles.push(word(body, 1)),
                _ => {}
            }
        }
        let mut cells = HashMap::new();
        for (kind, body) in records(self.records_of(sheet)) {
            let count = match kind {
                NUMBER | SHORT_NUMBER | FORMULA => 1,
                SEVERAL_NUMBERS => body.len().saturating_sub(6) / 6,
                _ => 0,
            };
            cells.extend((0..count).filter_map(|offset| {
                let column = word(body, 1)?.checked_add(u16::try_from(offset).ok()?)?;
                Some(((word(body, 0)?, column), word(body, 2 + offset * 3)?))
            }));
        }
        let formats = styles
            .into_iter()
            .map(|id| id.and_then(|id| codes.get(&id).cloned()).unwrap_or_default());
        (formats.collect(), cells)
    }

    fn records_of(&self, sheet: &str) -> &[u8] {
        let index = self.workbook.sheet_names().iter().position(|name| name == sheet);
        let mut sheets = records(&self.stream).filter(|&(kind, _)| kind == SHEET);
        let sheet = index.and_then(|index| sheets.nth(index));
        sheet.map_or(&[], |(_, sheet)| sheet_in(&self.stream, sheet))
    }

    /// By row and column. A program that cannot work formulas out gives each an empty text for its result.
    fn uncalculated(&self, sheet: &str) -> BTreeSet<(u16, u16)> {
        let formulas = records(self.records_of(sheet)).filter(|&(kind, _)| kind == FORMULA);
        let place = |(_, body): (u16, &[u8])| {
            let is_empty = matches!(body.get(6..14), Some([3, .., 0xff, 0xff]));
            word(body, 0).zip(word(body, 1)).filter(|_| is_empty)
        };
        formulas.map(place).collect::<Option<_>>().unwrap_or_default()
    }
}

impl Source for Xls {
    fn tables(&self) -> Vec<Table> {
        self.sheets.iter().map(|name| Table::sheet("XLS", name)).collect()
    }

    fn read(&mut self, table: usize, visit: &mut Visit) -> Result {
        let (formats, styles) = self.formats(&self.sheets[table]);
        let uncalculated = self.uncalculated(&self.sheets[table]);
        let range = self.workbook.worksheet_range(&self.sheets[table]).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, values) in (top..).zip(range.rows()) {
            let mut cells = Gathering::default();
            for (column, value) in (left..).zip(values) {
                let style = styles.get(&(row as u16, column as u16));
                let format = style
                    .and_then(|&style| formats.get(usize::from(style)))
                    .map_or("", String::as_str);
                cells.place(
                    row + 1,
                    column as usize,
                    Cell::of_workbook(borrowed(value), format),
                )?;
            }
            for &(_, column) in uncalculated.range((row as u16, 0)..=(row as u16, u16::MAX)) {
                cells.place(row + 1, column.into(), Cell::uncalculated("=…"))?;
            }
            if Row::emit(row + 1, cells.finish(), visit).is_break() {
                break;
            }
        }
        Ok(())
    }
}

fn borrowed(value: &Data) -> DataRef<'_> {
    match value {
        Data::Empty => DataRef::Empty,
        Data::Int(number) => DataRef::Int(*number),
        Data::Float(number) => DataRef::Float(*number),
        Data::String(text) => DataRef::SharedString(text),
        Data::Bool(truth) => DataRef::Bool(*truth),
        Data::DateTime(date) => DataRef::DateTime(*date),
        Data::DateTimeIso(text) | Data::DurationIso(text) => DataRef::DateTimeIso(text.clone()),
        Data::Error(error) => DataRef::Error(error.clone()),
    }
}

/// Each record's type and body, to the end of the part that `bytes` begins with.
fn records(mut bytes: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let kind = word(bytes, 0).filter(|&kind| kind != END)?;
        let (body, rest) = bytes.get(4..)?.split_at_checked(word(bytes, 1)?.into())?;
        bytes = rest;
        Some((kind, body))
    })
}

/// The workbook's own, and then each sheet's, from where calamine will read them.
fn workbook_records(stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let sheets = records(stream).filter(|&(kind, _)| kind == SHEET);
    records(stream).chain(sheets.flat_map(|(_, sheet)| records(sheet_in(stream, sheet))))
}

fn sheet_in<'a>(stream: &'a [u8], sheet: &[u8]) -> &'a [u8] {
    let start = sheet.first_chunk().map(|&start| u32::from_le_bytes(start) as usize);
    start.and_then(|start| stream.get(start..)).unwrap_or_default()
}

fn word(bytes: &[u8], index: usize) -> Option<u16> {
    bytes.get(index * 2..)?.first_chunk().copied().map(u16::from_le_bytes)
}

fn format_code(body: &[u8]) -> Option<String> {
    let narrow = |bytes: &[u8]| bytes.iter().map(|&byte| char::from(byte)).collect();
    match body.get(2..)? {
        [_, 0, 0, letters @ ..] => Some(narrow(letters)),
        [_, 0, 1, letters @ ..] => {
            Some(encoding_rs::UTF_16LE.decode_without_bom_handling(letters).0.into_owned())
        }
        // Excel 95 has a length of one byte, and no flags.
        [_, letters @ ..] => Some(narrow(letters)),
        [] => None,
    }
}
