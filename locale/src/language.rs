use std::{fmt, str::FromStr};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

/// Gives `$use` each language besides English: its code, and its name for itself.
macro_rules! with_translations {
    ($use:ident) => {
        $use! {
            "de" "Deutsch",
            "es" "Español",
            "fr" "Français",
            "it" "Italiano",
            "nl" "Nederlands",
            "pl" "Polski",
            "pt" "Português",
            "ar" "العربية",
            "ja" "日本語",
        }
    };
}
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use with_translations;

macro_rules! names {
    ($($code:literal $name:literal,)*) => {
        &[("en", "English"), $(($code, $name),)* ("en-XA", "Ƥšéúđó")]
    };
}

const NAMES: &[(&str, &str)] = with_translations!(names);
const RIGHT_TO_LEFT: [&str; 4] = ["ar", "fa", "he", "ur"];

/// One that Showroom has messages in.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Language(u8);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownLanguage;

impl Language {
    pub const ENGLISH: Self = Self(0);
    /// English in accented letters, which shows any text that is not a message. It is not among [`Self::all`].
    pub const PSEUDO: Self = Self(NAMES.len() as u8 - 1);

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::PSEUDO.0).map(Self)
    }

    pub fn code(self) -> &'static str {
        NAMES[self.index()].0
    }

    /// In the language itself.
    pub fn name(self) -> &'static str {
        NAMES[self.index()].1
    }

    pub fn is_right_to_left(self) -> bool {
        RIGHT_TO_LEFT.contains(&self.code())
    }

    /// For HTML's `dir`.
    pub fn direction(self) -> &'static str {
        if self.is_right_to_left() { "rtl" } else { "ltr" }
    }

    pub(crate) fn index(self) -> usize {
        self.0.into()
    }
}

/// Takes any case, and leaves out a region that Showroom has nothing special for: `de_AT` is `de`.
impl FromStr for Language {
    type Err = UnknownLanguage;

    fn from_str(tag: &str) -> Result<Self, UnknownLanguage> {
        let tag = tag.trim();
        let place = |tag: &str| NAMES.iter().position(|(code, _)| code.eq_ignore_ascii_case(tag));
        let found = place(tag).or_else(|| place(tag.split_once(['-', '_'])?.0));
        found.map(|place| Self(place as u8)).ok_or(UnknownLanguage)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.code())
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.code())
    }
}

impl Serialize for Language {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(self.code())
    }
}

impl<'de> Deserialize<'de> for Language {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        String::deserialize(input)?.parse().map_err(|_| D::Error::custom("unknown language"))
    }
}

impl fmt::Display for UnknownLanguage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let codes = Vec::from_iter(Language::all().map(Language::code)).join(", ");
        out.write_str(&crate::t!("The language must be one of: {codes}."))
    }
}

impl std::error::Error for UnknownLanguage {}
