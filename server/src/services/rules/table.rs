//! The access rules. Which rows of a resource someone may touch is for the verb's query to say, with
//! row-level security behind it.

use model::rules::{Permission, Scope};

/// Declares an enum, with a list of its variants and what each is called in a sentence.
macro_rules! spoken_enum {
    ($name:ident { $($(#[$doc:meta])* $variant:ident: $words:literal,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$doc])* $variant,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn in_words(self) -> &'static str {
                match self {
                    $(Self::$variant => $words,)*
                }
            }
        }
    };
}

spoken_enum!(Operation {
    Get: "see",
    List: "list",
    Create: "create",
    Update: "change",
    Delete: "delete",
});

spoken_enum!(Resource {
    /// Those that are for everyone, or for an organisation of the actor's.
    PublishedProduct: "published products",
    LimitedProduct: "products that are limited to any organisation",
    Product: "all products, drafts included",
    Publication: "who sees a product",
    /// Whatever customers are told of them.
    Figures: "prices and stock in full",
    Search: "synonyms, and searches that found nothing",
    Import: "imports",
    Export: "exports",
    Comment: "their own comments",
    AnyComment: "anyone's comments",
    Person: "other people's names and pictures",
    /// One that the actor is a member of.
    Conversation: "their own conversations",
    Message: "messages in their own conversations",
    Report: "reports of messages",
    /// A comment or a room's message that waits for review, and the words that hold one.
    HeldText: "held texts",
    /// The way in for a new one.
    QuestionBox: "new questions",
    /// One that the actor has asked or that is shared with them, and its messages.
    Question: "their own questions",
    /// Anyone's question, with its notes, and what else the team answers with.
    Inbox: "what is in the inbox",
    DraftAnswer: "drafts of answers",
    PublicAnswer: "answers on a product's page",
    Organisation: "any organisation",
    /// What they may do there is for their role in it to say.
    OwnOrganisation: "their own organisations",
    AgreedPrice: "agreed prices and discounts",
    /// The shop as a visitor or an organisation sees it.
    Preview: "views of the shop as someone else",
    /// Whether someone else may do a thing, and why.
    Verdict: "what others may do",
    Webhook: "webhooks",
    Settings: "the settings",
    /// The company's name, logo, colour and About text.
    Brand: "the brand",
    /// Its home page, footer and further pages, and what customers are shown.
    Site: "the shop window",
    /// Only the command line may touch it.
    Installation: "all of the data at once",
    Identity: "who they are",
    /// Their settings, sessions, tokens and data.
    Account: "their own account",
    Standing: "suspensions and bans",
    /// With their address and role.
    User: "anyone's account",
    Invitation: "invitations to the staff",
    Role: "roles",
    ServiceAccount: "service accounts",
    Token: "anyone's tokens",
    AuditLog: "the audit log",
    Outbox: "how email is getting on",
});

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
    /// With the first, or with the narrower second.
    Either(Scope, Scope),
}

/// Who may, and whether through a token. `None` is nobody.
#[rustfmt::skip]
pub(super) fn rule(operation: Operation, resource: Resource) -> Option<(Who, Tokens)> {
    use Operation::{Create, Delete, Get, List, Update};
    use Permission::*;
    use Resource::*;
    use Scope::{DraftAnswers, ReadChat, ReadOrganisations, ReadProducts, WriteChat, WriteComments, WriteOrganisations, WriteProducts};
    use Tokens::{Any, Either, Never, With};
    use Who::{Anyone, GuestOrHolder, Holder, SignedIn};

    Some(match (resource, operation) {
        (PublishedProduct, Get | List)        => (Anyone, With(ReadProducts)),
        (LimitedProduct, Get)                 => (Holder(&[MaintainProducts, ImportProducts, ExportProducts, AnswerQuestions, ManageOrganisations]), Any),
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
        (Inbox, Get | List)                   => (Holder(&[AnswerQuestions]), Either(ReadChat, DraftAnswers)),
        (Inbox, Create | Update | Delete)     => (Holder(&[AnswerQuestions]), With(WriteChat)),
        (DraftAnswer, Create)                 => (Holder(&[AnswerQuestions]), Either(WriteChat, DraftAnswers)),
        (PublicAnswer, Create)                => (Holder(&[AnswerQuestions]), With(WriteProducts)),
        (PublicAnswer, Delete)                => (Holder(&[AnswerQuestions, MaintainProducts]), With(WriteProducts)),
        (Identity, Get)                       => (SignedIn, Any),
        (Account, Get | Update | Delete)      => (SignedIn, Never),

        (Organisation, List)                  => (Holder(&[ManageOrganisations, MaintainProducts]), Either(ReadOrganisations, WriteProducts)),
        (Organisation, Get)                   => (Holder(&[ManageOrganisations]), With(ReadOrganisations)),
        (Organisation, Create | Update | Delete) => (Holder(&[ManageOrganisations]), With(WriteOrganisations)),
        (OwnOrganisation, Get | List)         => (SignedIn, With(ReadOrganisations)),
        (OwnOrganisation, Update)             => (SignedIn, With(WriteOrganisations)),
        (AgreedPrice, List)                   => (Holder(&[ManageOrganisations]), With(ReadProducts)),
        (AgreedPrice, Update)                 => (Holder(&[ManageOrganisations]), With(WriteProducts)),
        (Preview, Create)                     => (Holder(&[ManageOrganisations]), Never),
        (Verdict, Get)                        => (Holder(&[ManagePeople]), Never),
        (Webhook, _)                          => (Holder(&[ManageSettings]), Never),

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
