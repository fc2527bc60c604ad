//! An import of products from a spreadsheet: what can be chosen, and what comes of it.

use std::{collections::BTreeMap, fmt};

use locale::plural;
use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use utoipa::ToSchema;
use uuid::Uuid;

pub use crate::text::glimpse;
use crate::{
    catalogue::{DecimalMark, Difference},
    rules::named_enum,
};

named_enum!(
    /// What a column can hold.
    ImportField, "field" {
        Number = "number": "Number",
        Name = "name": "Name",
        Details = "details": "Details",
        Price = "price": "Price",
        Currency = "currency": "Currency",
        Stock = "stock": "Stock",
        Status = "status": "Status",
        Category = "category": "Category",
        VariantOf = "variant_of": "Variant of",
        SalePrice = "sale_price": "Sale price",
        Brand = "brand": "Brand",
        Barcode = "barcode": "Barcode",
        Tags = "tags": "Tags",
    }
);

named_enum!(
    /// How far an import has come.
    ImportState, "state" {
        Uploading = "uploading": "Uploading",
        Checking = "checking": "Checking",
        Checked = "checked": "Not applied",
        Applying = "applying": "Applying",
        Applied = "applied": "Applied",
        Undoing = "undoing": "Undoing",
        Undone = "undone": "Undone",
    }
);

named_enum!(
    /// What a file's descriptions are written in.
    DetailsFormat, "format" {
        Plain = "plain": "Plain text",
        Markdown = "markdown": "Markdown",
        Html = "html": "HTML",
    }
);

impl ImportState {
    pub fn is_busy(self) -> bool {
        !matches!(self, Self::Checked | Self::Applied | Self::Undone)
    }
}

/// How to read a file. Whatever is not given is worked out from the file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct ImportOptions {
    /// For a field, its column: by heading, or by place as in `#3`. An empty string leaves the field out.
    #[schema(value_type = BTreeMap<String, String>)]
    pub columns: BTreeMap<ImportField, String>,
    /// Whether a blank cell clears the stored value. Otherwise it leaves it alone.
    pub clear_blanks: bool,
    pub decimal_mark: Option<DecimalMark>,
    pub details_format: Option<DetailsFormat>,
    /// A text file's encoding, such as `windows-1250`.
    pub encoding: Option<String>,
    /// A workbook's sheet, by name.
    pub sheet: Option<String>,
    /// The row that holds the headings, counted from 1, or 0 if none does.
    pub header_row: Option<u32>,
    /// Columns that are not to become attributes, by heading or by place.
    pub ignored: Vec<String>,
    /// Whether to import the rest of a file that has wrong rows.
    pub skip_bad_rows: bool,
    /// Whether to fetch the pictures that the file links to.
    pub fetch_pictures: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Import {
    pub id: Uuid,
    pub file_name: String,
    pub state: ImportState,
    /// How much of the step that is under way is done.
    pub percent: i32,
    pub options: ImportOptions,
    pub report: Option<Report>,
    /// Why the last step failed, or what an undo left alone.
    pub remark: Option<String>,
    #[serde(with = "time::serde::rfc3339")]
    pub created_at: OffsetDateTime,
    /// The feed that its file came from.
    #[serde(default)]
    pub feed: Option<Uuid>,
}

/// What a file would do to the catalogue, or did.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct Report {
    /// How the file was read, such as `windows-1252 text, separated by semicolons`.
    pub read_as: String,
    /// A workbook's sheets.
    pub sheets: Vec<String>,
    pub columns: Vec<Column>,
    pub notes: Vec<String>,
    pub new: u32,
    pub changed: u32,
    pub unchanged: u32,
    /// How many problems there are. With any, nothing can be written.
    pub wrong: u32,
    /// How many rows are left out, by `skip_bad_rows`.
    pub skipped: u32,
    /// Of the changed products, how many get another price or sale price.
    pub repriced: u32,
    /// How many pictures are to be fetched.
    pub pictures: u32,
    /// The first 1,000, or those of the skipped rows.
    pub problems: Vec<Problem>,
    /// The first 50 new products, and the first 50 changed ones.
    pub samples: Vec<Sample>,
    /// Differs if the same file would now do something else.
    pub fingerprint: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Column {
    pub heading: String,
    /// Its first value.
    pub example: String,
    pub field: Option<ImportField>,
    /// A column with no field may still be used, as Shopify's `Handle` is.
    pub is_used: bool,
    /// The attribute that its cells go to.
    #[serde(default)]
    pub attribute: Option<String>,
}

/// Something in the file that is wrong or unclear.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Problem {
    /// As a spreadsheet numbers it. Null if it is about the whole file.
    pub row: Option<u32>,
    /// The column's heading.
    pub column: Option<String>,
    pub value: String,
    pub cause: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Sample {
    pub row: u32,
    pub number: String,
    pub is_new: bool,
    pub differences: Vec<Difference>,
}

impl Report {
    pub const MOST_PROBLEMS: usize = 1000;

    pub fn add_problem(&mut self, problem: Problem) {
        self.wrong += 1;
        if self.problems.len() < Self::MOST_PROBLEMS {
            self.problems.push(problem);
        }
    }

    /// Of those that have values.
    pub fn unused_columns(&self) -> Vec<&str> {
        let unused =
            self.columns.iter().filter(|column| !column.is_used && !column.example.is_empty());
        unused.map(|column| &*column.heading).collect()
    }

    /// Such as `3 new, 1 changed, 20 unchanged`.
    pub fn counts(&self) -> String {
        let Self { new, changed, unchanged, skipped, .. } = self;
        let mut counts = vec![
            plural!(new, "{count} new", "{count} new"),
            plural!(changed, "{count} changed", "{count} changed"),
            plural!(unchanged, "{count} unchanged", "{count} unchanged"),
        ];
        if *skipped > 0 {
            counts.push(plural!(skipped, "{count} skipped", "{count} skipped"));
        }
        counts.join(", ")
    }

    /// Whether applying it would do anything.
    pub fn has_work(&self) -> bool {
        self.wrong == 0 && self.new + self.changed + self.pictures > 0
    }
}

impl Problem {
    pub fn of_file(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), ..Self::default() }
    }

    pub fn of_row(row: u32, cause: impl Into<String>) -> Self {
        Self { row: Some(row), ..Self::of_file(cause) }
    }

    /// Keeps the start of the value, on one line and with nothing that a terminal would act on.
    pub fn of_cell(row: u32, column: &str, value: &str, cause: impl Into<String>) -> Self {
        Self { column: Some(column.to_owned()), value: glimpse(value), ..Self::of_row(row, cause) }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.row, &self.column) {
            (Some(row), Some(column)) => {
                write!(out, "row {row}, column {column}, “{}”: ", self.value)?
            }
            (Some(row), None) => write!(out, "row {row}: ")?,
            (None, _) => {}
        }
        out.write_str(&self.cause)
    }
}
