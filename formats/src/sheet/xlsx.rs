use std::{collections::BTreeMap, fs::File, io::BufReader, path::Path};

use calamine::{DataRef, Reader, SheetType, SheetVisible};
use model::import::Report;

use super::{Cell, Gathering, Result, Row, Source, Table, Visit, unreadable};

const UNCALCULATED: &str =
    "This formula's result was not saved. Open the file in a spreadsheet, and save it again.";

/// By row and column.
type Formulas = BTreeMap<(u32, u32), String>;

pub struct Xlsx {
    workbook: calamine::Xlsx<BufReader<File>>,
    sheets: Vec<String>,
    /// For the sheet that was last read.
    uncalculated: Option<(usize, Formulas)>,
}

impl Xlsx {
    pub fn open(path: &Path) -> Result<Self> {
        let workbook: calamine::Xlsx<_> = calamine::open_workbook(path).map_err(unreadable)?;
        Ok(Self { sheets: worksheets(workbook.sheets_metadata()), workbook, uncalculated: None })
    }

    /// Such cells would otherwise read as blank. calamine gives a cell's formula or its style, never both.
    fn find_uncalculated(&mut self, table: usize) -> Result<Formulas> {
        let mut cells =
            self.workbook.worksheet_cells_reader(&self.sheets[table]).map_err(unreadable)?;
        let (mut found, mut per_column) = (BTreeMap::new(), BTreeMap::<u32, usize>::new());
        while let Some(cell) = cells.next_cell_with_formula().map_err(unreadable)? {
            if let (DataRef::Empty, Some(formula)) = (cell.value, cell.formula) {
                let count = per_column.entry(cell.pos.1).or_default();
                *count += 1;
                if *count <= Report::MOST_PROBLEMS {
                    found.insert(cell.pos, model::import::glimpse(&format!("={formula}")));
                }
            }
        }
        Ok(found)
    }
}

/// The visible ones first.
pub fn worksheets(sheets: &[calamine::Sheet]) -> Vec<String> {
    let mut sheets: Vec<_> =
        sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).collect();
    sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    sheets.into_iter().map(|sheet| sheet.name.clone()).collect()
}

impl Source for Xlsx {
    fn tables(&self) -> Vec<Table> {
        self.sheets.iter().map(|name| Table::sheet("XLSX", name)).collect()
    }

    fn read(&mut self, table: usize, visit: &mut Visit) -> Result {
        let uncalculated = match self.uncalculated.take() {
            Some((of, found)) if of == table => found,
            _ => self.find_uncalculated(table)?,
        };
        let (_, uncalculated) = self.uncalculated.insert((table, uncalculated));
        let mut reader =
            self.workbook.worksheet_cells_reader(&self.sheets[table]).map_err(unreadable)?;
        let (mut row, mut cells) = (0, Gathering::default());
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(unreadable)? {
            let position = cell.get_position();
            if position.0 + 1 != row && Row::emit(row, cells.finish(), visit).is_break() {
                return Ok(());
            }
            row = position.0 + 1;
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let cell = match uncalculated.get(&position) {
                Some(formula) => Cell::Unusable { shown: formula.clone(), cause: UNCALCULATED },
                None => Cell::of_workbook(
                    cell.get_value().clone(),
                    format.map_or("", |format| &format.format_code),
                ),
            };
            cells.place(row, position.1 as usize, cell)?;
        }
        let _ = Row::emit(row, cells.finish(), visit);
        Ok(())
    }
}
