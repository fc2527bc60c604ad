//! Where a file's table is, and what each of its columns holds.

use std::ops::ControlFlow;

use locale::Language;
use locale::t;
use model::{
    catalogue::Currency,
    import::{ImportField, ImportOptions, Problem, Report},
    languages::Languages,
};

use super::{
    attributes::PairNames,
    candidates::Evidence,
    cells::{Cells, Kind, Verdict},
    currency,
    dialects::{self, Dialect, Part},
    extra::Extra,
    heading::{Heading, label},
    locate::{choose_header, choose_table, score},
    mapping::Mapping,
    switches,
    translations::{Suffix, TranslationColumn, import_field},
};
use crate::{
    flags,
    sheet::{Cell, Row, Source, Visit},
};

pub struct Layout {
    table: usize,
    pub separator: Option<char>,
    /// Row 0 if the file has no headings.
    pub header: Row,
    pub dialect: &'static Dialect,
    pub mapping: Mapping,
    /// Those that the site offers besides its own.
    pub further_languages: Vec<Language>,
}

impl Layout {
    /// Fills in what `report` says of the file even if it then fails, so that someone can choose otherwise.
    pub fn find(
        source: &mut dyn Source,
        options: &ImportOptions,
        currency: &Currency,
        report: &mut Report,
    ) -> Result<Self, Problem> {
        let tables = source.tables();
        report.sheets = tables.iter().filter_map(|table| table.sheet.clone()).collect();
        let (table, head) = choose_table(source, options)?;
        report.read_as = tables[table].description.clone();
        report.notes.extend(source.caveat());
        let header = choose_header(&head, options)?;
        let (above, rows) = head.split_at(head.partition_point(|row| row.number <= header.number));
        let headings: Vec<_> = header.cells.iter().map(|cell| Heading::of(cell.text())).collect();
        let dialect = dialects::recognise(&headings);
        report.read_as = dialects::with_origin(&report.read_as, dialect);
        let evidence = Evidence { dialect, header: &header, headings: &headings, rows, currency };
        let mapping = Mapping::choose(&evidence, options, report);
        if above.len() > 1 {
            report.notes.push(t!(
                "The headings are in row {row}. The rows above it were not read.",
                row = header.number
            ));
        }
        if report.sheets.len() > 1 {
            let others = report.sheets.iter().enumerate().filter(|&(index, _)| index != table);
            let others: Vec<_> = others.map(|(_, name)| format!("“{name}”")).collect();
            report
                .notes
                .push(t!("Sheets that were not read: {sheets}.", sheets = others.join(", ")));
        }
        let layout = Self {
            table,
            separator: tables[table].separator,
            header,
            dialect,
            mapping: mapping?,
            further_languages: Vec::new(),
        };
        if options.header_row.is_none() && score(&layout.header, options) == 0 {
            let row = layout.header.number;
            let fault = t!("Row {row} has no known heading, and may be a product.");
            let advice = if flags::are_named() {
                format!(
                    "Say that it holds the headings (--header-row {row}), or that the file has none (--header-row 0)."
                )
            } else {
                t!("Say that it holds the headings, or that the file has none.").to_owned()
            };
            return Err(Problem::of_file(format!("{fault} {advice}")));
        }
        layout.check_currency(currency)?;
        Ok(layout)
    }

    /// Other options, where the columns' languages call for them and nobody has chosen otherwise.
    pub fn preferring(
        &self,
        languages: &Languages,
        options: &ImportOptions,
    ) -> Option<ImportOptions> {
        let (mut preferred, by_locale) = (options.clone(), self.dialect.has_locale_columns);
        for own in self.mapping.translations.iter().filter(|own| own.language == languages.first) {
            let field = import_field(own.field);
            // Showroom's own export has both, and reads back as it was.
            if by_locale || self.column(field).is_none() {
                preferred.columns.entry(field).or_insert(format!("#{}", own.column + 1));
            }
        }
        for own in TranslationColumn::find_all(&self.header, Suffix::Locale) {
            let field = import_field(own.field);
            if by_locale
                && languages.further.contains(&own.language)
                && self.column(field) == Some(own.column)
            {
                preferred.columns.entry(field).or_default();
            }
        }
        (preferred != *options).then_some(preferred)
    }

    pub fn column(&self, field: ImportField) -> Option<usize> {
        self.mapping.columns.get(&field).copied()
    }

