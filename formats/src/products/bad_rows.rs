//! Hands back the rows that an import left out, as a file to mend and import.
//!
//! What a row means can depend on the rest of its file, so that is written into the row.

use std::{collections::BTreeMap, mem, ops::ControlFlow, path::Path};

use locale::{in_english, t};
use model::{
    catalogue::{ATTRIBUTE_PREFIX, Currency},
    import::{
        ImportField::{self, Category, Number, VariantOf},
        ImportOptions, Problem, Report,
    },
};

use super::{
    attributes::CAUSES,
    boundaries::Boundaries,
    cells::{Cells, Kind},
    dialects::Part,
    grouping::Met,
    layout::Layout,
    notes::Notes,
    rows::Reader,
    survey::Survey,
};
use crate::sheet::{self, Row};

const LARGEST: usize = 32 * 1024 * 1024;
/// A section's title and a product's list of variants give these, where no column does.
const ADDED: [ImportField; 2] = [Category, VariantOf];

/// As CSV, with a column of causes. A row that makes sense only among its product's others comes with them.
pub fn bad_rows(
    path: &Path,
    options: &ImportOptions,
    currency: &Currency,
    causes: &BTreeMap<u32, String>,
) -> Result<Vec<u8>, Problem> {
    let (mut source, report) =
        (sheet::open(path, options.encoding.as_deref())?, &mut Report::default());
    let layout = Layout::find(&mut *source, options, currency, report)?;
    let survey = Survey::of(&mut *source, &layout, false, report)?;
    let (mut reader, mut boundaries, notes) =
        (Reader::new(&layout, &survey), Boundaries::default(), &mut Notes::default());
    let mut bad_products = Met::default();
    if !layout.parts(Part::View).is_empty() {
        layout.each_row(&mut *source, &mut |row| {
            if causes.contains_key(&row.number) {
                bad_products.insert(layout.text(Number, &row));
            }
            ControlFlow::Continue(())
        })?;
    }
    let mut file = File {
        bad_products,
        layout: &layout,
        survey: &survey,
        causes,
        family: Vec::new(),
        settled: BTreeMap::new(),
        lines: Vec::new(),
        held: 0,
        size: 0,
    };
    layout.each_row(&mut *source, &mut |row| {
        if survey.misalignment(&layout, &row).is_none() {
            file.settle(reader.take(&row, notes));
        }
        if boundaries.begins_a_product(&layout, &row) {
            file.end_family();
        }
        file.held += size_of_row(&row);
        file.family.push(row);
        if file.size + file.held > LARGEST {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })?;
    if file.size + file.held > LARGEST {
        return Err(Problem::of_file(t!(
            "The bad rows come to over 32 MB, which is too many to skip."
        )));
    }
    file.settle(reader.finish(notes));
    file.end_family();
    Ok(file.into_csv())
}

fn size_of_row(row: &Row) -> usize {
    row.cells.iter().map(|cell| size_of::<String>() + cell.text().len()).sum()
}

struct File<'a> {
    layout: &'a Layout,
    survey: &'a Survey,
    causes: &'a BTreeMap<u32, String>,
    /// By number, since a product's row for another store view may stand anywhere.
    bad_products: Met,
    /// The rows of one product, and by row what the reader made of them.
    family: Vec<Row>,
    settled: BTreeMap<u32, Cells>,
    lines: Vec<Line>,
    /// The bytes in `family`, and in `lines`.
    held: usize,
    size: usize,
}

struct Line {
    cells: Vec<String>,
    added: [String; ADDED.len()],
    cause: String,
}

impl File<'_> {
    fn settle(&mut self, products: impl IntoIterator<Item = Cells>) {
        let products = products.into_iter().filter(|cells| !cells.is_addition);
        self.settled.extend(products.map(|cells| (cells.row, cells)));
    }

    fn end_family(&mut self) {
        let family = mem::take(&mut self.family);
        self.held = 0;
        let is_bad = family.iter().any(|row| self.causes.contains_key(&row.number));
        for row in &family {
            let (settled, number) =
                (self.settled.remove(&row.number), self.layout.text(Number, row));
            let is_view = !number.is_empty() && !self.layout.part_in(Part::View, row).is_empty();
            if if is_view { self.bad_products.contains(number) } else { is_bad } {
                self.size += size_of_row(row);
                self.lines.push(self.line(row, settled));
            }
        }
    }

    fn line(&self, row: &Row, settled: Option<Cells>) -> Line {
        let (layout, width) = (self.layout, self.layout.header.cells.len());
        let mut line = Line {
            cells: (0..width.max(row.cells.len()))
                .map(|column| row.text(column).to_owned())
                .collect(),
            added: Default::default(),
            cause: self.causes.get(&row.number).cloned().unwrap_or_default(),
        };
        let Some(settled) = settled else { return line };
        for &column in self.survey.ticked.iter().filter(|&&column| row.text(column).is_empty()) {
            line.cells[column] = "no".to_owned();
        }
        // A code that an earlier product has would otherwise replace that product.
        let is_grouped = layout.dialect.has_variants_as_rows();
        let own = if is_grouped { Number } else { VariantOf };
        if let Some(column) = layout.column(own).filter(|&column| !row.text(column).is_empty()) {
            line.cells[column] = settled.text(own).to_owned();
        }
        if !is_grouped && settled.kind != Some(Kind::VariantOfTheAbove) {
            line.added = ADDED.map(|field| {
                if layout.column(field).is_none() {
                    settled.text(field).to_owned()
                } else {
                    String::new()
                }
            });
        }
        line
    }

    /// Any cells that a row has too many go after its cause.
    fn into_csv(self) -> Vec<u8> {
        let (header, mapping) = (&self.layout.header, &self.layout.mapping);
        // Among few rows, a column that counts them no longer looks like one.
        let heading =
            |column| match mapping.attributes.plain.iter().find(|plain| plain.column == column) {
                Some(plain) if mapping.counters.contains(&column) => {
                    format!("{ATTRIBUTE_PREFIX}{}", plain.name)
                }
                _ => header.text(column).to_owned(),
            };
        let headings = Line {
            cells: (0..header.cells.len()).map(heading).collect(),
            added: ADDED.map(|field| in_english(|| field.description()).to_owned()),
            cause: CAUSES.to_owned(),
        };
        let is_used =
            [0, 1].map(|place| self.lines.iter().any(|line| !line.added[place].is_empty()));
        let lines = (header.number > 0).then_some(headings).into_iter().chain(self.lines);
        let records = lines.map(|Line { mut cells, added, cause }| {
            let surplus = cells.split_off(header.cells.len());
            let own =
                cells.into_iter().enumerate().filter(|&(column, _)| header.text(column) != CAUSES);
            let added = added.into_iter().zip(is_used).filter(|&(_, is_used)| is_used);
            own.map(|(_, text)| text)
                .chain(added.map(|(text, _)| text))
                .chain([cause])
                .chain(surplus)
        });
        // One at a time, as they may differ in length. Writing to memory does not fail.
        let written =
            records.flat_map(|record| sheet::to_csv([record].into_iter()).unwrap_or_default());
        "\u{feff}".bytes().chain(written).collect()
    }
}
