//! The customer's side.

use locale::{plural, t};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{AskedProduct, QuoteItem};
use crate::{
    ConversationId, FieldErrors, Invalid, Paged,
    accounts::{DisplayName, Email},
    catalogue::ProductNumber,
    chat::{Message, MessageBody},
    organisations::Organisation,
    text,
};

#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct AskForm {
    /// A UUID of the asker's choosing, the same for each try.
    #[schema(format = Uuid, required)]
    pub client_id: String,
    /// 1 to 10,000 characters.
    #[schema(required)]
    pub body: String,
    /// The number of the product that it is about.
    pub product: Option<String>,
    /// Where a guest's answers go. Someone who is signed in gets them at their account's address.
    pub email: Option<String>,
    pub name: Option<String>,
    /// Up to 100 products to quote for. They are listed in the message, and `body` may then be blank.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub items: Vec<QuoteItem>,
    /// Whether the members of the organisation whose prices the asker sees may read it, and carry it on.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub shared: bool,
    /// No person sees this field, so whatever fills it is taken for spam.
    #[schema(ignore)]
    pub website: String,
}

pub struct NewQuestion {
    /// Blank only beside a quote list.
    pub body: String,
    pub email: Option<Email>,
    pub name: Option<DisplayName>,
}

impl AskForm {
    /// What a person types.
    pub fn parse(&self) -> Result<NewQuestion, FieldErrors> {
        self.parse_beside(!self.items.is_empty())
    }

    /// As [`Self::parse`], where the quote list is kept apart from the form.
    pub fn parse_beside(&self, has_list: bool) -> Result<NewQuestion, FieldErrors> {
        let mut errors = FieldErrors::default();
        let body = errors.check("body", MessageBody::beside(&self.body, has_list));
        let email =
            errors.check("email", text::optional(self.email.as_deref().unwrap_or_default()));
        let name = errors.check("name", text::optional(self.name.as_deref().unwrap_or_default()));
        errors.finish(|| Some(NewQuestion { body: body?, email: email?, name: name? }))
    }

    pub fn client_id(&self) -> Result<Uuid, FieldErrors> {
        let wrong = |_| FieldErrors::one("client_id", "The client_id must be a UUID.");
        self.client_id.parse().map_err(wrong)
    }

    pub fn product(&self) -> Result<Option<ProductNumber>, FieldErrors> {
        let number = text::optional(self.product.as_deref().unwrap_or_default());
        number.map_err(|invalid: Invalid| invalid.at("product"))
    }
}

/// A question as its customer sees it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct OwnQuestion {
    pub id: ConversationId,
    /// `next` is the `before` of the earlier ones.
    pub messages: Paged<Message>,
    /// How far the caller has read, and how far the team has.
    pub read_seq: i64,
    pub seen_seq: i64,
    /// Where answers that have not been seen are emailed, if anywhere.
    pub email: Option<String>,
    /// Whether the caller may change that.
    pub may_set_email: bool,
    pub may_delete: bool,
    /// How long after its last message it is deleted. Null if an account has it.
    pub kept_days: Option<i32>,
    pub availability: Availability,
    /// What it is about, while the caller may see that.
    #[serde(default)]
    pub product: Option<AskedProduct>,
    /// The one that it was asked for.
    #[serde(default)]
    pub organisation: Option<Organisation>,
    /// Whether that organisation's members have it too, and whether the caller may change that.
    #[serde(default)]
    pub shared: bool,
    #[serde(default)]
    pub may_share: bool,
}

/// When a customer can expect an answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Availability {
    /// Whether someone who can answer has the site open.
    pub online: bool,
    pub opening_hours: String,
    /// The median time to a first answer, of the last fifty.
    pub usual_seconds: Option<i64>,
}

impl Availability {
    pub fn in_words(&self) -> String {
        if self.online {
            return t!("Someone is here to answer.").to_owned();
        }
        let hours =
            Some(self.opening_hours.trim_end_matches('.')).filter(|hours| !hours.is_empty());
        let mut sentences = vec![t!("Nobody is here just now.").to_owned()];
        sentences.extend(hours.map(|hours| t!("Opening hours: {hours}.")));
        sentences.extend(self.usual_seconds.map(|usual| match Wait::of(usual) {
            Wait::Minutes(count) => plural!(
                count,
                "We usually answer within a minute.",
                "We usually answer within {count} minutes."
            ),
            Wait::Hours(count) => plural!(
                count,
                "We usually answer within an hour.",
                "We usually answer within {count} hours."
            ),
            Wait::Days(count) => plural!(
                count,
                "We usually answer within a day.",
                "We usually answer within {count} days."
            ),
        }));
        sentences.join(" ")
    }
}

enum Wait {
    Minutes(u64),
    Hours(u64),
    Days(u64),
}

impl Wait {
    fn of(seconds: i64) -> Self {
        match seconds.max(1).unsigned_abs().div_ceil(60) {
            minutes @ ..=90 => Self::Minutes(minutes),
            minutes @ 91..=2880 => Self::Hours(minutes.div_ceil(60)),
            minutes => Self::Days(minutes.div_ceil(24 * 60)),
        }
    }
}

/// Rounded up, in the largest unit that says something.
pub fn duration(seconds: i64) -> String {
    match Wait::of(seconds) {
        Wait::Minutes(count) => plural!(count, "a minute", "{count} minutes"),
        Wait::Hours(count) => plural!(count, "{count} hour", "{count} hours"),
        Wait::Days(count) => plural!(count, "{count} day", "{count} days"),
    }
}

/// On what terms the company takes questions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Terms {
    pub takes_questions: bool,
    pub opening_hours: String,
    pub alert_after_minutes: i32,
    pub guests_kept_days: i32,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct TermsForm {
    pub takes_questions: String,
    pub opening_hours: String,
    pub alert_after_minutes: String,
    pub guests_kept_days: String,
}

impl TermsForm {
    pub fn parse(&self) -> Result<Terms, FieldErrors> {
        let up_to = |typed: &str, most: i32| {
            let number =
                text::trim(typed).parse().ok().filter(|number| (1..=most).contains(number));
            number.ok_or_else(|| Invalid::new(t!("Enter a whole number from 1 to {most}.")))
        };
        let mut errors = FieldErrors::default();
        let hours = errors.check("opening_hours", text::line(&self.opening_hours, 200));
        let minutes = errors.check("alert_after_minutes", up_to(&self.alert_after_minutes, 43_200));
        let days = errors.check("guests_kept_days", up_to(&self.guests_kept_days, 3650));
        errors.finish(|| {
            Some(Terms {
                takes_questions: !self.takes_questions.is_empty(),
                opening_hours: hours?,
                alert_after_minutes: minutes?,
                guests_kept_days: days?,
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_customer_is_told_when_to_expect_an_answer() {
        let away = Availability {
            online: false,
            opening_hours: "Monday to Friday, 9 to 5.".to_owned(),
            usual_seconds: Some(7000),
        };
        assert_eq!(
            away.in_words(),
            "Nobody is here just now. Opening hours: Monday to Friday, 9 to 5. We usually answer within 2 hours."
        );
        assert_eq!([0, 61, 400_000].map(duration), ["a minute", "2 minutes", "5 days"]);
    }
}
