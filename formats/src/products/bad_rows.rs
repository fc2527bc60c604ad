//! Hands back the rows that an import left out, as a file to mend and import.

use std::{collections::BTreeMap, ops::ControlFlow, path::Path};

use model::{
    catalogue::Currency,
    import::{ImportOptions, Problem, Report},
};

use super::{
    attributes::CAUSES,
    dialects::{Part, Rows},
    grouping::handle_in,
    layout::Layout,
};
use crate::sheet::{self, Row};

const LARGEST: usize = 32 * 1024 * 1024;

/// As CSV, with a last column of causes. A row that makes sense only among its product's others comes with them.
pub fn bad_rows(
    path: &Path,
    options: &ImportOptions,
    currency: &Currency,
    causes: &BTreeMap<u32, String>,
) -> Result<Vec<u8>, Problem> {
    let mut source = sheet::open(path, options.encoding.as_deref())?;
    let layout = Layout::find(&mut *source, options, currency, &mut Report::default())?;
    let mut file =
        File { layout: &layout, causes, csv: "\u{feff}".into(), family: Vec::new(), held: 0 };
    if layout.header.number > 0 {
        file.write(&layout.header, CAUSES);
    }
    let mut handle = None;
    layout.each_row(&mut *source, &mut |row| {
        if begins_a_product(&layout, &row, &mut handle) {
            file.end_family();
        }
        file.held += row.cells.iter().map(|cell| cell.text().len() + 1).sum::<usize>();
        file.family.push(row);
        if file.is_too_large() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    let was_too_large = file.is_too_large();
    file.end_family();
    if was_too_large || file.is_too_large() {
        return Err(Problem::of_file(
            "The bad rows come to over 32 MB, which is too many to skip.",
        ));
    }
    Ok(file.csv)
}

fn begins_a_product(layout: &Layout, row: &Row, last_handle: &mut Option<String>) -> bool {
    if layout.dialect.has_variants_as_rows() {
        let Some(handle) = handle_in(layout, row) else { return false };
        return handle.is_empty() || last_handle.replace(handle) != *last_handle;
    }
    let runs_on = layout.dialect.rows == Rows::ProductsThatRunOn
        && !layout.part_in(Part::View, row).is_empty();
    !runs_on && !layout.kind_of(row).is_some_and(|kind| kind.follows_its_product())
}

struct File<'a> {
    layout: &'a Layout,
    causes: &'a BTreeMap<u32, String>,
    csv: Vec<u8>,
    /// The rows of one product, and how many bytes they hold.
    family: Vec<Row>,
    held: usize,
}

impl File<'_> {
    fn is_too_large(&self) -> bool {
        self.csv.len().max(self.held) > LARGEST
    }

    fn end_family(&mut self) {
        let (family, causes) = (std::mem::take(&mut self.family), self.causes);
        self.held = 0;
        if family.iter().any(|row| causes.contains_key(&row.number)) {
            for row in &family {
                self.write(row, causes.get(&row.number).map_or("", String::as_str));
            }
        }
    }

    /// The cause goes under its heading, and any cells that a row has too many go after it.
    fn write(&mut self, row: &Row, cause: &str) {
        let header = &self.layout.header;
        let width = header.cells.len();
        let kept = (0..width).filter(|&column| header.text(column) != CAUSES);
        let text = |column| row.text(column).to_owned();
        let cells =
            kept.map(text).chain([cause.to_owned()]).chain((width..row.cells.len()).map(text));
        // Writing to memory does not fail.
        self.csv.extend(sheet::to_csv([cells].into_iter()).unwrap_or_default());
    }
}
