//! Every product, drafts too, in a file that imports again unchanged.

use futures::{
    Stream, StreamExt, TryStreamExt,
    stream::{self, BoxStream},
};
use model::{
    Limit,
    catalogue::Product,
    import::ImportField::{self, *},
};
use rust_xlsxwriter::{Format as Style, Workbook, Worksheet, XlsxError};
use serde::Deserialize;
use tokio::{io::AsyncReadExt, sync::mpsc};

use super::{Listing, Shelf};
use crate::{
    Actor, Db, Error, Result,
    rules::{Operation, Resource},
    sheet::formula_guard,
};

/// The headings of the columns that take what does not fit in a workbook's cell.
pub(super) const MORE_DETAILS: [&str; 3] = ["details_2", "details_3", "details_4"];
/// Excel counts in UTF-16.
const LONGEST_CELL: usize = 32_767;
const MOST_WORKBOOK_ROWS: u32 = 1_048_575;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, utoipa::ToSchema)]
#[serde(rename_all = "lowercase")]
#[schema(as = ExportFormat)]
pub enum Format {
    #[default]
    Csv,
    Xlsx,
    Json,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Xlsx => "xlsx",
            Self::Json => "json",
        }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::Csv => "text/csv; charset=utf-8",
            Self::Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Self::Json => "application/json",
        }
    }
}

/// The file, a piece at a time. Products are read a page at a time, so a slow download holds no connection.
pub async fn export(
    db: &Db,
    actor: &Actor,
    format: Format,
) -> Result<BoxStream<'static, Result<Vec<u8>>>> {
    actor.require(Operation::Get, Resource::Export)?;
    // Here and not in the stream, so that an outage is told before the response has begun.
    db.ping().await?;
    let pages = pages(db.clone());
    let text = |text: String| stream::iter([Ok(text.into_bytes())]);
    Ok(match format {
        Format::Csv => {
            let headings: Vec<_> = ImportField::ALL.iter().map(|field| field.as_str()).collect();
            // The byte-order mark makes Excel read it as UTF-8.
            text(format!("\u{feff}{}\r\n", headings.join(",")))
                .chain(pages.map(|page| csv_rows(&page?)))
                .boxed()
        }
        Format::Json => {
            let mut lead = "\n";
            let items = pages.map(move |page| {
                page?.iter().try_fold(Vec::new(), |mut json, product| {
                    json.extend(std::mem::replace(&mut lead, ",\n").bytes());
                    serde_json::to_writer(&mut json, product)
                        .map(|()| json)
                        .map_err(Error::internal)
                })
            });
            text("[".to_owned()).chain(items).chain(text("\n]\n".to_owned())).boxed()
        }
        Format::Xlsx => pieces(workbook(db, pages.boxed()).await?).boxed(),
    })
}

fn pages(db: Db) -> impl Stream<Item = Result<Vec<Product>>> {
    stream::try_unfold((db, Some(String::new())), |(db, after)| async move {
        let Some(after) = after else { return Ok(None) };
        let listing = Listing { after: Some(after), limit: Limit::MOST, ..Listing::default() };
        let page = super::list(&db, &Actor::System, Shelf::Visible, listing).await?;
        Ok(Some((page.items, (db, page.next))))
    })
}

/// In the order of [`ImportField::ALL`].
fn cells(product: &Product) -> impl Iterator<Item = (ImportField, String)> {
    let mut fields = product.fields();
    ImportField::ALL.iter().map(move |&field| {
        let own = fields.iter_mut().find(|(name, _)| *name == field.as_str());
        (field, own.map_or_else(|| product.currency.clone(), |(_, value)| std::mem::take(value)))
    })
}

fn csv_rows(products: &[Product]) -> Result<Vec<u8>> {
    // Text is always quoted, so that a spreadsheet which splits at semicolons finds no formula inside it.
    let mut csv = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(Vec::new());
    for product in products {
        csv.write_record(cells(product).map(|(_, text)| formula_guard::add(&text).into_owned()))
            .map_err(Error::internal)?;
    }
    csv.into_inner().map_err(Error::internal)
}

/// A ZIP file cannot be sent until it is whole, so it is made on disk.
async fn workbook(
    db: &Db,
    mut pages: BoxStream<'static, Result<Vec<Product>>>,
) -> Result<std::fs::File> {
    let (sender, mut received) = mpsc::channel::<Vec<Product>>(2);
    let decimals = db.product_rules().currency.decimals as usize;
    let writing = tokio::task::spawn_blocking(move || {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet_with_constant_memory().map_err(Error::internal)?;
        begin_sheet(sheet).map_err(Error::internal)?;
        let styles = [
            Style::new().set_num_format("@"),
            Style::new().set_num_format(format!("{:.decimals$}", 0.0)),
        ];
        for (row, product) in (1..).zip(std::iter::from_fn(|| received.blocking_recv()).flatten()) {
            if row > MOST_WORKBOOK_ROWS {
                return Err(Error::Refused(
                    "A workbook holds 1,048,575 products. Export CSV instead.".to_owned(),
                ));
            }
            write_row(sheet, row, &product, &styles).map_err(Error::internal)?;
        }
        let mut file = tempfile::tempfile()?;
        workbook.save_to_writer(&mut file).map_err(Error::internal)?;
        std::io::Seek::rewind(&mut file)?;
        Ok(file)
    });
    while let Some(page) = pages.try_next().await? {
        if sender.send(page).await.is_err() {
            break;
        }
    }
    drop(sender);
    writing.await.map_err(Error::internal)?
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

fn pieces(file: std::fs::File) -> impl Stream<Item = Result<Vec<u8>>> {
    stream::try_unfold(tokio::fs::File::from_std(file), |mut file| async move {
        let mut piece = Vec::with_capacity(64 * 1024);
        Ok((file.read_buf(&mut piece).await? > 0).then_some((piece, file)))
    })
}
