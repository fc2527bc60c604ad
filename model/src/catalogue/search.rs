//! What goes with a search, besides its products.

use locale::t;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Card, Section};
use crate::{Invalid, text};

/// How a search was read, if not just as it was typed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Loosened {
    /// Nothing matched as it was spelt, and these are spelt nearly like it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
    /// The words that were left out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ignored: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Suggestions {
    pub categories: Vec<Section>,
    pub products: Vec<Card>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct MissedSearch {
    /// In lower case.
    pub search: String,
    pub count: i64,
    /// As `2030-12-31`.
    pub last_day: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Synonyms {
    /// Up to 2,000 groups, each of 2 to 20 words or phrases that find one another.
    pub groups: Vec<Vec<String>>,
}

impl Synonyms {
    pub const MOST_WORDS_IN_A_PHRASE: usize = 6;
    const MOST_GROUPS: usize = 2000;
    const LARGEST_GROUP: usize = 20;
    const LONGEST_PHRASE: usize = 60;

    /// A group to a line, as it is typed or pasted from a spreadsheet.
    pub fn parse(typed: &str) -> Result<Self, Invalid> {
        let mut groups = Vec::new();
        for (line, number) in text::document(typed, 200_000)?.lines().zip(1..) {
            let group = Self::group(line).map_err(|cause| {
                Invalid::new(t!("Line {number}, “{text}”: {cause}", text = text::glimpse(line)))
            })?;
            groups.extend(Some(group).filter(|group| !group.is_empty()));
        }
        if groups.len() > Self::MOST_GROUPS {
            return Err(Invalid::new(t!("There can be 2,000 groups.")));
        }
        Ok(Self { groups })
    }

    pub fn to_lines(&self) -> String {
        Vec::from_iter(self.groups.iter().map(|group| group.join(", "))).join("\n")
    }

    fn group(line: &str) -> Result<Vec<String>, Invalid> {
        if line.contains("=>") || line.contains("->") {
            return Err(Invalid::new(t!("Synonyms work both ways. Put commas between them.")));
        }
        let mut phrases = Vec::new();
        for typed in Self::split(line) {
            let phrase = text::line(typed, Self::LONGEST_PHRASE)?;
            if phrase.split(' ').count() > Self::MOST_WORDS_IN_A_PHRASE {
                return Err(Invalid::new(t!("A phrase can have six words.")));
            }
            phrases.extend(Some(phrase).filter(|phrase| !phrase.is_empty()));
        }
        match phrases.len() {
            1 => Err(Invalid::new(t!("Write two or more, with commas between: sofa, couch"))),
            count if count > Self::LARGEST_GROUP => Err(Invalid::new(t!("A group can have 20."))),
            _ => Ok(phrases),
        }
    }

    /// A comma between two digits is a decimal mark.
    fn split(line: &str) -> impl Iterator<Item = &str> {
        let is_digit_at = |at: usize| line.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
        let marks = line.match_indices([',', ';', '\t', '=', '，', '、', '،', '؛']).filter(
            move |&(at, mark)| {
                !(mark == "," && is_digit_at(at.wrapping_sub(1)) && is_digit_at(at + 1))
            },
        );
        marks
            .chain([(line.len(), "")])
            .scan(0, |start, (at, mark)| Some(&line[std::mem::replace(start, at + mark.len())..at]))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn synonyms_are_read_as_people_type_and_paste_them() {
        let typed = "\u{feff}sofa, couch,\r\n\r\ntorch\tflash  light\n1,5 l = magnum; big bottle\n杯、カップ";
        let lines = "sofa, couch\ntorch, flash light\n1,5 l, magnum, big bottle\n杯, カップ";
        assert_eq!(Synonyms::parse(typed).unwrap().to_lines(), lines);
    }

    #[test]
    fn a_line_that_could_be_misread_is_named() {
        for (typed, cause) in [("a, b\nsofa couch", "Line 2"), ("tv => screen", "both ways")] {
            assert!(Synonyms::parse(typed).unwrap_err().to_string().contains(cause));
        }
    }

    proptest! {
        #![proptest_config(crate::property_test())]

        #[test]
        fn what_is_stored_reads_back_the_same(typed in "[a1é ,;=\t\n、]{0,24}") {
            if let Ok(synonyms) = Synonyms::parse(&typed) {
                prop_assert_eq!(Synonyms::parse(&synonyms.to_lines()), Ok(synonyms));
            }
        }
    }
}