    /// The field's own column or, where that is blank, the first that stands in for it and is not.
    pub fn filled_column(&self, field: ImportField, row: &Row) -> Option<usize> {
        let is_filled = |column: &usize| !row.text(*column).is_empty();
        Some(self.column(field)?)
            .filter(is_filled)
            .or_else(|| self.mapping.stand_ins.get(&field)?.iter().copied().find(is_filled))
    }

    pub fn text<'a>(&self, field: ImportField, row: &'a Row) -> &'a str {
        self.filled_column(field, row).map_or("", |column| row.text(column))
    }

    pub fn cells(&self, row: &Row) -> Cells {
        let mut cells = Cells::new(row.number, |field| {
            let column = self.filled_column(field, row).or(self.column(field))?;
            let mut cell = row.cells.get(column).cloned().unwrap_or_default();
            if let (ImportField::Details, Cell::Text(details)) = (field, &mut cell) {
                for &column in &self.mapping.more_details {
                    if let Some(Cell::Text(more)) = row.cells.get(column) {
                        details.push_str(more);
                    }
                }
            }
            Some(cell)
        });
        let options = self.parts(Part::Options).iter().map(|&column| row.text(column));
        cells.options = options.filter(|option| !option.is_empty()).map(str::to_owned).collect();
        cells.kind = self.kind_of(row);
        if self.column(ImportField::Tags).is_some() && !self.parts(Part::MoreTags).is_empty() {
            let tags = self.parts(Part::MoreTags).iter().map(|&column| row.text(column));
            cells.set(
                ImportField::Tags,
                Vec::from_iter(tags.filter(|tag| !tag.is_empty())).join(","),
            );
        }
        let organisations = self.parts(Part::Organisations).first();
        cells.organisations =
            organisations.map(|&column| row.cells.get(column).cloned().unwrap_or_default());
        cells.translations =
            self.mapping.translations.iter().map(|column| column.read(row)).collect();
        cells.sale = self.mapping.sale.read(row);
        (self.dialect.tidy)(&mut cells);
        cells
    }

    pub fn attributes(&self, row: &Row, names: &mut PairNames) -> Vec<Extra> {
        let fields = self.mapping.stand_ins.keys();
        let standing_in =
            Vec::from_iter(fields.filter_map(|&field| self.filled_column(field, row)));
        self.mapping.attributes.read(self.dialect, row, &standing_in, names)
    }

    pub fn status(&self, row: &Row, is_variant: bool) -> Verdict {
        switches::verdict(&self.mapping.switches, &self.header, row, is_variant)
    }

    pub fn parts(&self, part: Part) -> &[usize] {
        self.mapping.parts.get(&part).map_or(&[], Vec::as_slice)
    }

    pub fn part_in<'a>(&self, part: Part, row: &'a Row) -> &'a str {
        self.parts(part).first().map_or("", |&column| row.text(column))
    }

    pub fn kind_of(&self, row: &Row) -> Option<Kind> {
        let mut words = self.part_in(Part::Kind, row).split(|letter: char| !letter.is_alphabetic());
        words.find_map(|word| {
            let known = self.dialect.kinds.iter().find(|(own, _)| own.eq_ignore_ascii_case(word));
            known.map(|&(_, kind)| kind)
        })
    }

    /// How many columns there are, up to the last that has a heading.
    pub fn named_width(&self) -> usize {
        let width = self.header.cells.len();
        (0..width)
            .rfind(|&column| !self.header.text(column).is_empty())
            .map_or(width, |last| last + 1)
    }

    pub fn heading(&self, column: usize) -> String {
        label(&self.header, column)
    }

    /// The rows below the headings, without any that repeat them.
    pub fn each_row(&self, source: &mut dyn Source, visit: &mut Visit) -> Result<(), Problem> {
        source.read(self.table, &mut |row| {
            let is_header = self.header.number > 0
                && (0..self.header.cells.len()).all(|at| row.text(at) == self.header.text(at));
            if row.number <= self.header.number || is_header {
                ControlFlow::Continue(())
            } else {
                visit(row)
            }
        })
    }

    /// Refuses a heading such as `Price (EUR)` in a catalogue of dollars.
    fn check_currency(&self, own: &Currency) -> Result<(), Problem> {
        let Some(heading) = self.column(ImportField::Price).map(|column| self.heading(column))
        else {
            return Ok(());
        };
        currency::foreign_in(&heading, own).map_or(Ok(()), |other| {
            Err(Problem::of_file(t!(
                "The column “{heading}” is in {other}, and the catalogue's prices are in {currency}.",
                currency = own.code
            )))
        })
    }
}
