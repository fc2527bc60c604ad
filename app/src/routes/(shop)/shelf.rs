//! What a list shows: its products, and the ways to narrow it.

use std::sync::Arc;

use model::{
    Paged,
    catalogue::{Card, Count, Facet},
};

use crate::prelude::*;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Shelf {
    pub products: Arc<Paged<Card>>,
    pub total: Count,
    /// The query's parameters that count, but for the cursor.
    pub asked: Vec<(String, String)>,
    /// Each with its count, or a blank.
    pub categories: Vec<(Crumb, String)>,
    /// `None` if prices are not shown.
    pub prices: Option<Vec<(Crumb, String)>>,
    pub facets: Vec<Facet>,
    /// The filters in force, each linked to the list without it.
    pub applied: Vec<Crumb>,
    /// The page stays, because someone may be halfway through typing a price.
    pub fault: Option<String>,
}

impl Shelf {
    pub fn value(&self, name: &str) -> Option<String> {
        self.asked.iter().find(|(own, _)| own == name).map(|(_, value)| value.clone())
    }
}
