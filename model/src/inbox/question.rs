//! A question as the team sees it.

use std::str::FromStr;

use locale::t;
use serde::{Deserialize, Deserializer, Serialize};
use time::OffsetDateTime;
use utoipa::ToSchema;

use crate::{
    ConversationId, Invalid, UserId, chat::Message, organisations::Organisation, rules::named_enum,
    text,
};

const MOST_LABELS: usize = 10;

named_enum!(
    /// Where a question stands. One that is waiting waits for the customer.
    State, "state" {
        Open = "open": "Open",
        Waiting = "waiting": "Waiting",
        Closed = "closed": "Closed",
        Spam = "spam": "Spam",
    }
);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Question {
    /// Its conversation's.
    pub id: ConversationId,
    /// Rises with each change.
    pub version: i64,
    #[schema(inline)]
    pub state: State,
    pub assignee: Option<UserId>,
    pub assignee_name: Option<String>,
    pub customer: Customer,
    /// The one that it was asked for, and whether its members have it too.
    #[serde(default)]
    pub organisation: Option<Organisation>,
    #[serde(default)]
    pub shared: bool,
    pub product: Option<AskedProduct>,
    pub labels: Vec<String>,
    pub last_message: Option<Message>,
    /// How far the team has read, and how many of the customer's messages lie beyond that.
    pub read_seq: i64,
    pub unread: i64,
    /// It has waited too long for an answer.
    pub overdue: bool,
    /// Whether a drafted answer waits for someone to send it.
    #[serde(default)]
    pub has_draft: bool,
    /// Why the last email did not reach the customer.
    pub bounce: Option<String>,
    #[serde(with = "time::serde::rfc3339")]
    pub asked_at: OffsetDateTime,
    /// The time of its last message.
    #[serde(with = "time::serde::rfc3339")]
    pub active_at: OffsetDateTime,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Customer {
    pub id: UserId,
    pub name: String,
    /// As they typed it, or as their email gave it. Nothing has proved it.
    pub email: Option<String>,
    /// They have no account.
    pub guest: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct AskedProduct {
    pub number: String,
    pub name: String,
}

/// An answer that the customer does not see until a person sends it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct DraftAnswer {
    pub id: uuid::Uuid,
    /// The name of the token that wrote it, or of the person.
    pub author: String,
    pub body: String,
    /// The customer has written again since.
    pub outdated: bool,
}

/// An absent field is left alone.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[schema(as = QuestionChange)]
#[serde(default)]
pub struct Change {
    /// The id of someone who may answer, or null for nobody.
    #[serde(deserialize_with = "present")]
    #[schema(value_type = Option<String>)]
    pub assignee: Option<Option<String>>,
    /// `open`, `waiting`, `closed` or `spam`.
    pub state: Option<String>,
    /// Up to 10, of up to 40 characters each.
    pub labels: Option<Vec<String>>,
    /// Makes it spam, and all that its customer asks from now on.
    pub blocked: Option<bool>,
    /// Marks it read for the whole team, up to this `seq`.
    pub read_seq: Option<i64>,
}

fn present<'de, Source: Deserializer<'de>>(
    source: Source,
) -> Result<Option<Option<String>>, Source::Error> {
    Option::deserialize(source).map(Some)
}

/// In lower case and in order, each once.
pub struct Labels(pub Vec<String>);

impl FromStr for Labels {
    type Err = Invalid;

    fn from_str(list: &str) -> Result<Self, Invalid> {
        let each = list
            .split([',', ';', '，', '、', '،', '؛', '\n'])
            .map(|label| text::line(&label.to_lowercase(), 40));
        let mut labels = each.collect::<Result<Vec<_>, _>>()?;
        labels.retain(|label| !label.is_empty());
        labels.sort();
        labels.dedup();
        if labels.len() > MOST_LABELS {
            return Err(Invalid::new(t!("A question can have {most} labels.", most = MOST_LABELS)));
        }
        Ok(Self(labels))
    }
}
