//! What a file of products means, with no catalogue to compare it with.
#![expect(clippy::unwrap_used, reason = "a test's helpers may panic too")]

mod cells;
mod columns;
mod extras;
mod rows;
mod systems;

use formats::products::{self, Entry, Piece};
use model::{
    catalogue::ProductRules,
    import::{ImportField, ImportOptions, Report},
};

pub struct Read {
    entries: Vec<Entry>,
    pub report: Report,
}

pub fn choosing(field: ImportField, heading: &str) -> ImportOptions {
    ImportOptions { columns: [(field, heading.to_owned())].into(), ..Default::default() }
}

pub fn read(file: impl AsRef<[u8]>) -> Read {
    read_with(file, ImportOptions::default())
}

/// As into an empty catalogue of dollars.
pub fn read_with(file: impl AsRef<[u8]>, options: ImportOptions) -> Read {
    let copy = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&copy, file).unwrap();
    let rules = ProductRules { currency: formats::currency("USD").unwrap(), digits_only: false };
    let mut pieces = products::start(copy.path().to_owned(), options, rules).unwrap();
    let mut entries = Vec::new();
    loop {
        match pieces.blocking_recv().unwrap() {
            Piece::Entries(more, _) => entries.extend(more),
            Piece::End(report) => return Read { entries, report: *report },
        }
    }
}

impl Read {
    pub fn problems(&self) -> Vec<String> {
        let of_rows = self.entries.iter().flat_map(|entry| {
            entry.problems.iter().chain(entry.doubts.iter().map(|(_, problem)| problem))
        });
        self.report.problems.iter().chain(of_rows).map(ToString::to_string).collect()
    }

    /// These fields of each product, with `|` between. One that is left alone is blank, and one that is cleared is `-`.
    #[track_caller]
    pub fn products(&self, fields: &str) -> Vec<String> {
        assert_eq!(self.problems(), [""; 0]);
        let product =
            |entry| fields.split(' ').map(|name| field(entry, name)).collect::<Vec<_>>().join("|");
        self.entries.iter().map(product).collect()
    }

    #[track_caller]
    pub fn noting(self, words: &str) -> Self {
        assert!(self.report.notes.iter().any(|note| note.contains(words)), "{:#?}", self.report);
        self
    }

    #[track_caller]
    pub fn from(self, system: &str) -> Self {
        assert!(self.report.read_as.ends_with(system), "{:#?}", self.report);
        self
    }

    #[track_caller]
    pub fn is_refused(&self, words: &str) {
        let problems = self.problems();
        assert!(problems.first().is_some_and(|problem| problem.contains(words)), "{problems:?}");
    }
}

fn field(entry: &Entry, name: &str) -> String {
    let Entry { number, changes, name_if_new, .. } = entry;
    fn set(value: Option<impl ToString>) -> String {
        value.map(|value| value.to_string()).unwrap_or_default()
    }
    fn set_or_cleared(value: Option<Option<impl ToString>>) -> String {
        set(value.map(|value| value.map_or("-".to_owned(), |value| value.to_string())))
    }
    match name {
        "number" => set(number.as_ref()),
        "name" => set(changes.name.as_ref().or(name_if_new.as_ref())),
        "details" => set(changes.details.as_ref()),
        "price" => set_or_cleared(changes.price),
        "stock" => set_or_cleared(changes.stock.map(|stock| stock.map(|stock| stock.0))),
        "status" => set(changes.status),
        "category" => set_or_cleared(changes.category.clone()),
        "variant_of" => set_or_cleared(changes.variant_of.clone()),
        "sale_price" => set_or_cleared(changes.sale_price),
        "brand" => set_or_cleared(changes.brand.clone()),
        "barcode" => set_or_cleared(changes.barcode.clone()),
        "tags" => set(changes.tags.as_ref()),
        "attributes" => {
            let each = changes.attributes.iter().zip(&entry.is_public).map(
                |((name, value), is_public)| {
                    format!(
                        "{}{name}={}",
                        if *is_public { "+" } else { "" },
                        set_or_cleared(Some(value.as_ref()))
                    )
                },
            );
            each.collect::<Vec<_>>().join(";")
        }
        "pictures" => {
            let each = entry
                .pictures
                .iter()
                .map(|link| format!("{} {}", link.url, link.alt).trim().to_owned());
            each.collect::<Vec<_>>().join(";")
        }
        _ => panic!("there is no field {name}"),
    }
}
