use crate::{areas::Part, prelude::*};

/// The parts of the maintenance pages, and what each takes.
pub fn all() -> Vec<Part> {
    vec![
        (href!("/products-maintenance"), "Products", Operation::List, Resource::Product),
        (href!("/products-import"), "Import", Operation::List, Resource::Import),
        (href!("/products-pictures"), "Upload pictures", Operation::Update, Resource::Product),
        (
            href!("/products-attributes"),
            "Attributes and categories",
            Operation::List,
            Resource::Product,
        ),
        (href!("/products-search"), "Search", Operation::List, Resource::Search),
        (href!("/products-export"), "Export", Operation::Get, Resource::Export),
        (href!("/products-bin"), "Bin", Operation::List, Resource::Product),
    ]
}
