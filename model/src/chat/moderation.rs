use locale::{plural, t};
use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use uuid::Uuid;

use super::Attachment;
use crate::{
    Invalid,
    accounts::Person,
    text::{self, checked_text},
};

checked_text!(
    /// Up to 500 characters.
    ReportReason,
    |typed| text::paragraphs(typed, 500)
);

/// A message as it was when someone reported it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[schema(as = MessageReport)]
pub struct Report {
    pub id: Uuid,
    pub reporter: Person,
    pub reason: String,
    pub author: Person,
    pub body: String,
    pub attachment: Option<Attachment>,
    #[serde(with = "time::serde::rfc3339")]
    pub sent_at: OffsetDateTime,
}

/// A comment or a room's message that waits for a moderator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Held {
    pub id: Uuid,
    pub author: Person,
    pub body: String,
    /// The name of the product that it is a comment on. Null for a message.
    pub product: Option<String>,
}

/// Up to 2,000 words or phrases, of up to 100 characters each.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct HeldWords {
    pub words: Vec<String>,
}

impl std::str::FromStr for HeldWords {
    type Err = Invalid;

    /// One on each line, or with commas between.
    fn from_str(list: &str) -> Result<Self, Invalid> {
        let each = list
            .split(['\n', '\r', ',', ';', '，', '、', '،', '؛'])
            .map(|word| text::line(word, 100));
        let mut words = each.collect::<Result<Vec<_>, _>>()?;
        words.retain(|word| !word.is_empty());
        words.sort();
        words.dedup();
        if let Some(signs) = words.iter().find(|word| !word.chars().any(char::is_alphanumeric)) {
            return Err(Invalid::new(t!("“{signs}” has no letter or digit, so it is no word.")));
        }
        if let Some(pattern) = words.iter().find(|word| word.contains('*')) {
            return Err(Invalid::new(t!(
                "Only whole words are held. Write out each form of “{pattern}”."
            )));
        }
        match words.len() {
            ..=2000 => Ok(Self { words }),
            count => Err(Invalid::new(plural!(
                count,
                "This is {count} word; the most is 2,000.",
                "These are {count} words; the most is 2,000."
            ))),
        }
    }
}
