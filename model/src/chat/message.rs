use locale::{mark, t, translate};
use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{
    ConversationId, FieldErrors, Invalid, UserId,
    accounts::Person,
    catalogue::{Picture, ProductNumber},
    text::{self, checked_text},
};

const LONGEST_BODY: usize = MessageBody::LONGEST;
/// As `message_json` in the database has it.
const LONGEST_QUOTE: usize = 100;

checked_text!(
    /// 1 to 10,000 characters.
    MessageBody,
    |typed| text::required(text::paragraphs(typed, LONGEST_BODY)?, mark!("Write a message first."))
);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Message {
    pub conversation: ConversationId,
    /// Its place in the conversation: 1, 2, 3… with no gaps.
    pub seq: i64,
    /// The conversation's `rev` when this message last changed.
    pub rev: i64,
    pub sender: UserId,
    pub client_id: Uuid,
    pub body: String,
    #[serde(with = "time::serde::rfc3339")]
    pub sent_at: OffsetDateTime,
    #[serde(with = "time::serde::rfc3339::option")]
    pub edited_at: Option<OffsetDateTime>,
    pub deleted: bool,
    pub pinned: bool,
    /// The sender.
    pub author: Person,
    pub reply_to: Option<Quote>,
    pub attachment: Option<Attachment>,
    pub product: Option<ProductMention>,
    /// In a question, it is the company's. Absent otherwise.
    #[serde(default, skip_serializing_if = "is_false")]
    pub answer: bool,
    /// The quoted history and signature of one that came by email.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub folded: Option<String>,
    /// In a room, its text waits for a moderator, and `body` is blank until then. Absent otherwise.
    #[serde(default, skip_serializing_if = "is_false")]
    pub held: bool,
}

fn is_false(flag: &bool) -> bool {
    !flag
}

/// The start of the message that another answers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Quote {
    pub seq: i64,
    pub rev: i64,
    pub name: String,
    pub text: String,
    pub deleted: bool,
}

/// Its file is at `/api/v1/attachments/{id}`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Attachment {
    pub id: Uuid,
    pub name: String,
    /// In bytes.
    pub size: u32,
    /// Null unless it is a picture.
    pub width: Option<u32>,
    pub height: Option<u32>,
}

/// The product that a message asks about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct ProductMention {
    pub number: String,
    pub name: String,
    pub picture: Option<Picture>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct MessageForm {
    /// A UUID of the sender's choosing, the same for each try.
    #[schema(format = Uuid)]
    pub client_id: String,
    /// 1 to 10,000 characters. It may be blank beside an attachment.
    pub body: String,
    /// The `seq` of the message that it answers.
    pub reply_to: Option<i64>,
    /// The id of an upload to this conversation.
    pub attachment: Option<Uuid>,
    /// The number of a product whose card to show.
    pub product: Option<String>,
    /// If it is given and is not the caller, the message is refused. For one that was written earlier.
    pub written_by: Option<UserId>,
    /// Sending marks the conversation read, unless this is set.
    pub leaves_unread: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewMessage {
    /// Chosen by the sender, so that a retry can be told from a second message.
    pub client_id: Uuid,
    pub body: String,
    pub reply_to: Option<i64>,
    pub attachment: Option<Uuid>,
    pub product: Option<ProductNumber>,
    pub leaves_unread: bool,
}

impl MessageForm {
    pub fn parse(&self) -> Result<NewMessage, FieldErrors> {
        let mut errors = FieldErrors::default();
        let client_id =
            self.client_id.parse().map_err(|_| Invalid::new("The client_id must be a UUID."));
        let client_id = errors.check("client_id", client_id);
        let body = errors.check("body", MessageBody::beside(&self.body, self.attachment.is_some()));
        let product =
            errors.check("product", text::optional(self.product.as_deref().unwrap_or_default()));
        let Self { reply_to, attachment, leaves_unread, .. } = *self;
        errors.finish(|| {
            Some(NewMessage {
                client_id: client_id?,
                body: body?,
                reply_to,
                attachment,
                product: product?,
                leaves_unread,
            })
        })
    }
}

impl NewMessage {
    pub fn plain(client_id: Uuid, body: String) -> Self {
        Self {
            client_id,
            body,
            reply_to: None,
            attachment: None,
            product: None,
            leaves_unread: false,
        }
    }
}

impl MessageBody {
    pub const LONGEST: usize = 10_000;

    /// A message's text, which may be blank if it has a file.
    pub fn beside(typed: &str, has_attachment: bool) -> Result<String, Invalid> {
        if has_attachment {
            text::paragraphs(typed, LONGEST_BODY)
        } else {
            typed.parse().map(|body: Self| body.0)
        }
    }
}

impl Message {
    /// What stands for a text that is held.
    pub const HELD: &str = mark!("Waiting for a moderator");

    pub fn quote(&self) -> Quote {
        let text = if self.held { translate(Self::HELD) } else { &self.body };
        let text = text.chars().take(LONGEST_QUOTE).collect();
        Quote {
            seq: self.seq,
            rev: self.rev,
            name: self.author.name.clone(),
            text,
            deleted: self.deleted,
        }
    }
}

impl Quote {
    /// What stands for the message in a list.
    pub fn line(&self) -> &str {
        match &*self.text {
            _ if self.deleted => t!("Deleted message"),
            "" => t!("A file"),
            text => text,
        }
    }
}
