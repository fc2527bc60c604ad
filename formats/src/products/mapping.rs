//! Gives each field its column, as someone chose or as the candidates rank, and says why.

use std::collections::BTreeMap;

use locale::t;
use model::import::{Column, ImportField, ImportOptions, Problem, Report, glimpse};

use super::{
    attributes::AttributeColumns,
    candidates::{Candidate, EXTRAS, Evidence, Flaw},
    dialects::{Origin, Part},
    heading::{self, Patterns, label},
    links::LinkColumns,
    sale::SaleColumns,
    switches::{self, Switch},
    translations::{self, Suffix, TranslationColumn},
    usual,
    writing::MORE_DETAILS,
};
use crate::flags::{self, with_flag};

#[derive(Default)]
pub struct Mapping {
    pub columns: BTreeMap<ImportField, usize>,
    pub left_out: Vec<ImportField>,
    pub stand_ins: BTreeMap<ImportField, Vec<usize>>,
    pub parts: BTreeMap<Part, Vec<usize>>,
    /// The status's column, and then any others that can withhold a product.
    pub switches: Vec<Switch>,
    /// The columns that a long description goes on in.
    pub more_details: Vec<usize>,
    pub attributes: AttributeColumns,
    pub translations: Vec<TranslationColumn>,
    pub links: LinkColumns,
    pub sale: SaleColumns,
    /// The columns that would be the number, if they did not only count the rows or repeat.
    pub counters: Vec<usize>,
    ignored: Vec<usize>,
}

impl Mapping {
    /// Describes the columns in `report` even if it fails.
    pub fn choose(
        evidence: &Evidence,
        options: &ImportOptions,
        report: &mut Report,
    ) -> Result<Self, Problem> {
        let (mut mapping, mut passed_over, mut outcome) = (Self::default(), Vec::new(), Ok(()));
        for choice in &options.ignored {
            let columns = matching(evidence, choice.trim());
            if columns.is_empty() {
                outcome = Err(Problem::of_file(t!(
                    "There is no column “{heading}” to ignore.",
                    heading = choice
                )));
            }
            mapping.ignored.extend(columns);
        }
        outcome = outcome.and(mapping.reserve_translations(evidence, options, report));
        let (chosen, guessed): (Vec<ImportField>, Vec<_>) =
            ImportField::ALL.iter().partition(|field| options.columns.contains_key(field));
        for field in chosen.into_iter().chain(guessed) {
            let mut candidates = evidence.candidates(field);
            candidates.retain(|candidate| mapping.is_free(candidate.column));
            let counters = candidates.iter().filter(|own| {
                matches!(own.flaw, Some(Flaw::Counts | Flaw::RowCounter | Flaw::Repeats))
            });
            mapping.counters.extend(counters.map(|own| own.column));
            let choice = options.columns.get(&field).map(|choice| choice.trim());
            let column = match choice {
                Some("") => {
                    mapping.left_out.push(field);
                    Ok(None)
                }
                Some(choice) => named(evidence, field, choice).map(Some),
                None => best(evidence, field, &candidates),
            };
            match column {
                Ok(Some(column)) => {
                    mapping.columns.insert(field, column);
                    passed_over.push((field, candidates, choice.is_some()));
                }
                Ok(None) => {}
                Err(problem) => outcome = outcome.and(Err(problem)),
            }
        }
        mapping.find_locale_columns(evidence);
        mapping.find_parts(evidence);
        for (field, candidates, is_chosen) in passed_over {
            report.notes.extend(mapping.place_others(evidence, field, &candidates, is_chosen));
        }
        mapping.find_extras(evidence);
        mapping.describe(evidence, report);
        if !mapping.columns.contains_key(&ImportField::Number)
            && !evidence.dialect.has_variants_as_rows()
        {
            let cause =
                t!("No column holds the product number. Head one Number or SKU, or choose one.");
            outcome =
                outcome.and(Err(Problem::of_file(with_flag(cause, "--column number=HEADING"))));
        }
        outcome.map(|()| mapping)
    }

    fn has_field_in(&self, column: usize) -> bool {
        self.columns.values().any(|&taken| taken == column)
    }

    fn is_free(&self, column: usize) -> bool {
        !self.has_field_in(column)
            && !self.ignored.contains(&column)
            && !self.has_translation_in(column)
    }

    fn has_translation_in(&self, column: usize) -> bool {
        self.translations.iter().any(|own| own.column == column)
    }

