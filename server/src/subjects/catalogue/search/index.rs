//! What is stored with a product so that it can be found.

use std::{borrow::Cow, fmt::Write};

use model::catalogue::{Category, Product};
use sqlx::PgExecutor;

use super::{
    english,
    terms::{
        self, CODE, HEAD, IN_DETAILS, IN_LABEL, IN_NAME, IN_NUMBER, Kind, LONGEST_LABEL, Token,
    },
};
use crate::Result;

/// Enough to sort by, and small enough for an index.
const NAME_KEY_LENGTH: usize = 48;
/// A `tsvector` holds a megabyte. Any product's details fit, with room for some of its long attributes.
const MOST_BYTES: usize = 900_000;
/// With those, a variant's terms still fit.
const MOST_PASSED_ON: usize = 100_000;
/// Keeps a phrase from running from one field into the next.
const BETWEEN_FIELDS: u32 = 5;
const MOST_JOINED: usize = 4;

pub struct Indexed {
    pub name_key: String,
    /// As a `tsvector` is written.
    pub terms: String,
    pub words: Vec<String>,
}

#[derive(Default)]
struct Writer<'a> {
    terms: String,
    words: Vec<Cow<'a, str>>,
    position: u32,
    /// Whether the product's variants get these terms too, by `inherit_terms.sql`.
    is_passed_on: bool,
}

impl Indexed {
    /// Of its attributes, those whose names are `is_public` count.
    pub fn of(product: &Product, is_public: impl Fn(&str) -> bool) -> Self {
        let public = product.attributes.iter().filter(|(name, _)| is_public(name));
        let values = Vec::from_iter(public.map(|(_, value)| value));
        let (short, long): (Vec<&String>, Vec<_>) =
            values.iter().partition(|value| value.len() <= LONGEST_LABEL);
        let labels = [&product.category, &product.brand, &product.barcode].into_iter().flatten();
        let labels = labels.chain(&product.tags).chain(short).map(|text| (IN_LABEL, text));
        let translations = || product.translations.values();
        let details =
            [&product.details].into_iter().chain(translations().map(|each| &each.details));
        let prose =
            details.chain(long).filter(|text| !text.is_empty()).map(|text| (IN_DETAILS, text));
        let rest =
            Vec::from_iter(labels.chain(prose).map(|(mark, text)| (mark, terms::folded(text))));
        let [number, name] = [&product.number, &product.name].map(|text| terms::folded(text));
        let other_names = Vec::from_iter(translations().map(|each| terms::folded(&each.name)));

        let mut writer = Writer::default();
        let paths = product.category.iter().flat_map(|path| Category::lineage(path));
        for choice in paths.chain(product.brand.iter().chain(values).map(String::as_str)) {
            writer.add("", &terms::of_choice(choice));
        }
        writer.add_number(&number);
        if let Some(barcode) = &product.barcode {
            writer.add(CODE, &terms::squeezed(&terms::folded(barcode)));
        }
        writer.is_passed_on = true;
        writer.add_name(&name);
        other_names.iter().for_each(|name| writer.add_name(name));
        for (mark, text) in &rest {
            writer.is_passed_on = *mark == IN_LABEL;
            writer.add_field(terms::split(text), |_| [*mark]);
        }
        writer.words.sort_unstable();
        writer.words.dedup();
        Self {
            name_key: name.chars().take(NAME_KEY_LENGTH).collect(),
            words: writer.words.into_iter().map(Cow::into_owned).collect(),
            terms: writer.terms,
        }
    }

    /// Adds to the words that searches are widened with.
    pub async fn learn(executor: impl PgExecutor<'_>, words: &[String]) -> Result {
        let in_ascii: Vec<_> = words.iter().map(|word| terms::in_ascii(word)).collect();
        sqlx::query!(
            "insert into search_words select * from unnest($1::text[], $2::text[]) on conflict do nothing",
            words,
            &in_ascii,
        )
        .execute(executor)
        .await?;
        Ok(())
    }
}

