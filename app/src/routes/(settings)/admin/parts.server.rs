//! The parts of the admin area, and what each takes.

use crate::{
    areas::{Part, open_to},
    prelude::*,
};

pub fn all() -> Vec<Part> {
    vec![
        (href!("/admin/people"), t!("People"), Operation::List, Resource::Standing),
        (
            href!("/admin/organisations"),
            t!("Organisations"),
            Operation::Create,
            Resource::Organisation,
        ),
        (
            href!("/admin/reports"),
            t!("Reports" as "of messages, by people who object to them"),
            Operation::List,
            Resource::Report,
        ),
        (
            href!("/admin/held"),
            t!("Held" as "texts that wait for review"),
            Operation::List,
            Resource::HeldText,
        ),
        (href!("/admin/roles"), t!("Roles"), Operation::Update, Resource::Role),
        (href!("/admin/tokens"), t!("Tokens"), Operation::List, Resource::Token),
        (href!("/admin/webhooks"), t!("Webhooks"), Operation::List, Resource::Webhook),
        (href!("/admin/site"), t!("Shop window"), Operation::Update, Resource::Site),
        (href!("/admin/languages"), t!("Languages"), Operation::Update, Resource::Site),
        (href!("/admin/settings"), t!("Settings"), Operation::Update, Resource::Settings),
        (href!("/admin/audit"), t!("Audit log"), Operation::List, Resource::AuditLog),
    ]
}

/// The first part that the actor may open, or the refusal of the first.
pub fn first(actor: &Actor) -> server::Result<Href> {
    match open_to(actor, all()).next() {
        Some((href, _)) => Ok(href),
        None => actor.require(Operation::List, Resource::Standing).map(|()| href!("/admin/people")),
    }
}