    /// A heading such as `name:de` says what it is, unless someone has chosen it for a field.
    fn reserve_translations(
        &mut self,
        evidence: &Evidence,
        options: &ImportOptions,
        report: &mut Report,
    ) -> Result<(), Problem> {
        let chosen = Vec::from_iter(
            options.columns.values().flat_map(|choice| matching(evidence, choice.trim())),
        );
        for own in TranslationColumn::find_all(evidence.header, Suffix::AfterColon) {
            if !self.is_free(own.column) || chosen.contains(&own.column) {
                continue;
            }
            if let Some(earlier) = self.translations.iter().find(|earlier| earlier.is_like(own)) {
                let [first, second] =
                    [earlier.column, own.column].map(|column| label(evidence.header, column));
                return Err(Problem::of_file(t!(
                    "The columns “{first}” and “{second}” are for the same translation. Ignore one of them."
                )));
            }
            self.translations.push(own);
        }
        let headings = (0..evidence.headings.len()).map(|column| label(evidence.header, column));
        for heading in headings.filter(|heading| translations::is_of_unknown_language(heading)) {
            report.notes.push(t!(
                "“{heading}” is no translation, as Showroom does not have that language."
            ));
        }
        Ok(())
    }

    /// The first of each language that the product's own field is not in. The rest are attributes.
    fn find_locale_columns(&mut self, evidence: &Evidence) {
        let all = evidence
            .dialect
            .has_locale_columns
            .then(|| TranslationColumn::find_all(evidence.header, Suffix::Locale));
        let (mut taken, others): (Vec<_>, Vec<_>) =
            all.into_iter().flatten().partition(|own| self.has_field_in(own.column));
        taken.extend(&self.translations);
        for own in others {
            if self.is_free(own.column) && taken.iter().all(|earlier| !earlier.is_like(own)) {
                taken.push(own);
                self.translations.push(own);
            }
        }
    }

    fn find_extras(&mut self, evidence: &Evidence) {
        let headings = evidence.headings;
        // A product that is numbered by its barcode has that barcode too.
        if let Some(&number) = self.columns.get(&ImportField::Number)
            && usual::BARCODES.has(&headings[number])
            && !self.left_out.contains(&ImportField::Barcode)
        {
            self.columns.entry(ImportField::Barcode).or_insert(number);
        }
        let used_up = [
            Part::Kind,
            Part::Tracker,
            Part::View,
            Part::Children,
            Part::MoreTags,
            Part::Organisations,
        ];
        let mut used: Vec<_> = self.switches.iter().map(|switch| switch.column).collect();
        used.extend(used_up.iter().filter_map(|part| self.parts.get(part)).flatten());
        used.extend(&self.more_details);
        let is_spare = |column| self.is_free(column) && !used.contains(&column);
        (self.attributes, self.links, self.sale) = (
            AttributeColumns::find(evidence, is_spare),
            LinkColumns::find(headings, is_spare),
            SaleColumns::find(headings),
        );
    }

    fn find_parts(&mut self, Evidence { dialect, headings, .. }: &Evidence) {
        for &(part, patterns) in dialect.parts {
            self.parts.insert(part, Patterns(patterns).columns(headings));
        }
        for &(field, patterns) in dialect.stand_ins {
            if self.columns.contains_key(&field) {
                self.stand_ins.insert(field, Patterns(patterns).columns(headings));
            }
        }
        for columns in self.stand_ins.values_mut().chain(self.parts.get_mut(&Part::MoreTags)) {
            columns.retain(|column| !self.ignored.contains(column));
        }
        if let Some(columns) = self.parts.get_mut(&Part::Organisations) {
            columns.retain(|column| !self.ignored.contains(column));
        }
        let more_details = MORE_DETAILS.into_iter().filter(|_| dialect.origin == Origin::Showroom);
        self.more_details = more_details
            .filter_map(|heading| Patterns(heading).columns(headings).first().copied())
            .collect();
    }

    /// Finds a use for a field's other candidates, and gives a note on what was decided.
    fn place_others(
        &mut self,
        evidence: &Evidence,
        field: ImportField,
        candidates: &[Candidate],
        is_chosen: bool,
    ) -> Option<String> {
        let own = *self.columns.get(&field)?;
        // A barcode numbers a row that has no code.
        let barcode =
            self.columns.get(&ImportField::Barcode).filter(|_| field == ImportField::Number);
        let is_other =
            |other: &&Candidate| self.is_free(other.column) || barcode == Some(&other.column);
        let mut others: Vec<_> = candidates.iter().filter(is_other).collect();
        if !is_chosen && candidates[0].flaw == Some(Flaw::Reduced) {
            let note = t!(
                "“{heading}” was taken for the price, as no other column has one. If it is an offer, say so.",
                heading = label(evidence.header, own)
            );
            return Some(with_flag(&note, "--column sale_price=HEADING"));
        }
        if field == ImportField::Status {
            let stock = self.columns.get(&ImportField::Stock);
            if !is_chosen
                && stock.is_some_and(|&stock| switches::means_sold_out(evidence, own, stock))
            {
                self.columns.remove(&field);
                return Some(t!(
                    "“{heading}” is no status here: this export has 1 in it for sold out, and does not say what is hidden.",
                    heading = label(evidence.header, own)
                ));
            }
            // Whoever chose another column than the likeliest has no use for the likely ones.
            others.retain(|_| candidates[0].column == own);
            self.switches.push(Switch::new(evidence, own, false));
            self.switches
                .extend(others.iter().map(|other| Switch::new(evidence, other.column, is_chosen)));
            return None;
        }
        let stand_ins = self.stand_ins.entry(field).or_default();
        others.retain(|other| !stand_ins.contains(&other.column));
        if EXTRAS.contains(&field) && field != ImportField::SalePrice {
            stand_ins.extend(others.drain(..).map(|other| other.column));
        }
        if field == ImportField::Number && evidence.dialect.headings_for(field).is_none() {
            stand_ins
                .extend(others.iter().filter(|other| other.is_steady()).map(|other| other.column));
        }
        let reasons = others
            .iter()
            .take(3)
            .map(|other| other.drawback(&label(evidence.header, other.column)));
        let reasons =
            reasons.reduce(|first, last| t!("{first}, and {last}")).filter(|_| !is_chosen)?;
        let note = t!(
            "“{heading}” was taken for the {field}, because {reasons}. If that is wrong, choose a column.",
            heading = label(evidence.header, own),
            field = name_of(field)
        );
        Some(with_flag(&note, &format!("--column {field}=HEADING")))
    }

