//! Products as CSV or as a workbook, either of which reads back unchanged.

use std::{
    collections::HashMap,
    fs::File,
    io::{self, Seek},
};

use locale::t;
use model::{
    OrganisationId,
    catalogue::{ATTRIBUTE_PREFIX, Product, TranslatedField},
    import::ImportField::{self, *},
};
use rust_xlsxwriter::{Format as Style, Workbook, Worksheet, XlsxError};

use crate::sheet::{self, formula_guard};

/// The headings of the columns that take what does not fit in a workbook's cell.
pub(super) const MORE_DETAILS: [&str; 3] = ["details_2", "details_3", "details_4"];
/// Programs read an export's columns by place. In a workbook, [`MORE_DETAILS`] follow this many fields.
const FIRST_FIELDS: usize = 9;
/// Excel counts in UTF-16.
const LONGEST_CELL: usize = 32_767;
const MOST_WORKBOOK_ROWS: u32 = 1_048_575;

#[derive(Debug, thiserror::Error)]
pub enum WorkbookError {
    #[error("{}", t!("A workbook holds 1,048,575 products. Export CSV instead."))]
    TooManyRows,
    #[error(transparent)]
    File(#[from] io::Error),
    #[error(transparent)]
    Xlsx(#[from] XlsxError),
}

/// The fields, and then the attributes of these names.
pub struct Columns {
    pub attributes: Vec<String>,
    /// Their names, for a further column. `None` where no product is limited.
    pub organisations: Option<HashMap<OrganisationId, String>>,
    /// The codes of those that get a column for the name and one for the details, after all others.
    pub languages: Vec<String>,
}

impl Columns {
    pub fn csv_headings(&self) -> String {
        let fields = ImportField::ALL.iter().map(|field| field.to_string());
        let quoted =
            self.further_headings().map(|name| format!("\"{}\"", name.replace('"', "\"\"")));
        // The byte-order mark makes Excel read it as UTF-8.
        format!("\u{feff}{}\r\n", Vec::from_iter(fields.chain(quoted)).join(","))
    }

    pub fn csv_rows(&self, products: &[Product]) -> io::Result<Vec<u8>> {
        sheet::to_csv(products.iter().map(|product| self.cells(product).map(|(_, text)| text)))
    }

    /// A temporary file, ready to be read. `decimals` are the currency's.
    pub fn workbook(
        &self,
        products: impl Iterator<Item = Product>,
        decimals: usize,
    ) -> Result<File, WorkbookError> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet_with_constant_memory()?;
        self.begin_sheet(sheet)?;
        let styles = [
            Style::new().set_num_format("@"),
            Style::new().set_num_format(format!("{:.decimals$}", 0.0)),
        ];
        for (row, product) in (1..).zip(products) {
            if row > MOST_WORKBOOK_ROWS {
                return Err(WorkbookError::TooManyRows);
            }
            write_row(sheet, row, self.cells(&product), &styles)?;
        }
        let mut file = tempfile::tempfile()?;
        workbook.save_to_writer(&mut file)?;
        file.rewind()?;
        Ok(file)
    }

    fn further_headings(&self) -> impl Iterator<Item = String> {
        let attributes = self.attributes.iter().map(|name| format!("{ATTRIBUTE_PREFIX}{name}"));
        let translated = self.translated().map(|(code, field)| field.in_language(code));
        attributes
            .chain(self.organisations.as_ref().map(|_| "organisations".to_owned()))
            .chain(translated)
    }

    fn translated(&self) -> impl Iterator<Item = (&str, TranslatedField)> {
        self.languages.iter().flat_map(|code| TranslatedField::ALL.map(|field| (&**code, field)))
    }

    /// By id where a name would not read back.
    fn limit(&self, product: &Product) -> Option<String> {
        let names = self.organisations.as_ref()?;
        let each = product.organisations.iter().map(|id| {
            names
                .get(id)
                .filter(|name| !name.contains(';'))
                .cloned()
                .unwrap_or_else(|| id.to_string())
        });
        Some(Vec::from_iter(each).join("; "))
    }

    /// In the order of [`ImportField::ALL`]. An attribute has no field.
    fn cells(&self, product: &Product) -> impl Iterator<Item = (Option<ImportField>, String)> {
        let mut fields = Vec::from_iter(product.all_fields());
        let fields = ImportField::ALL.iter().map(move |&field| {
            let own = fields.iter_mut().find(|(name, _)| *name == field.as_str());
            let value = own.map(|(_, value)| std::mem::take(value));
            (Some(field), value.unwrap_or_else(|| product.currency.clone()))
        });
        let value = |name| product.attributes.get(name).cloned().unwrap_or_default();
        let others = self.attributes.iter().map(value).chain(self.limit(product));
        let others = others.chain(
            self.translated().map(|(code, field)| product.translated(code, field).to_owned()),
        );
        fields.chain(others.map(|text| (None, text)))
    }

    fn begin_sheet(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        sheet.set_name("Products")?.set_freeze_panes(1, 0)?;
        let mut headings = Vec::from_iter(ImportField::ALL.iter().map(ToString::to_string));
        headings.splice(FIRST_FIELDS..FIRST_FIELDS, MORE_DETAILS.map(str::to_owned));
        for (column, heading) in (0..).zip(headings.into_iter().chain(self.further_headings())) {
            let width = if matches!(&*heading, "name" | "details") { 40 } else { 18 };
            sheet.set_column_width(column, width)?;
            sheet.write_with_format(0, column, heading, &Style::new().set_bold())?;
        }
        Ok(())
    }
}

fn write_row(
    sheet: &mut Worksheet,
    row: u32,
    cells: impl Iterator<Item = (Option<ImportField>, String)>,
    [as_text, as_price]: &[Style; 2],
) -> Result<(), XlsxError> {
    let overflow = FIRST_FIELDS as u16..(FIRST_FIELDS + MORE_DETAILS.len()) as u16;
    let columns = (0..).filter(|column| !overflow.contains(column));
    for (column, (field, value)) in columns.zip(cells).filter(|(_, (_, value))| !value.is_empty()) {
        // A longer amount would not survive as a float.
        match (field, value.parse::<f64>().ok().filter(|_| value.len() <= 15)) {
            (Some(Price | SalePrice), Some(amount)) => {
                sheet.write_number_with_format(row, column, amount, as_price)?
            }
            (Some(Stock), Some(count)) => sheet.write_number(row, column, count)?,
            _ => {
                // Only details go on in further cells.
                let value = formula_guard::protect(&value);
                let (start, mut rest) =
                    if field == Some(Details) { split_for_cell(&value) } else { (&*value, "") };
                for column in overflow.clone() {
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
