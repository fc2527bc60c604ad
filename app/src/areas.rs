//! The staff's areas, whose parts each take a permission.

use crate::prelude::*;

/// Its address, its name, and what whoever opens it must be allowed.
pub type Part = (Href, &'static str, Operation, Resource);

/// The address and name of each part that `actor` may open.
pub fn open_to(actor: &Actor, parts: Vec<Part>) -> impl Iterator<Item = (Href, &'static str)> {
    parts
        .into_iter()
        .filter(|&(.., operation, resource)| actor.may(operation, resource))
        .map(|(href, name, ..)| (href, name))
}
