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
    /// Another user's name.
    Person,
    /// One that the actor is a member of.
    Conversation,
    /// In a conversation that the actor is a member of.
    Message,
    /// The actor's own.
    Account,
    /// Anyone's account.
    User,
    /// Anyone's token.
    Token,
}

pub(super) enum Who {
    Anyone,
    SignedIn,
    Holder(Permission),
}

pub(super) enum Tokens {
    Never,
    Any,
    With(Scope),
}

/// Who may, and whether through a token. `None` is nobody.
pub(super) fn rule(operation: Operation, resource: Resource) -> Option<(Who, Tokens)> {
    use Operation::{Create, Delete, Get, List, Update};
    use Permission as P;
    use Resource as R;
    use Tokens::{Any, Never, With};
    use Who::{Anyone, Holder, SignedIn};

    Some(match (resource, operation) {
        (R::PublishedProduct, Get | List) => (Anyone, With(Scope::ReadProducts)),
        (R::Product, Get | List) => (Holder(P::MaintainProducts), With(Scope::ReadProducts)),
        (R::Product, Create | Update | Delete) => {
            (Holder(P::MaintainProducts), With(Scope::WriteProducts))
        }
        (R::Publication, Create | Update) => {
            (Holder(P::PublishProducts), With(Scope::WriteProducts))
        }
        (R::Person, List) | (R::Conversation, Get | List) | (R::Message, List) => {
            (Holder(P::Chat), With(Scope::ReadChat))
        }
        (R::Conversation, Create | Update) | (R::Message, Create) => {
            (Holder(P::Chat), With(Scope::WriteChat))
        }
        (R::Account, Get) => (SignedIn, Any),
        (R::User, Create) => (Holder(P::ManagePeople), Never),
        (R::Token, Create) => (Holder(P::ManageTokens), Never),
        _ => return None,
    })
}
