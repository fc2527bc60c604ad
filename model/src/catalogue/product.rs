use serde::{Deserialize, Serialize};

use super::{Picture, Price, Stock};
use crate::{
    ProductId, UserId,
    rules::named_enum,
    text::{self, checked_text},
};

checked_text!(
    /// 1 to 300 characters on one line.
    ProductName,
    |typed| text::required(text::line(typed, 300)?, "Enter a name.")
);

checked_text!(
    /// A product's description: up to 50,000 characters of Markdown.
    Details,
    |typed| text::document(typed, 50_000)
);

checked_text!(
    /// 1 to 200 characters on one line.
    Category,
    |typed| text::required(text::line(typed, 200)?, "Enter a category.")
);

named_enum!(
    /// Who can see a product.
    Status, "status" {
        Published = "published": "Published",
        Draft = "draft": "Draft",
    }
);

impl Status {
    pub fn published_if(is_published: bool) -> Self {
        if is_published { Self::Published } else { Self::Draft }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Product {
    pub id: ProductId,
    pub number: String,
    pub name: String,
    /// Markdown.
    pub details: String,
    pub price: Option<Price>,
    pub currency: String,
    pub stock: Option<Stock>,
    pub status: Status,
    /// Rises with each change, so that an edit of an older one can be refused.
    pub version: i32,
    pub category: Option<String>,
    /// Whom to ask about it.
    pub contact: Option<UserId>,
    /// The number of the product that this is a variant of.
    pub variant_of: Option<String>,
    pub pictures: Vec<Picture>,
}

impl Product {
    pub fn price_label(&self) -> Option<String> {
        self.price.map(|price| price.label(&self.currency))
    }

    pub fn is_published(&self) -> bool {
        self.status == Status::Published
    }

    /// Each editable field's name, with its value as a form shows it.
    pub fn fields(&self) -> [(&'static str, String); 9] {
        [
            ("number", self.number.clone()),
            ("name", self.name.clone()),
            ("details", self.details.clone()),
            ("price", self.price.map(|price| price.to_string()).unwrap_or_default()),
            ("stock", self.stock.map(|stock| stock.0.to_string()).unwrap_or_default()),
            ("status", self.status.to_string()),
            ("category", self.category.clone().unwrap_or_default()),
            ("contact", self.contact.map(|id| id.to_string()).unwrap_or_default()),
            ("variant_of", self.variant_of.clone().unwrap_or_default()),
        ]
    }
}