    fn describe(&self, evidence: &Evidence, report: &mut Report) {
        let mut helpers: Vec<_> = self.switches.iter().map(|switch| switch.column).collect();
        helpers.extend(&self.more_details);
        helpers.extend(self.translations.iter().map(|own| own.column));
        helpers.extend(self.parts.get(&Part::Organisations).into_iter().flatten());
        if evidence.dialect.system().is_some() {
            helpers.extend(self.parts.values().chain(self.stand_ins.values()).flatten());
        }
        let describe = |column| {
            let field =
                self.columns.iter().find(|&(_, &own)| own == column).map(|(&field, _)| field);
            let example = evidence.values(column).into_iter().next();
            let attribute = self.attributes.plain.iter().find(|plain| plain.column == column);
            let has_attributes = attribute.is_some() || self.attributes.has_names_in_rows(column);
            Column {
                heading: label(evidence.header, column),
                example: glimpse(example.unwrap_or_default()),
                field,
                is_used: field.is_some() || has_attributes || helpers.contains(&column),
                attribute: attribute.map(|plain| plain.name.to_string()),
            }
        };
        report.columns = (0..evidence.headings.len()).map(describe).collect();
        if !self.translations.is_empty() {
            let headings = self
                .translations
                .iter()
                .map(|own| format!("“{}”", label(evidence.header, own.column)));
            report.notes.push(t!(
                "Read as translations: {columns}.",
                columns = Vec::from_iter(headings).join(", ")
            ));
        }
        if let (None, Some(&details)) =
            (self.columns.get(&ImportField::Name), self.columns.get(&ImportField::Details))
        {
            report.notes.push(t!(
                "No column holds names, so a new product is named after its “{heading}”.",
                heading = label(evidence.header, details)
            ));
        }
    }
}

/// By their heading, or by its place as in `#3`.
fn matching(evidence: &Evidence, choice: &str) -> Vec<usize> {
    let place =
        choice.strip_prefix('#').and_then(|place| place.parse::<usize>().ok()?.checked_sub(1));
    let key = heading::key(choice);
    let is_meant = |&column: &usize| {
        place.map_or_else(|| evidence.headings[column].key == key, |place| place == column)
    };
    (0..evidence.headings.len()).filter(is_meant).collect()
}

fn named(evidence: &Evidence, field: ImportField, choice: &str) -> Result<usize, Problem> {
    let mut matching = matching(evidence, choice).into_iter();
    match (matching.next(), matching.next()) {
        (Some(first), Some(second)) => Err(too_close(evidence, field, first, second)),
        (Some(column), None) => Ok(column),
        (None, _) => Err(Problem::of_file(t!(
            "There is no column “{heading}” to read the {field} from.",
            heading = choice,
            field = name_of(field)
        ))),
    }
}

fn best(
    evidence: &Evidence,
    field: ImportField,
    candidates: &[Candidate],
) -> Result<Option<usize>, Problem> {
    // A system puts its main language first.
    let is_translated = evidence.dialect.system().is_some()
        && matches!(field, ImportField::Name | ImportField::Details);
    let takes_first = is_translated || EXTRAS.contains(&field);
    match candidates {
        [first, second, ..] if first.rank() == second.rank() && !takes_first => {
            Err(too_close(evidence, field, first.column, second.column))
        }
        _ => Ok(candidates.first().map(|first| first.column)),
    }
}

fn too_close(evidence: &Evidence, field: ImportField, first: usize, second: usize) -> Problem {
    let cause = t!(
        "The columns “{first}” and “{second}” could each hold the {field}. Choose one.",
        first = label(evidence.header, first),
        second = label(evidence.header, second),
        field = name_of(field)
    );
    Problem::of_file(with_flag(&cause, &format!("--column {field}=#{}", first + 1)))
}

/// As its flag has it, or else as the page does.
fn name_of(field: ImportField) -> &'static str {
    if flags::are_named() { field.as_str() } else { field.description() }
}
