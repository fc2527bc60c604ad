//! Products as CSV or as a workbook, either of which reads back unchanged.

use std::{
    fs::File,
    io::{self, Seek},
};

use model::{
    catalogue::Product,
    import::ImportField::{self, *},
};
use rust_xlsxwriter::{Format as Style, Workbook, Worksheet, XlsxError};

use crate::sheet::{self, formula_guard};

/// The headings of the columns that take what does not fit in a workbook's cell.
pub(super) const MORE_DETAILS: [&str; 3] = ["details_2", "details_3", "details_4"];
/// Excel counts in UTF-16.
const LONGEST_CELL: usize = 32_767;
const MOST_WORKBOOK_ROWS: u32 = 1_048_575;

#[derive(Debug, thiserror::Error)]
pub enum WorkbookError {
    #[error("A workbook holds 1,048,575 products. Export CSV instead.")]
    TooManyRows,
    #[error(transparent)]
    File(#[from] io::Error),
    #[error(transparent)]
    Xlsx(#[from] XlsxError),
}

pub fn csv_headings() -> String {
    let headings: Vec<_> = ImportField::ALL.iter().map(|field| field.as_str()).collect();
    // The byte-order mark makes Excel read it as UTF-8.
    format!("\u{feff}{}\r\n", headings.join(","))
}

pub fn csv_rows(products: &[Product]) -> io::Result<Vec<u8>> {
    sheet::to_csv(products.iter().map(|product| cells(product).map(|(_, text)| text)))
}

/// A temporary file, ready to be read. `decimals` are the currency's.
pub fn workbook(
    products: impl Iterator<Item = Product>,
    decimals: usize,
) -> Result<File, WorkbookError> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet_with_constant_memory()?;
    begin_sheet(sheet)?;
    let styles = [
        Style::new().set_num_format("@"),
        Style::new().set_num_format(format!("{:.decimals$}", 0.0)),
    ];
    for (row, product) in (1..).zip(products) {
        if row > MOST_WORKBOOK_ROWS {
            return Err(WorkbookError::TooManyRows);
        }
        write_row(sheet, row, &product, &styles)?;
    }
    let mut file = tempfile::tempfile()?;
    workbook.save_to_writer(&mut file)?;
    file.rewind()?;
    Ok(file)
}

/// In the order of [`ImportField::ALL`].
fn cells(product: &Product) -> impl Iterator<Item = (ImportField, String)> {
    let mut fields = product.fields();
    ImportField::ALL.iter().map(move |&field| {
        let own = fields.iter_mut().find(|(name, _)| *name == field.as_str());
        (field, own.map_or_else(|| product.currency.clone(), |(_, value)| std::mem::take(value)))
    })
}

fn begin_sheet(sheet: &mut Worksheet) -> Result<(), XlsxError> {
    sheet.set_name("Products")?.set_freeze_panes(1, 0)?;
    let headings = ImportField::ALL.iter().map(|field| field.as_str()).chain(MORE_DETAILS);
    for (column, heading) in (0..).zip(headings) {
        sheet.set_column_width(
            column,
            if matches!(heading, "name" | "details") { 40 } else { 18 },
        )?;
        sheet.write_with_format(0, column, heading, &Style::new().set_bold())?;
    }
    Ok(())
}

fn write_row(
    sheet: &mut Worksheet,
    row: u32,
    product: &Product,
    [as_text, as_price]: &[Style; 2],
) -> Result<(), XlsxError> {
    for (column, (field, value)) in
        (0..).zip(cells(product)).filter(|(_, (_, value))| !value.is_empty())
    {
        // A longer amount would not survive as a float.
        match (field, value.parse::<f64>().ok().filter(|_| value.len() <= 15)) {
            (Price, Some(amount)) => {
                sheet.write_number_with_format(row, column, amount, as_price)?
            }
            (Stock, Some(count)) => sheet.write_number(row, column, count)?,
            _ => {
                let value = formula_guard::protect(&value);
                let (start, mut rest) = split_for_cell(&value);
                for column in ImportField::ALL.len() as u16.. {
                    if rest.is_empty() {
                        break;
                    }
                    let (part, after) = split_for_cell(rest);
                    sheet.write_string_with_format(row, column, part, as_text)?;
                    rest = after;
                }
                sheet.write_string_with_format(row, column, start, as_text)?
            }
        };
    }
    Ok(())
}

fn split_for_cell(text: &str) -> (&str, &str) {
    let mut length = 0;
    let overflow = text.char_indices().find(|(_, letter)| {
        length += letter.len_utf16();
        length > LONGEST_CELL
    });
    text.split_at(overflow.map_or(text.len(), |(at, _)| at))
}
