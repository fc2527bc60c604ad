//! Reads a form's fields, which JSON may give as numbers, lists or null.

use std::{collections::BTreeMap, fmt};

use serde::{
    Deserialize, Deserializer,
    de::{Error, SeqAccess, Visitor},
};

pub fn text<'de, D: Deserializer<'de>>(field: D) -> Result<Option<String>, D::Error> {
    field.deserialize_any(Scalar { takes_numbers: false }).map(Some)
}

pub fn text_or_number<'de, D: Deserializer<'de>>(field: D) -> Result<Option<String>, D::Error> {
    field.deserialize_any(Scalar { takes_numbers: true }).map(Some)
}

pub fn figure<'de, D: Deserializer<'de>>(field: D) -> Result<String, D::Error> {
    field.deserialize_any(Scalar { takes_numbers: true })
}

/// A list of strings, or one with commas between.
pub fn tags<'de, D: Deserializer<'de>>(field: D) -> Result<Option<String>, D::Error> {
    field.deserialize_any(TagList).map(Some)
}

/// `Some(None)` for null.
pub fn attributes<'de, D: Deserializer<'de>>(field: D) -> Result<Option<Option<Texts>>, D::Error> {
    #[derive(Deserialize)]
    struct Value(#[serde(deserialize_with = "text")] Option<String>);

    let values = Option::<BTreeMap<String, Value>>::deserialize(field)?;
    let texts = |values: BTreeMap<_, _>| {
        values.into_iter().map(|(name, Value(text))| (name, text.unwrap_or_default())).collect()
    };
    Ok(Some(values.map(texts)))
}

pub type Texts = BTreeMap<String, String>;

struct TagList;

impl<'de> Visitor<'de> for TagList {
    type Value = String;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a list of strings")
    }

    fn visit_str<E>(self, text: &str) -> Result<String, E> {
        Ok(text.to_owned())
    }

    fn visit_unit<E>(self) -> Result<String, E> {
        Ok(String::new())
    }

    fn visit_seq<List: SeqAccess<'de>>(self, mut list: List) -> Result<String, List::Error> {
        let mut all = String::new();
        while let Some(tag) = list.next_element::<String>()? {
            if tag.contains([',', '\n']) {
                return Err(Error::custom("a tag cannot hold a comma or a line break"));
            }
            all.extend([&*tag, ","]);
        }
        Ok(all)
    }
}

/// A product number must be a string, because JSON would turn `1.10` into `1.1`.
struct Scalar {
    takes_numbers: bool,
}

impl Scalar {
    fn number<E: Error>(self, number: impl ToString) -> Result<String, E> {
        if self.takes_numbers {
            Ok(number.to_string())
        } else {
            Err(E::custom("expected a string, in quotes"))
        }
    }
}

impl Visitor<'_> for Scalar {
    type Value = String;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if self.takes_numbers { "a string, a number or null" } else { "a string" })
    }

    fn visit_str<E>(self, text: &str) -> Result<String, E> {
        Ok(text.to_owned())
    }

    fn visit_unit<E>(self) -> Result<String, E> {
        Ok(String::new())
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<String, E> {
        self.number(number)
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<String, E> {
        self.number(number)
    }

    /// The added zero keeps `1.125` from reading as a thousand and more.
    fn visit_f64<E: Error>(self, number: f64) -> Result<String, E> {
        let text = number.to_string();
        let has_three_decimals =
            text.split_once('.').is_some_and(|(_, fraction)| fraction.len() == 3);
        self.number(if has_three_decimals { text + "0" } else { text })
    }
}