impl<'a> Writer<'a> {
    fn add(&mut self, mark: &str, term: &str) {
        if !term.is_empty() && self.terms.len() < MOST_BYTES {
            terms::push_quoted(&mut self.terms, mark, term);
            let weight =
                if self.is_passed_on && self.terms.len() < MOST_PASSED_ON { "A" } else { "" };
            let _ = write!(self.terms, ":{}{weight} ", self.position.max(1));
        }
    }

    fn add_number(&mut self, number: &'a str) {
        self.add(CODE, &terms::squeezed(number));
        for token in terms::split(number) {
            let first = match token.kind {
                Kind::Digits => 1,
                Kind::Fraction => 0,
                _ => continue,
            };
            (first..token.text.len() - 1)
                .for_each(|start| self.add(IN_NUMBER, &token.text[start..]));
        }
        self.add_field(terms::split(number), |_| [IN_NAME]);
    }

    fn add_name(&mut self, name: &'a str) {
        let tokens = Vec::from_iter(terms::split(name));
        let is_aside =
            |token: &Token| english::begins_aside(token.text) && token.gap.ends_with(' ');
        let own = tokens.iter().position(is_aside).unwrap_or(tokens.len());
        let head = head_of(&tokens[..own]);
        self.add_field(tokens.into_iter(), |place| {
            let mark = if place < own { IN_NAME } else { IN_LABEL };
            [mark].into_iter().chain((Some(place) == head).then_some(HEAD))
        });
    }

    /// A word in parts is also stored whole, in the place of its last.
    fn add_field<Marks: IntoIterator<Item = &'static str>>(
        &mut self,
        tokens: impl Iterator<Item = Token<'a>>,
        marks: impl Fn(usize) -> Marks,
    ) {
        self.position += BETWEEN_FIELDS;
        let mut parts = Vec::<Token>::new();
        for (place, token) in tokens.enumerate() {
            if !parts.last().is_some_and(|&before| token.continues(before)) {
                parts.clear();
            }
            parts.push(token);
            self.position += u32::from(!token.adds_nothing());
            let starts = parts.len().saturating_sub(MOST_JOINED)..parts.len() - 1;
            let joined = starts
                .map(|start| Cow::Owned(parts[start..].iter().map(|part| part.text).collect()));
            for term in joined.chain((!token.adds_nothing()).then(|| token.term())) {
                marks(place).into_iter().for_each(|mark| self.add(mark, &term));
                if token.kind == Kind::Word {
                    self.words.push(term);
                }
            }
        }
    }
}

/// The last word, before any comma or bracket, that could be what a thing is called.
fn head_of(name: &[Token]) -> Option<usize> {
    let mut head = None;
    for (place, token) in name.iter().enumerate() {
        let is_break = token.gap.contains([',', '(', '[', ':', '|'])
            || token.gap.trim().len() + 2 <= token.gap.len();
        let ends_it =
            (is_break && token.kind != Kind::Fraction) || matches!(token.text, "of" | "in" | "by");
        if ends_it && head.is_some() {
            break;
        }
        let follows_digits =
            place > 0 && matches!(name[place - 1].kind, Kind::Digits | Kind::Fraction);
        let is_unit =
            follows_digits && (token.gap.is_empty() || english::unit(token.text).is_some());
        let is_noun =
            token.kind == Kind::Word && token.text.len() >= 3 && !english::is_amount(token.text);
        if (is_noun || token.kind == Kind::Unspaced) && !is_unit {
            head = Some(place);
        }
    }
    head
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_head_of_a_name_is_what_the_thing_is() {
        for (name, head) in [
            ("led desk lamp, black", "lamp"),
            ("set of 4 wine glasses", "glasses"),
            ("steak knife set - oak", "knife"),
            ("kettle 1,5 litres (steel)", "kettle"),
            ("cloak of wool", "cloak"),
        ] {
            let tokens = Vec::from_iter(terms::split(name));
            assert_eq!(tokens[head_of(&tokens).unwrap()].text, head);
        }
    }
}
