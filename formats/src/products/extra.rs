use model::{catalogue::AttributeName, import::ImportField};

use crate::sheet::Cell;

/// One attribute of one row.
#[derive(Clone)]
pub struct Extra {
    pub name: AttributeName,
    pub cell: Cell,
    /// Whether the shop shows it to visitors.
    pub is_public: bool,
    /// Whether it is the variant's, on a row that is its product's too.
    pub is_variants: bool,
}

impl Extra {
    pub fn new(name: &str, value: &str, is_public: bool) -> Self {
        let name = name_from(name, "Option");
        Self { name, cell: Cell::Text(value.to_owned()), is_public, is_variants: false }
    }

    /// For a cell that its field could not take.
    pub fn set_aside(field: ImportField, heading: &str, cell: Cell) -> Self {
        Self {
            cell,
            ..Self::new(if heading.is_empty() { field.as_str() } else { heading }, "", false)
        }
    }
}

/// As much of `text` as a name can hold.
pub fn name_from(text: &str, otherwise: &str) -> AttributeName {
    let printable = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
    let name = printable.take(AttributeName::LONGEST).collect::<String>().parse();
    name.unwrap_or_else(|_| name_from(otherwise, "Column"))
}
