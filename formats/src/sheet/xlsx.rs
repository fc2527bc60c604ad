use std::{
    collections::{BTreeMap, BTreeSet},
    fs::File,
    io::BufReader,
    path::Path,
};

use calamine::{DataRef, Reader, SheetType, SheetVisible};
use model::import::Report;

use super::{Cell, Gathering, Result, Row, Source, Table, Visit, unreadable};

/// By row and column.
type Formulas = BTreeMap<(u32, u32), Cell>;

pub struct Xlsx {
    workbook: calamine::Xlsx<BufReader<File>>,
    sheets: Vec<String>,
    /// Whether the program that wrote it left the formulas for a spreadsheet to work out.
    awaits_calculation: bool,
    /// For the sheet that was last read.
    uncalculated: Option<(usize, Formulas)>,
}

impl Xlsx {
    pub fn open(path: &Path, awaits_calculation: bool) -> Result<Self> {
        let workbook: calamine::Xlsx<_> = calamine::open_workbook(path).map_err(unreadable)?;
        let sheets = worksheets(workbook.sheets_metadata());
        Ok(Self { sheets, workbook, awaits_calculation, uncalculated: None })
    }

    /// Such cells would otherwise read as blank, or as 0. calamine gives a cell's formula or its style, never both.
    fn find_uncalculated(&mut self, table: usize) -> Result<Formulas> {
        let mut cells =
            self.workbook.worksheet_cells_reader(&self.sheets[table]).map_err(unreadable)?;
        let (mut blanks, mut zeros) = (Formulas::new(), Formulas::new());
        let (mut per_column, mut with_results) = (BTreeMap::<_, usize>::new(), BTreeSet::new());
        while let Some(cell) = cells.next_cell_with_formula().map_err(unreadable)? {
            let Some(formula) = cell.formula else { continue };
            let found = match cell.value {
                DataRef::Empty => &mut blanks,
                DataRef::Float(0.0) | DataRef::Int(0) if self.awaits_calculation => &mut zeros,
                _ => {
                    with_results.insert(cell.pos.1);
                    continue;
                }
            };
            let count = per_column.entry((cell.pos.1, cell.value == DataRef::Empty)).or_default();
            *count += 1;
            if *count <= Report::MOST_PROBLEMS {
                found.insert(cell.pos, Cell::uncalculated(&format!("={formula}")));
            }
        }
        // Among other results, 0 is one too.
        zeros.retain(|(_, column), _| !with_results.contains(column));
        blanks.append(&mut zeros);
        Ok(blanks)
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
                Some(formula) => formula.clone(),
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
