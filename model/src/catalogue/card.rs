use serde::{Deserialize, Serialize};

use super::{Picture, Stock};

/// What a list shows of a product, ready to be displayed.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Card {
    pub number: String,
    pub name: String,
    /// The start of its details, as plain text.
    pub summary: String,
    /// Such as `$12.50`, or `From $12.50` if only its variants have prices.
    pub price: Option<String>,
    /// What it cost before its sale.
    pub former_price: Option<String>,
    pub stock: Option<Stock>,
    pub picture: Option<Picture>,
    /// In place of `stock`, where the company tells only whether there is any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub in_stock: Option<bool>,
}
