//! Digits in a search, with what belongs to them: `8 mm`, `1/2"`, `A4`, `M8 x 40`.

use formats::plurals;
use rust_decimal::Decimal;

use super::{
    english,
    need::{Need, Phrase},
    vocabulary::SHORTEST_LOOKUP,
};

/// A unit, a smaller one, and how many of that it has.
const SCALES: [(&str, &str, i64); 6] = [
    ("l", "ml", 1000),
    ("l", "cl", 100),
    ("kg", "g", 1000),
    ("m", "cm", 100),
    ("m", "mm", 1000),
    ("cm", "mm", 10),
];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Amount {
    /// The terms before it: a letter or two, or the measures that an `x` joins it to.
    pub lead: Vec<String>,
    pub digits: String,
    /// With its point.
    pub fraction: Option<String>,
    pub unit: Option<String>,
}

impl Amount {
    pub fn terms(&self) -> impl Iterator<Item = &String> {
        self.lead.iter().chain(self.figure()).chain(&self.unit)
    }

    pub fn awaits_next_measure(&self) -> bool {
        self.unit.as_deref() == Some("x")
    }

    pub fn is_bare(&self) -> bool {
        self.terms().count() == 1
    }

    /// Whether it is more like the start of a product's number than like a size.
    pub fn may_be_a_number(&self) -> bool {
        self.digits.len() >= SHORTEST_LOOKUP && self.lead.len() <= 1
    }

    pub fn need(&self) -> Need {
        let figures = [Vec::from_iter(self.figure().cloned())]
            .into_iter()
            .chain(self.as_thousands().map(|digits| vec![digits]));
        let mut whole =
            Vec::from_iter(figures.map(|figure| self.phrase(&figure, self.unit.as_deref())));
        // `8 m` is not the start of `8 mm`.
        let begun = self
            .unit
            .as_deref()
            .and_then(english::unit)
            .is_none()
            .then(|| whole[0].clone().opened());
        whole.extend(self.in_other_units());
        if self.is_metric_thread() {
            whole.push(self.phrase(&Vec::from_iter(self.figure().cloned()), None));
        }
        Need {
            whole,
            begun: begun.into_iter().collect(),
            digits: Some(self.digits.clone()).filter(|digits| self.is_bare() && digits.len() > 1),
            is_short: self.is_bare() && self.digits.len() < SHORTEST_LOOKUP,
            ..Need::default()
        }
    }

    /// Each anywhere in a product.
    pub fn in_parts(&self) -> Vec<Need> {
        let lead =
            self.lead.chunk_by(|_, next| next.starts_with('.')).filter(|terms| *terms != ["x"]);
        let figure = Self {
            digits: self.digits.clone(),
            fraction: self.fraction.clone(),
            ..Self::default()
        }
        .need();
        let figure = if self.unit.is_some() { figure.whole_words_only() } else { figure };
        let unit =
            self.unit.iter().filter(|unit| *unit != "x" && unit.chars().all(char::is_alphabetic));
        let unit = unit.map(|unit| Need::of(Phrase::any(spellings(unit))));
        lead.map(|terms| Need::of(Phrase::exactly(terms))).chain([figure]).chain(unit).collect()
    }

    fn figure(&self) -> impl Iterator<Item = &String> {
        [&self.digits].into_iter().chain(&self.fraction)
    }

    /// As in `M8 x 40 mm`, where the unit goes without saying.
    fn is_metric_thread(&self) -> bool {
        let unit = self.unit.as_deref().and_then(english::unit);
        matches!(&self.lead[..], [first, .., last] if first == "m" && last == "x")
            && unit.is_some_and(|names| names[0] == "mm")
    }

    /// `1,400` may be either.
    fn as_thousands(&self) -> Option<String> {
        let thousands =
            self.fraction.as_ref().filter(|fraction| fraction.len() == 4 && self.digits != "0")?;
        Some(format!("{}{}", self.digits, &thousands[1..]))
    }

    fn phrase(&self, figure: &[String], unit: Option<&str>) -> Phrase {
        let mut phrase = Phrase::exactly(self.lead.iter().chain(figure));
        phrase.places.extend(unit.map(spellings));
        phrase
    }

    fn in_other_units(&self) -> Vec<Phrase> {
        let unit = self
            .unit
            .as_deref()
            .and_then(english::unit)
            .filter(|_| self.lead.is_empty() && self.as_thousands().is_none());
        let value = self.figure().map(String::as_str).collect::<String>().parse::<Decimal>().ok();
        let Some((names, value)) = unit.zip(value) else { return Vec::new() };
        let converted = SCALES.into_iter().filter_map(|(large, small, count)| match names[0] {
            own if own == large => Some((value.checked_mul(count.into())?, small)),
            own if own == small => Some((value.checked_div(count.into())?, large)),
            _ => None,
        });
        // Three decimals could be taken for thousands.
        let converted = converted
            .map(|(value, unit)| (value.normalize(), unit))
            .filter(|(value, _)| value.scale() < 3);
        let terms = |value: Decimal| {
            Vec::from_iter(value.to_string().replace('.', " .").split(' ').map(str::to_owned))
        };
        converted.map(|(value, unit)| self.phrase(&terms(value), Some(unit))).collect()
    }
}

fn spellings(unit: &str) -> Vec<String> {
    let names = english::unit(unit).into_iter().flatten().chain([unit]);
    // `mms` and `ins` are nobody's way to write them.
    names
        .flat_map(|name| {
            if name.len() > 2 || name == "lb" || name == "pc" {
                plurals::forms(name)
            } else {
                vec![name.to_owned()]
            }
        })
        .collect()
}
