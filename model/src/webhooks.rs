//! Telling other systems what has happened.

use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::rules::named_enum;

named_enum!(
    /// What a webhook can be told of.
    WebhookEvent, "event" {
        ProductChanged = "product.changed": "A product is created, changed or deleted",
        ProductCreated = "product.created": "A product is created, or restored",
        ProductDeleted = "product.deleted": "A product is moved to the bin",
        QuestionCreated = "question.created": "A question is asked",
        QuestionChanged = "question.changed": "A question gets another state, assignee or label",
        MessageCreated = "message.created": "A message is written in a question",
        ImportApplied = "import.applied": "An import is applied",
        ImportUndone = "import.undone": "An import is undone",
        MemberAdded = "member.added": "Someone joins an organisation",
        MemberChanged = "member.changed": "A member gets another role or status",
        MemberRemoved = "member.removed": "Someone leaves an organisation",
    }
);

named_enum!(
    /// How far a delivery has come.
    DeliveryState, "state" {
        Waiting = "waiting": "Waiting",
        Delivered = "delivered": "Delivered",
        Failed = "failed": "Failed",
    }
);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Webhook {
    pub id: Uuid,
    pub url: String,
    pub events: Vec<WebhookEvent>,
    /// Nothing is recorded for one that is not.
    pub enabled: bool,
    /// Why it was switched off, unless a person did that.
    pub cause: Option<String>,
    /// What its deliveries are signed with. It is told once, when the webhook is created.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub secret: Option<String>,
}

/// A new one needs `url` and `events`. In a change, an absent field is left alone.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[serde(default)]
pub struct WebhookForm {
    /// A public address, of up to 2,048 characters.
    pub url: Option<String>,
    #[schema(value_type = Option<Vec<WebhookEvent>>)]
    pub events: Option<Vec<String>>,
    pub enabled: Option<bool>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Delivery {
    /// Its `webhook-id` header, which is the same for each attempt.
    pub id: Uuid,
    pub event: String,
    /// Exactly as it is sent.
    pub body: String,
    pub state: DeliveryState,
    pub attempts: i32,
    /// What the last attempt came to.
    pub outcome: Option<String>,
    #[serde(with = "time::serde::rfc3339")]
    pub created_at: OffsetDateTime,
    /// When it is tried next, if it is waiting.
    #[serde(with = "time::serde::rfc3339::option")]
    pub due_at: Option<OffsetDateTime>,
}

impl WebhookEvent {
    pub fn is_for_organisations(self) -> bool {
        matches!(self, Self::MemberAdded | Self::MemberChanged | Self::MemberRemoved)
    }
}
