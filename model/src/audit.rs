//! The record of who did what.

use serde::{Deserialize, Serialize};
use time::OffsetDateTime;

use crate::rules::named_enum;

named_enum!(
    /// A kind of entry in the audit log.
    Action, "action" {
        LoggedIn = "login": "Logged in",
        LoginFailed = "login.failed": "Failed to log in",
        UserCreated = "user.created": "Created an account",
        UserDeleted = "user.deleted": "Deleted an account",
        EmailChanged = "user.email": "Changed an address",
        PasswordChanged = "user.password": "Changed a password",
        TwoStepChanged = "user.two_step": "Changed two-step login",
        ProviderJoined = "user.provider": "Joined a sign-in provider",
        RoleAssigned = "user.role": "Changed someone's role",
        Suspended = "user.suspended": "Suspended or banned someone",
        Reinstated = "user.reinstated": "Reinstated someone",
        SessionsEnded = "user.logged_out": "Logged someone out",
        Invited = "invitation.created": "Invited someone",
        InvitationWithdrawn = "invitation.withdrawn": "Withdrew an invitation",
        RoleCreated = "role.created": "Created a role",
        RoleChanged = "role.changed": "Changed a role",
        RoleDeleted = "role.deleted": "Deleted a role",
        TokenCreated = "token.created": "Created a token",
        TokenRevoked = "token.revoked": "Revoked a token",
        ProductCreated = "product.created": "Created a product",
        ProductChanged = "product.changed": "Changed a product",
        ProductDeleted = "product.deleted": "Deleted a product",
        ProductRestored = "product.restored": "Restored a product",
        ProductPurged = "product.purged": "Deleted from the bin",
        ProductsImported = "products.imported": "Imported products",
        ImportUndone = "products.import_undone": "Undid an import",
        AttributeChanged = "attribute.changed": "Changed an attribute",
        AttributeDeleted = "attribute.deleted": "Deleted an attribute",
        CategoryChanged = "category.changed": "Changed a category",
        CategoryDeleted = "category.deleted": "Deleted a category",
        ProductsRepriced = "products.repriced": "Changed the prices of",
        PicturesUploaded = "products.pictures": "Uploaded pictures",
        FeedChanged = "feed.changed": "Set up a feed",
        FeedDeleted = "feed.deleted": "Deleted a feed",
        ReportClosed = "report.closed": "Closed a report about",
        PageChanged = "page.changed": "Wrote a page",
        PageDeleted = "page.deleted": "Deleted a page",
        SettingsChanged = "settings.changed": "Changed a setting",
        CommentRemoved = "comment.removed": "Removed someone's comment",
        HeldTextReviewed = "held.reviewed": "Reviewed a held text by",
        QuestionDeleted = "question.deleted": "Deleted a question",
        CustomerBlocked = "question.blocked": "Blocked or unblocked a customer",
        AnswerPublished = "answer.published": "Published an answer on",
        AnswerRemoved = "answer.removed": "Removed an answer from",
        AnswerDrafted = "question.drafted": "Drafted an answer to",
        QuestionAnswered = "question.answered": "Answered, as an agent, the question",
        QuestionChanged = "question.changed": "Changed, as an agent, the question",
        OrganisationCreated = "organisation.created": "Created an organisation",
        OrganisationRenamed = "organisation.renamed": "Renamed an organisation",
        OrganisationDeleted = "organisation.deleted": "Deleted an organisation",
        MemberChanged = "organisation.member": "Changed the membership of",
        PricesAgreed = "organisation.prices": "Changed the agreed prices of",
        ShopViewedAs = "organisation.viewed": "Viewed the shop as",
        WebhookChanged = "webhook.changed": "Set up a webhook to",
        WebhookDeleted = "webhook.deleted": "Deleted a webhook to",
    }
);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entry {
    pub id: i64,
    #[serde(with = "time::serde::rfc3339")]
    pub at: OffsetDateTime,
    pub actor: String,
    /// The network address that the request came from.
    pub address: String,
    /// An [`Action`]'s name.
    pub action: String,
    pub subject: String,
    pub details: String,
}

/// Which entries to show, as typed. A blank field does not filter.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Filter {
    /// Words to find in the actor, the subject or the details.
    pub q: String,
    pub action: String,
    /// The first and the last day, in UTC, as `2030-12-31`.
    pub from: String,
    pub to: String,
}
