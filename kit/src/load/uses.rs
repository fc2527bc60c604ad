use serde::{Deserialize, Serialize};

use crate::route::Target;

/// What a load read.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Uses {
    pub url: bool,
    pub params: Vec<String>,
    pub query: Vec<String>,
    pub keys: Vec<String>,
    /// The depths of the layouts whose data it awaited.
    pub layouts: Vec<usize>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Invalidation {
    All,
    Key(String),
}

impl Uses {
    /// Whether the load must run again at `to`, given which layouts above it do.
    pub fn is_stale(
        &self,
        from: &Target,
        to: &Target,
        invalidated: &[Invalidation],
        stale_layouts: &[bool],
    ) -> bool {
        (self.url && from.url.without_fragment() != to.url.without_fragment())
            || self.params.iter().any(|name| from.params.get(name) != to.params.get(name))
            || self
                .query
                .iter()
                .any(|name| !from.url.query_values(name).eq(to.url.query_values(name)))
            || self.layouts.iter().any(|&depth| stale_layouts.get(depth) == Some(&true))
            || invalidated.iter().any(|invalidation| match invalidation {
                Invalidation::All => true,
                Invalidation::Key(key) => self.keys.contains(key),
            })
    }
}
