//! OpenDocument spreadsheets. calamine would hold a whole sheet in memory, and drop the text that a
//! number is shown as.

use std::{io::BufReader, mem, ops::ControlFlow};

use quick_xml::events::{BytesStart, Event};

use super::{
    Archive, Cell, Gathering, LARGEST_ROW, Result, Row, Source, Table, Visit,
    markup::{self, attribute},
    too_long, unreadable, without_float_noise,
};

/// LibreOffice's own limit.
const MOST_SHEETS: usize = 10_000;

pub struct Ods {
    archive: Archive,
    /// Each one's place in the file and its name, the visible ones first.
    sheets: Vec<(usize, String)>,
}

impl Ods {
    pub fn open(mut archive: Archive) -> Result<Self> {
        let (mut sheets, mut hiding_styles, mut style) = (Vec::new(), Vec::new(), None);
        each_event(&mut archive, |event| {
            let Event::Start(element) = event else { return Ok(ControlFlow::Continue(())) };
            let get = |name| attribute(&element, name);
            match element.name().as_ref() {
                "style:style" => style = get("style:name"),
                "style:table-properties" if get("table:display").as_deref() == Some("false") => {
                    hiding_styles.extend(style.take())
                }
                "table:table" => {
                    let is_hidden =
                        get("table:style-name").is_some_and(|style| hiding_styles.contains(&style));
                    sheets.push((is_hidden, sheets.len(), get("table:name").unwrap_or_default()));
                }
                _ => {}
            }
            Ok(if sheets.len() < MOST_SHEETS {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            })
        })?;
        sheets.sort();
        Ok(Self {
            archive,
            sheets: sheets.into_iter().map(|(_, place, name)| (place, name)).collect(),
        })
    }
}

impl Source for Ods {
    fn tables(&self) -> Vec<Table> {
        self.sheets.iter().map(|(_, name)| Table::sheet("ODS", name)).collect()
    }

    fn read(&mut self, table: usize, visit: &mut Visit) -> Result {
        let (mut tables_begun, mut sheet) = (0, Sheet::default());
        each_event(&mut self.archive, |event| {
            if matches!(&event, Event::Start(element) if element.name().as_ref() == "table:table") {
                tables_begun += 1;
            }
            match tables_begun.cmp(&(self.sheets[table].0 + 1)) {
                std::cmp::Ordering::Less => Ok(ControlFlow::Continue(())),
                std::cmp::Ordering::Equal => sheet.take(event, visit),
                std::cmp::Ordering::Greater => Ok(ControlFlow::Break(())),
            }
        })
    }
}

#[derive(Default)]
struct Sheet {
    rows_done: u32,
    row_repeats: u32,
    cells: Gathering,
    column: usize,
    /// The opening tag of the cell that is being read.
    cell: Option<BytesStart<'static>>,
    text: String,
    is_in_paragraph: bool,
    /// How deep inside a cell's comment or drawing, whose text is not the cell's.
    aside: usize,
}

impl Sheet {
    fn take(&mut self, event: Event, visit: &mut Visit) -> Result<ControlFlow<()>> {
        match event {
            Event::Start(_) if self.aside > 0 => self.aside += 1,
            Event::End(_) if self.aside > 0 => self.aside -= 1,
            Event::Start(element) => self.open(element)?,
            Event::End(element) => match element.name().as_ref() {
                "text:p" | "text:h" => {
                    self.write("\n", 1)?;
                    self.is_in_paragraph = false;
                }
                "table:table-cell" | "table:covered-table-cell" => self.close_cell()?,
                "table:table-row" => return Ok(self.close_row(visit)),
                _ => {}
            },
            other => self.write(&markup::text_of(&other)?, 1)?,
        }
        Ok(ControlFlow::Continue(()))
    }

    fn open(&mut self, element: BytesStart) -> Result {
        match element.name().as_ref() {
            "table:table-row" => self.row_repeats = count(&element, "table:number-rows-repeated"),
            "table:table-cell" | "table:covered-table-cell" => {
                self.cell = Some(element.into_owned())
            }
            "text:p" | "text:h" => self.is_in_paragraph = self.cell.is_some(),
            "text:s" => self.write(" ", count(&element, "text:c") as usize)?,
            "text:tab" => self.write("\t", 1)?,
            "text:line-break" => self.write("\n", 1)?,
            name if name == "office:annotation" || name.starts_with("draw:") => self.aside = 1,
            _ => {}
        }
        Ok(())
    }

