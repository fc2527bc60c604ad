use std::io;

use super::formula_guard;

/// Rows that a spreadsheet opens without running anything in them.
pub fn to_csv(rows: impl Iterator<Item = impl IntoIterator<Item = String>>) -> io::Result<Vec<u8>> {
    // Text is always quoted, so that a spreadsheet which splits at semicolons finds no formula inside it.
    let mut csv = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(Vec::new());
    for row in rows {
        csv.write_record(row.into_iter().map(|text| formula_guard::add(&text).into_owned()))?;
    }
    csv.into_inner().map_err(|error| error.into_error())
}
