use model::import::ImportField::Number;

use super::{
    dialects::{Part, Rows},
    grouping::handle_in,
    layout::Layout,
};
use crate::sheet::Row;

/// Tells where one product's rows end, in a dialect whose rows lean on those above.
#[derive(Default)]
pub struct Boundaries {
    last_handle: Option<String>,
}

impl Boundaries {
    /// It must be shown every row, in turn.
    pub fn begins_a_product(&mut self, layout: &Layout, row: &Row) -> bool {
        if layout.dialect.has_variants_as_rows() {
            let Some(handle) = handle_in(layout, row) else { return false };
            let is_blank = handle.is_empty();
            return self.last_handle.replace(handle) != self.last_handle || is_blank;
        }
        let runs_on = layout.dialect.rows == Rows::ProductsThatRunOn
            && (layout.text(Number, row).is_empty() || !layout.part_in(Part::View, row).is_empty());
        !runs_on && !layout.kind_of(row).is_some_and(|kind| kind.follows_its_product())
    }
}
