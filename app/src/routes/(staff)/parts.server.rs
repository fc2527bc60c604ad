use crate::{areas::Part, prelude::*};

/// The parts of the maintenance pages, and what each takes.
pub fn all() -> Vec<Part> {
    vec![
        (href!("/products-maintenance"), t!("Products"), Operation::List, Resource::Product),
        (href!("/products-import"), t!("Import" as "noun"), Operation::List, Resource::Import),
        (href!("/products-pictures"), t!("Upload pictures"), Operation::Update, Resource::Product),
        (
            href!("/products-attributes"),
            t!("Attributes and categories"),
            Operation::List,
            Resource::Product,
        ),
        (href!("/products-search"), t!("Search" as "noun"), Operation::List, Resource::Search),
        (href!("/products-export"), t!("Export" as "noun"), Operation::Get, Resource::Export),
        (href!("/products-bin"), t!("Bin"), Operation::List, Resource::Product),
    ]
}
