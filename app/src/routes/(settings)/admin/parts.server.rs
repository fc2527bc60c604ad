//! The parts of the admin area, and what each takes.

use crate::{
    areas::{Part, open_to},
    prelude::*,
};

pub fn all() -> Vec<Part> {
    vec![
        (href!("/admin/people"), "People", Operation::List, Resource::Standing),
        (href!("/admin/organisations"), "Organisations", Operation::Create, Resource::Organisation),
        (href!("/admin/reports"), "Reports", Operation::List, Resource::Report),
        (href!("/admin/held"), "Held", Operation::List, Resource::HeldText),
        (href!("/admin/roles"), "Roles", Operation::Update, Resource::Role),
        (href!("/admin/tokens"), "Tokens", Operation::List, Resource::Token),
        (href!("/admin/webhooks"), "Webhooks", Operation::List, Resource::Webhook),
        (href!("/admin/site"), "Shop window", Operation::Update, Resource::Site),
        (href!("/admin/settings"), "Settings", Operation::Update, Resource::Settings),
        (href!("/admin/audit"), "Audit log", Operation::List, Resource::AuditLog),
    ]
}

/// The first part that the actor may open, or the refusal of the first.
pub fn first(actor: &Actor) -> server::Result<Href> {
    match open_to(actor, all()).next() {
        Some((href, _)) => Ok(href),
        None => actor.require(Operation::List, Resource::Standing).map(|()| href!("/admin/people")),
    }
}
