use crate::prelude::*;

/// The address and name of each part of the maintenance pages that `actor` may open.
pub fn open_to(actor: &Actor) -> impl Iterator<Item = (Href, &'static str)> {
    let parts = [
        (href!("/products-maintenance"), "Products", Operation::List, Resource::Product),
        (href!("/products-import"), "Import", Operation::List, Resource::Import),
        (href!("/products-export"), "Export", Operation::Get, Resource::Export),
        (href!("/products-bin"), "Bin", Operation::List, Resource::Product),
    ];
    parts
        .into_iter()
        .filter(|&(_, _, operation, resource)| actor.may(operation, resource))
        .map(|(href, name, ..)| (href, name))
}
