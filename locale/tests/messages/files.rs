//! `UPDATE_SNAPSHOTS=1` writes the template anew, and gives each language a blank for each new message.

use std::collections::{BTreeSet, HashMap};

use locale::{Language, Misfit, Part, Table, catalogue::plural_examples, misfit};
use polib::{
    catalog::Catalog,
    message::{Message, MessageMutView, MessageView},
    po_file,
};

use crate::{assert_none, in_project, places, source};

struct Entry {
    context: String,
    english: Vec<String>,
    paths: BTreeSet<String>,
    part: Option<Part>,
}

/// In the order in which the code first says them.
fn entries() -> Vec<Entry> {
    let (mut entries, mut known) = (Vec::<Entry>::new(), HashMap::new());
    for (path, code) in source::files() {
        for source::Use { context, english, is_in_browser } in source::uses(&path, code) {
            let place = *known.entry(Table::key(&context, &english[0])).or_insert(entries.len());
            if place == entries.len() {
                entries.push(Entry {
                    context: context.clone(),
                    english: english.clone(),
                    paths: BTreeSet::new(),
                    part: None,
                });
            }
            let entry = &mut entries[place];
            assert_eq!(
                (&entry.context, &entry.english),
                (&context, &english),
                "{path}: two messages share a key"
            );
            entry.paths.insert(path.clone());
            entry.part =
                entry.part.into_iter().chain(is_in_browser.then(|| places::part_of(&path))).min();
        }
    }
    entries
}

impl Entry {
    fn blank(&self, forms: usize) -> Message {
        let mut message = if self.english.len() == 1 {
            Message::build_singular()
        } else {
            Message::build_plural()
        };
        message.with_msgid(self.english[0].clone());
        if let Some(plural) = self.english.get(1) {
            message
                .with_msgid_plural(plural.clone())
                .with_msgstr_plural(vec![String::new(); forms]);
        }
        if !self.context.is_empty() {
            message.with_msgctxt(self.context.clone());
        }
        // The name under which translators' tools check such placeholders.
        if self.english.concat().contains('{') {
            message.with_flags("python-brace-format".parse().unwrap());
        }
        message.done()
    }

    fn annotated(&self) -> Message {
        let is_for_staff = self.paths.iter().all(|path| places::part_of(path) == Part::Staff);
        let notes = [
            self.part.map(|part| format!("browser: {}", part.name())),
            is_for_staff.then(|| "for: staff".to_owned()),
        ];
        let mut message = self.blank(2);
        *message.extracted_comments_mut() = Vec::from_iter(notes.into_iter().flatten()).join("\n");
        *message.source_mut() = Vec::from_iter(self.paths.iter().cloned()).join("\n");
        message
    }

    /// With what a translator has written for it in `file`.
    fn as_in(&self, file: &Catalog, forms: usize) -> Message {
        let context = Some(&*self.context).filter(|context| !context.is_empty());
        let mut message = self.blank(forms);
        if let Some(known) =
            file.find_message(context, &self.english[0], self.english.get(1).map(String::as_str))
        {
            *message.flags_mut() = known.flags().clone();
            *message.translator_comments_mut() = known.translator_comments().to_owned();
            match known.msgstr_plural() {
                Ok(forms) => message.msgstr_plural_mut().unwrap().clone_from(forms),
                Err(_) => message.set_msgstr(known.msgstr().unwrap().to_owned()).unwrap(),
            }
        }
        message
    }

    fn fault_in(&self, forms: &[String], wanted_forms: usize) -> Option<String> {
        if forms.len() != if self.english.len() > 1 { wanted_forms } else { 1 } {
            return Some(format!("has {} forms", forms.len()));
        }
        Some(match forms.iter().find_map(|form| misfit(&self.english, form))? {
            Misfit::Blank => "is not translated".to_owned(),
            Misfit::UnknownPlaceholder(name) => format!("has no argument {name}"),
            Misfit::MissingPlaceholder(name) => format!("leaves out {name}"),
            Misfit::StrayBrace => "has a stray brace".to_owned(),
        })
    }
}

/// The file as it should be, and whether it is.
fn refreshed(
    name: &str,
    message: impl Fn(&Entry, &Catalog) -> Message,
    entries: &[Entry],
) -> (Catalog, bool) {
    let path = in_project("locale/messages").join(name);
    let stored = po_file::parse(&path).unwrap_or_else(|error| panic!("{name}: {error}"));
    let mut wanted = Catalog::new(stored.metadata.clone());
    wanted.preheader.clone_from(&stored.preheader);
    entries.iter().for_each(|entry| wanted.append_or_update(message(entry, &stored)));
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        po_file::write_to_file(&wanted, &path).unwrap();
        return (wanted, true);
    }
    let all = |file: &Catalog| {
        let gist = |each: &dyn MessageView| {
            format!(
                "{:?}",
                (each.msgctxt(), each.msgid(), each.extracted_comments(), each.source())
            )
        };
        BTreeSet::from_iter(file.messages().map(gist))
    };
    let is_current = all(&stored) == all(&wanted);
    (wanted, is_current)
}

#[test]
fn the_template_has_what_the_code_says() {
    let (_, is_current) = refreshed("showroom.pot", |entry, _| entry.annotated(), &entries());
    assert!(is_current, "run this with UPDATE_SNAPSHOTS=1");
}

#[test]
fn each_language_has_each_message_with_its_arguments_and_forms() {
    let (entries, mut faults) = (entries(), Vec::new());
    for language in Language::all().filter(|&language| language != Language::ENGLISH) {
        let wanted_forms = plural_examples(language).len();
        let kept = |entry: &Entry, stored: &Catalog| entry.as_in(stored, wanted_forms);
        let (file, is_current) = refreshed(&format!("{language}.po"), kept, &entries);
        assert_eq!(file.metadata.plural_rules.nplurals, wanted_forms, "{language}");
        faults
            .extend((!is_current).then(|| format!("{language}: run this with UPDATE_SNAPSHOTS=1")));
        for (entry, message) in entries.iter().zip(file.messages()) {
            let forms = message
                .msgstr_plural()
                .cloned()
                .unwrap_or_else(|_| vec![message.msgstr().unwrap().to_owned()]);
            let fault = entry
                .fault_in(&forms, wanted_forms)
                .or(message.is_fuzzy().then(|| "is marked as unsure".to_owned()));
            faults.extend(fault.map(|fault| format!("{language}: {:?} {fault}", message.msgid())));
        }
    }
    assert_none(&faults);
}

#[test]
fn a_wrong_translation_is_noticed() {
    let english = ["{count} row of {file}", "{count} rows of {file}"].map(str::to_owned).into();
    let entry = Entry { context: String::new(), english, paths: BTreeSet::new(), part: None };
    let fault = |forms: &[&str]| {
        entry.fault_in(&Vec::from_iter(forms.iter().map(|form| form.to_string())), 2)
    };
    assert_eq!(fault(&["Eine Zeile aus {file}", "{count} Zeilen aus {file}"]), None);
    assert_eq!(fault(&["{file}", "{datei}"]).unwrap(), "has no argument datei");
    assert_eq!(fault(&["{file}", "{count} Zeilen"]).unwrap(), "leaves out file");
    assert_eq!(fault(&["{file}", ""]).unwrap(), "is not translated");
    assert_eq!(fault(&["{file}"]).unwrap(), "has 1 forms");
}
