//! The files that are built into the server. Each is read when its language is first asked for.

use std::{
    collections::{BTreeMap, HashSet},
    hash::{DefaultHasher, Hash, Hasher},
    sync::{LazyLock, OnceLock},
};

use parking_lot::Mutex;
use polib::{catalog::Catalog, message::MessageView, po_file};

use crate::{
    Language, Locale, Part, Table, language::with_translations, message::form_for, pseudo::disguise,
};

macro_rules! files {
    ($($code:literal $name:literal,)*) => {
        &[$((include_str!(concat!("../messages/", $code, ".po")), include_str!(concat!("../cldr/", $code, ".json"))),)*]
    };
}

const FILES: &[(&str, &str)] = with_translations!(files);
const TEMPLATE: &str = include_str!("../messages/showroom.pot");

/// A message as the code has it.
pub struct Source {
    pub context: String,
    /// One text, or a singular and a plural.
    pub english: Vec<String>,
    /// `None` if only the server says it.
    pub part: Option<Part>,
    /// Whether only staff can meet it.
    pub is_for_staff: bool,
}

/// What an admin wants said in place of a message.
pub struct Rewording {
    pub key: u32,
    pub forms: Vec<String>,
}

impl Source {
    pub fn key(&self) -> u32 {
        Table::key(&self.context, &self.english[0])
    }

    /// What Showroom comes with for it: one text, or one for each of [`plural_examples`].
    pub fn shipped(&self, language: Language) -> Vec<String> {
        match shipped(language).0.get(self.key()) {
            Some(forms) => forms.split(Table::NEXT_FORM).map(str::to_owned).collect(),
            None if self.english.len() == 1 => self.english.clone(),
            None => {
                let english = |counts: &Vec<u64>| self.english[usize::from(counts != &[1])].clone();
                plural_examples(language).iter().map(english).collect()
            }
        }
    }
}

pub fn sources() -> &'static [Source] {
    static SOURCES: LazyLock<Vec<Source>> = LazyLock::new(|| {
        let source = |message: &dyn MessageView| {
            let note = |label| {
                message.extracted_comments().lines().find_map(|line| line.strip_prefix(label))
            };
            let english = [Some(message.msgid()), message.msgid_plural().ok()];
            Source {
                context: message.msgctxt().unwrap_or_default().to_owned(),
                english: english.into_iter().flatten().map(str::to_owned).collect(),
                part: note("browser: ").and_then(Part::named),
                is_for_staff: note("for: ") == Some("staff"),
            }
        };
        parse(TEMPLATE).messages().map(source).collect()
    });
    &SOURCES
}

/// For each form that the language has, the first few numbers that take it.
pub fn plural_examples(language: Language) -> Vec<Vec<u64>> {
    let mut examples = BTreeMap::<usize, Vec<u64>>::new();
    Locale::of(language).run(|| {
        (0..200).for_each(|count| examples.entry(form_for(count)).or_default().push(count))
    });
    examples.into_values().map(|counts| counts.into_iter().take(4).collect()).collect()
}

impl Locale {
    /// With the messages that Showroom comes with.
    pub fn of(language: Language) -> Self {
        if language == Language::ENGLISH {
            return Self { language, is_in_url: false, tables: Vec::new(), version: 0 };
        }
        let (table, version) = shipped(language).clone();
        Self { language, is_in_url: false, tables: vec![table], version }
    }

    #[must_use]
    pub fn reworded(mut self, rewordings: &[Rewording]) -> Self {
        if !rewordings.is_empty() {
            let entries = rewordings.iter().map(|each| (each.key, for_good(&joined(&each.forms))));
            self.tables.insert(0, table(entries));
            self.version = hash_of((self.version, &self.tables[0].0));
        }
        self
    }

    /// What [`Table::read`] takes. The first part also has the ways of writing numbers and dates.
    pub fn for_browser(&self, part: Part) -> String {
        static PARTS: LazyLock<BTreeMap<u32, Option<Part>>> =
            LazyLock::new(|| sources().iter().map(|source| (source.key(), source.part)).collect());
        let belongs = |key: &u32| PARTS.get(key).copied().unwrap_or(Some(Part::Shop)) == Some(part);
        let entries = self.tables.iter().rev().flat_map(|table| table.0.iter().copied());
        table(entries.filter(|(key, _)| belongs(key))).write()
    }
}

/// With its hash.
fn shipped(language: Language) -> &'static (Table, u64) {
    static TABLES: [OnceLock<(Table, u64)>; FILES.len() + 2] =
        [const { OnceLock::new() }; FILES.len() + 2];
    TABLES[language.index()].get_or_init(|| {
        let entries = match language {
            Language::ENGLISH => Vec::new(),
            Language::PSEUDO => sources()
                .iter()
                .map(|source| (source.key(), disguise(&joined(&source.english))))
                .collect(),
            _ => read(FILES[language.index() - 1]),
        };
        let table = table(entries.into_iter().map(|(key, text)| (key, &*text.leak())));
        let hash = hash_of(&table.0);
        (table, hash)
    })
}

/// With the template, which says which part each message is in.
fn hash_of(words: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    (TEMPLATE, words).hash(&mut hasher);
    hasher.finish()
}

/// What a translator has left blank or marked as unsure is left out.
fn read((messages, conventions): (&str, &str)) -> Vec<(u32, String)> {
    let conventions: BTreeMap<String, String> =
        serde_json::from_str(conventions).expect("scripts/locale-data writes JSON");
    let conventions =
        conventions.into_iter().map(|(name, value)| (Table::key(Table::CONVENTIONS, &name), value));
    let messages = parse(messages);
    let messages =
        messages.messages().filter(|message| message.is_translated() && !message.is_fuzzy());
    let messages = messages.map(|message| {
        let forms = message.msgstr_plural().map(|forms| joined(forms));
        let key = Table::key(message.msgctxt().unwrap_or_default(), message.msgid());
        (key, forms.unwrap_or_else(|_| message.msgstr().unwrap_or_default().to_owned()))
    });
    messages.chain(conventions).collect()
}

fn parse(file: &str) -> Catalog {
    po_file::parse_from_reader(file.as_bytes()).expect("the tests have read each message file")
}

/// Of two with one key, the later stays.
fn table(entries: impl Iterator<Item = (u32, &'static str)>) -> Table {
    Table(BTreeMap::from_iter(entries).into_iter().collect())
}

fn joined(forms: &[String]) -> String {
    forms.join(&Table::NEXT_FORM.to_string())
}

/// Views take `&'static str`. Each text that an admin has saved is kept once, until the server stops.
fn for_good(text: &str) -> &'static str {
    static KEPT: LazyLock<Mutex<HashSet<&str>>> = LazyLock::new(Mutex::default);
    let mut kept = KEPT.lock();
    kept.get(text).copied().unwrap_or_else(|| {
        let text: &str = text.to_owned().leak();
        kept.insert(text);
        text
    })
}