    fn write(&mut self, text: &str, times: usize) -> Result {
        if self.is_in_paragraph && self.aside == 0 {
            if self.text.len() + text.len() * times > LARGEST_ROW {
                return Err(too_long(self.row()));
            }
            self.text.push_str(&text.repeat(times));
        }
        Ok(())
    }

    fn row(&self) -> u32 {
        self.rows_done.saturating_add(1)
    }

    fn close_cell(&mut self) -> Result {
        let Some(element) = self.cell.take() else { return Ok(()) };
        self.text.pop();
        let cell = cell(&element, mem::take(&mut self.text));
        let repeats = count(&element, "table:number-columns-repeated") as usize;
        if !cell.is_blank() {
            for column in self.column..self.column + repeats {
                self.cells.place(self.row(), column, cell.clone())?;
            }
        }
        self.column += repeats;
        Ok(())
    }

    fn close_row(&mut self, visit: &mut Visit) -> ControlFlow<()> {
        let (cells, first) = (self.cells.finish(), self.row());
        (self.rows_done, self.column) = (self.rows_done.saturating_add(self.row_repeats), 0);
        if cells.is_empty() {
            return ControlFlow::Continue(());
        }
        (first..=self.rows_done).try_for_each(|row| Row::emit(row, cells.clone(), visit))
    }
}

fn cell(element: &BytesStart, shown: String) -> Cell {
    let get = |name| attribute(element, name);
    if get("calcext:value-type").as_deref() == Some("error") {
        return Cell::error(shown);
    }
    let or_stored =
        |shown: String, name| if shown.is_empty() { get(name).unwrap_or_default() } else { shown };
    match (
        get("office:value-type").as_deref(),
        get("office:value").and_then(|value| value.parse().ok()),
    ) {
        (Some("date"), _) => Cell::date(or_stored(shown, "office:date-value")),
        (Some("time"), _) => Cell::date(or_stored(shown, "office:time-value")),
        (Some("boolean"), _) => Cell::Text(get("office:boolean-value").unwrap_or(shown)),
        (Some("percentage"), _) => Cell::percentage(or_stored(shown, "office:value")),
        (Some("float" | "currency"), Some(value)) => number(value, &shown),
        (kind, None)
            if shown.is_empty()
                && kind != Some("string")
                && get("office:string-value").is_none() =>
        {
            get("table:formula").map_or_else(Cell::default, |formula| Cell::uncalculated(&formula))
        }
        _ => Cell::Text(or_stored(shown, "office:string-value")),
    }
}

/// Takes the shown text as the code only where it is the number padded, and not rounded or grouped.
fn number(value: f64, shown: &str) -> Cell {
    let (amount, shown) = (without_float_noise(value), shown.trim());
    let digits = shown.replace(|letter: char| !letter.is_ascii_digit(), "");
    let is_padded = if amount.contains('.') {
        shown.trim_matches('0') == amount.trim_matches('0')
    } else {
        let is_plain = shown
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '/'));
        let is_code = (digits.starts_with('0') && value != 0.0)
            || shown.starts_with(|letter: char| letter.is_ascii_alphabetic());
        digits.trim_start_matches('0') == amount.trim_start_matches('0')
            && !digits.is_empty()
            && (is_plain || is_code)
    };
    let is_rounded_whole = digits.parse() == Ok(value.round());
    let decimals = shown
        .rsplit_once(['.', ','])
        .map(|(_, last)| last.matches(char::is_numeric).count() as u32);
    Cell::Number {
        shown_decimals: if is_rounded_whole {
            Some(0)
        } else {
            decimals.filter(|&count| count > 0)
        },
        shown: if is_padded { shown.to_owned() } else { amount.clone() },
        amount,
        unit: shown.replace(|letter: char| letter.is_ascii_digit(), ""),
    }
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

fn each_event(archive: &mut Archive, take: impl FnMut(Event) -> Result<ControlFlow<()>>) -> Result {
    markup::each_event(BufReader::new(archive.by_name("content.xml").map_err(unreadable)?), take)
}
