use serde::{Deserialize, Serialize};

use super::{Price, Stock};
use crate::{
    ProductId,
    rules::named_enum,
    text::{self, checked_text},
};

checked_text!(
    /// 1 to 300 characters on one line.
    ProductName,
    |typed| text::required(text::line(typed, 300)?, "Enter a name.")
);

checked_text!(
    /// A product's description: up to 50,000 characters.
    Details,
    |typed| text::paragraphs(typed, 50_000)
);

named_enum!(
    /// Who can see a product.
    Status, "status" {
        Published = "published": "Published",
        Draft = "draft": "Draft",
    }
);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Product {
    pub id: ProductId,
    pub number: String,
    pub name: String,
    pub details: String,
    pub price: Option<Price>,
    pub currency: String,
    pub stock: Option<Stock>,
    pub status: Status,
    /// Rises with each change, so that an edit of an older one can be refused.
    pub version: i32,
}

impl Product {
    pub fn price_label(&self) -> Option<String> {
        self.price.map(|price| price.label(&self.currency))
    }

    /// With only the start of its details, for a list.
    #[must_use]
    pub fn summarised(mut self) -> Self {
        if let Some((end, _)) = self.details.char_indices().nth(160) {
            self.details.truncate(end);
            self.details.push('…');
        }
        self
    }
}
