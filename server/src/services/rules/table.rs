//! The access rules. Which rows of a resource someone may touch is for the verb's query to say, with
//! row-level security behind it.

use model::rules::{Permission, Scope};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Get,
    List,
    Create,
    Update,
    Delete,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resource {
    PublishedProduct,
    /// Any product, drafts included.
    Product,
    /// Whether a product is published.
    Publication,
    /// Prices and stock in full, whatever customers are told of them.
    Figures,
    /// Synonyms, and the searches that found nothing.
    Search,
    Import,
    Export,
    /// The actor's own, on a product.
    Comment,
    AnyComment,
    /// Another user's name and picture.
    Person,
    /// One that the actor is a member of.
    Conversation,
    /// In a conversation that the actor is a member of.
    Message,
    /// A reported message.
    Report,
    /// A comment or a room's message that waits for review, and the words that hold one.
    HeldText,
    /// The way in for a new question.
    QuestionBox,
    /// One that the actor has asked, and its messages.
    Question,
    /// Anyone's question, with its notes, and what else the team answers with.
    Inbox,
    /// A question and its answer on a product's page.
    PublicAnswer,
    Settings,
    /// The company's name, logo, colour and About text.
    Brand,
    /// Its home page, footer and further pages, and what customers are shown.
    Site,
    /// All of the data at once. Only the command line may touch it.
    Installation,
    /// Who the actor is.
    Identity,
    /// The actor's own settings, sessions, tokens and data.
    Account,
    /// Whether someone is suspended or banned.
    Standing,
    /// Anyone's account, with their address and role.
    User,
    Invitation,
    Role,
    ServiceAccount,
    /// Anyone's token.
    Token,
    AuditLog,
    /// How email is getting on.
    Outbox,
}

pub(super) enum Who {
    Anyone,
    SignedIn,
    /// Whoever holds one of these.
    Holder(&'static [Permission]),
    GuestOrHolder(&'static [Permission]),
}

pub(super) enum Tokens {
    Never,
    Any,
    With(Scope),
}

/// Who may, and whether through a token. `None` is nobody.
#[rustfmt::skip]
pub(super) fn rule(operation: Operation, resource: Resource) -> Option<(Who, Tokens)> {
    use Operation::{Create, Delete, Get, List, Update};
    use Permission::*;
    use Resource::*;
    use Scope::{ReadChat, ReadProducts, WriteChat, WriteComments, WriteProducts};
    use Tokens::{Any, Never, With};
    use Who::{Anyone, GuestOrHolder, Holder, SignedIn};

    Some(match (resource, operation) {
        (PublishedProduct, Get | List)        => (Anyone, With(ReadProducts)),
        (Product, Get | List)                 => (Holder(&[MaintainProducts]), With(ReadProducts)),
        (Product, Create | Update | Delete)   => (Holder(&[MaintainProducts]), With(WriteProducts)),
        (Publication, Create | Update)        => (Holder(&[PublishProducts]), With(WriteProducts)),
        (Figures, Get)                        => (Holder(&[MaintainProducts, ImportProducts, ExportProducts, AnswerQuestions]), Any),
        (Search, Create)                      => (Anyone, Any),
        (Search, Get | List)                  => (Holder(&[MaintainProducts]), With(ReadProducts)),
        (Search, Update | Delete)             => (Holder(&[MaintainProducts]), With(WriteProducts)),
        (Import, _)                           => (Holder(&[ImportProducts]), With(WriteProducts)),
        (Export, Get)                         => (Holder(&[ExportProducts]), With(ReadProducts)),
        (Resource::Comment, Create | Update)  => (Holder(&[Permission::Comment]), With(WriteComments)),
        (Resource::Comment, Delete)           => (SignedIn, With(WriteComments)),
        (AnyComment, Delete)                  => (Holder(&[Moderate]), With(WriteComments)),

        (Person, Get)                         => (SignedIn, With(ReadChat)),
        (Person | Message, List)              => (Holder(&[Chat]), With(ReadChat)),
        (Conversation, Get | List)            => (Holder(&[Chat]), With(ReadChat)),
        (Conversation, Create | Update)       => (Holder(&[Chat]), With(WriteChat)),
        (Message, Create | Update | Delete)   => (Holder(&[Chat]), With(WriteChat)),
        (Report, Create)                      => (Holder(&[Chat]), With(WriteChat)),
        (Report, List | Delete)               => (Holder(&[Moderate]), Never),

        (HeldText, Get | List | Update)       => (Holder(&[Moderate]), Never),
        (QuestionBox, Get)                    => (Anyone, Any),
        (QuestionBox, Create)                 => (Anyone, With(WriteChat)),
        (Question, Get | List)                => (GuestOrHolder(&[Chat]), With(ReadChat)),
        (Question, Create | Update | Delete)  => (GuestOrHolder(&[Chat]), With(WriteChat)),
        (Inbox, Get | List)                   => (Holder(&[AnswerQuestions]), With(ReadChat)),
        (Inbox, Create | Update | Delete)     => (Holder(&[AnswerQuestions]), With(WriteChat)),
        (PublicAnswer, Create)                => (Holder(&[AnswerQuestions]), With(WriteProducts)),
        (PublicAnswer, Delete)                => (Holder(&[AnswerQuestions, MaintainProducts]), With(WriteProducts)),
        (Identity, Get)                       => (SignedIn, Any),
        (Account, Get | Update | Delete)      => (SignedIn, Never),

        (Standing, Get | List | Update)       => (Holder(&[Moderate, ManagePeople]), Never),
        (User, Get | Create | Update)         => (Holder(&[ManagePeople]), Never),
        (Invitation, List | Create | Delete)  => (Holder(&[ManagePeople]), Never),
        (Role, List)                          => (Holder(&[ManageRoles, ManagePeople, ManageTokens]), Never),
        (Role, Create | Update | Delete)      => (Holder(&[ManageRoles]), Never),
        (ServiceAccount | Token, List | Create | Delete) => (Holder(&[ManageTokens]), Never),
        (Settings, Get | Update)              => (Holder(&[ManageSettings]), Never),
        (Brand | Site, Get)                   => (Anyone, Any),
        (Brand | Site, Update)                => (Holder(&[ManageSettings]), Never),
        (Installation, Get | Update)          => (Holder(&[]), Never),
        (AuditLog, List)                      => (Holder(&[ReadAuditLog]), Never),
        (Outbox, Get)                         => (Holder(&[ManagePeople, ManageSettings]), Never),
        _ => return None,
    })
}
