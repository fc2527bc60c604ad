//! Magento's further rows for a product, as its translations. They may stand anywhere in the file, so the first pass
//! puts their texts aside on disk.

use std::{
    collections::{BTreeSet, HashMap},
    fs::File,
    io,
    os::unix::fs::FileExt,
};

use locale::Language;
use model::{catalogue::TranslatedField, import::ImportField};

use super::{
    dialects::Part,
    layout::Layout,
    translations::{Translated, import_field},
};
use crate::{
    fold,
    sheet::{Cell, Row},
};

/// What a store view may be called, besides the language's code.
const NAMES: &str = "en:english:eng de:german:deutsch:ger:deu es:spanish:espanol fr:french:francais it:italian:italiano \
    nl:dutch:nederlands pl:polish:polski pt:portuguese:portugues ar:arabic ja:japanese:jp";

#[derive(Default)]
pub struct StoreViews {
    /// By the product's number, without case.
    kept: HashMap<String, Vec<Kept>>,
    file: Option<File>,
    length: u64,
    /// Magento 1 has a number only in a product's first row.
    last_number: String,
}

struct Kept {
    /// With no text in its cell.
    translated: Translated,
    start: u64,
    length: usize,
}

impl StoreViews {
    /// Of two views in one language, the first counts.
    pub fn note(&mut self, layout: &Layout, row: &Row) -> io::Result<()> {
        let number = layout.text(ImportField::Number, row);
        if !number.is_empty() && !layout.parts(Part::View).is_empty() {
            self.last_number = fold::case(number);
        }
        let Some(language) = language_of(layout.part_in(Part::View, row)) else { return Ok(()) };
        let kept = self.kept.entry(self.last_number.clone()).or_default();
        for field in TranslatedField::ALL {
            let is_known = kept
                .iter()
                .any(|each| (each.translated.language, each.translated.field) == (language, field));
            let Some(column) = layout.filled_column(import_field(field), row).filter(|_| !is_known)
            else {
                continue;
            };
            let file = match &mut self.file {
                Some(file) => file,
                none => none.insert(tempfile::tempfile()?),
            };
            let text = row.text(column);
            file.write_all_at(text.as_bytes(), self.length)?;
            let translated =
                Translated { language, field, cell: Cell::default(), row: row.number, column };
            kept.push(Kept { translated, start: self.length, length: text.len() });
            self.length += text.len() as u64;
        }
        Ok(())
    }

    pub fn gave_any(&self, number: &str, row: u32) -> bool {
        self.of_product(number).iter().any(|each| each.translated.row == row)
    }

    /// But for what `own_row` has, which is the product's own text.
    pub fn of(&self, number: &str, own_row: Option<u32>) -> Vec<Translated> {
        let read = |kept: &Kept| {
            let mut bytes = vec![0; kept.length];
            let text = self
                .file
                .as_ref()?
                .read_exact_at(&mut bytes, kept.start)
                .ok()
                .and_then(|()| String::from_utf8(bytes).ok());
            let unread = || Cell::Unusable {
                shown: "…".to_owned(),
                cause: locale::mark!("The file is damaged."),
            };
            Some(Translated {
                cell: text.map_or_else(unread, Cell::Text),
                ..kept.translated.clone()
            })
        };
        self.of_product(number)
            .iter()
            .filter(|each| Some(each.translated.row) != own_row)
            .filter_map(read)
            .collect()
    }

    fn of_product(&self, number: &str) -> &[Kept] {
        if self.kept.is_empty() {
            &[]
        } else {
            self.kept.get(&fold::case(number)).map_or(&[], Vec::as_slice)
        }
    }
}

/// `None` unless the code names one language and no other, as `de`, `ch_fr`, `de_DE` and `german_store` do. `de_en` may
/// be Germany in English, and `es_ar` Argentina.
pub fn language_of(code: &str) -> Option<Language> {
    let code = Some(code).filter(|code| !code.is_empty()).map(fold::for_search)?;
    let words = Vec::from_iter(code.split(|letter: char| !letter.is_alphabetic()));
    let named = |is_spelt_out: bool| {
        let has = |names: &&str| {
            names.split(':').any(|name| (name.len() > 2) == is_spelt_out && words.contains(&name))
        };
        BTreeSet::from_iter(
            NAMES
                .split_whitespace()
                .filter(has)
                .filter_map(|names| names[..2].parse::<Language>().ok()),
        )
    };
    let languages =
        Some(named(true)).filter(|named| !named.is_empty()).unwrap_or_else(|| named(false));
    languages.first().copied().filter(|_| languages.len() == 1)
}

#[test]
fn a_view_is_of_a_language_only_if_its_code_is_clear() {
    let codes = [
        "de",
        "DE_de",
        "ch_fr",
        "pt_br",
        "german_store",
        "de_english",
        "Français",
        "de_en",
        "es_ar",
        "default",
        "",
    ];
    let found = codes.map(|code| language_of(code).map_or("-", Language::code));
    assert_eq!(found.join(" "), "de de fr pt de en fr - - - -");
}
