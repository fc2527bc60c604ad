//! What a list could be narrowed by, and how many products each choice would leave.

use std::fmt;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Facets {
    pub total: Count,
    /// The categories one step down, each by its path.
    pub categories: Vec<Choice>,
    pub prices: Vec<PriceRange>,
    /// Availability, brand and the public attributes, where they would narrow the list.
    pub filters: Vec<Facet>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
pub struct Count {
    pub products: u32,
    /// Counting stopped early, so there may be more.
    pub capped: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
pub struct Facet {
    pub name: String,
    /// The query parameter that takes its values.
    pub parameter: String,
    pub choices: Vec<Choice>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
pub struct Choice {
    pub value: String,
    pub label: String,
    pub count: Count,
}

/// Both ends are in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct PriceRange {
    pub min_price: Option<String>,
    pub max_price: Option<String>,
    pub label: String,
    pub count: Count,
}

impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", locale::number(self.products), if self.capped { "+" } else { "" })
    }
}
