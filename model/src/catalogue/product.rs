use std::collections::BTreeMap;

use locale::mark;
use serde::{Deserialize, Serialize};

use super::{AskingPrice, Picture, Price, Stock, Translation};
use crate::{
    OrganisationId, ProductId, UserId,
    rules::named_enum,
    text::{self, checked_text},
};

checked_text!(
    /// 1 to 300 characters on one line.
    ProductName,
    |typed| text::required(text::line(typed, 300)?, mark!("Enter a name."))
);

checked_text!(
    /// A product's description: up to 50,000 characters of Markdown.
    Details,
    |typed| text::document(typed, 50_000)
);

checked_text!(
    /// 1 to 200 characters on one line.
    Brand,
    |typed| text::required(text::line(typed, 200)?, mark!("Enter a brand."))
);

checked_text!(
    /// An EAN, UPC, ISBN or a company's own: 1 to 64 characters on one line.
    Barcode,
    |typed| text::required(text::line(typed, 64)?, mark!("Enter a barcode."))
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
    /// The whole path, as `Lighting > Desk lamps`.
    pub category: Option<String>,
    /// Whom to ask about it.
    pub contact: Option<UserId>,
    /// The number of the product that this is a variant of.
    pub variant_of: Option<String>,
    pub pictures: Vec<Picture>,
    /// Shown in place of `price` while it is the lower.
    #[serde(default)]
    pub sale_price: Option<Price>,
    #[serde(default)]
    pub brand: Option<String>,
    #[serde(default)]
    pub barcode: Option<String>,
    #[serde(default)]
    pub tags: Vec<String>,
    /// By name. The private ones are only for those who maintain products.
    #[serde(default)]
    pub attributes: BTreeMap<String, String>,
    /// In place of `stock`, where the company tells only whether there is any. Absent otherwise.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub in_stock: Option<bool>,
    /// The only ones whose members see it. Empty means everyone. A member is told of their own alone.
    #[serde(default)]
    pub organisations: Vec<OrganisationId>,
    /// Its name and details in other languages, by their codes. Absent if it has none.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub translations: BTreeMap<String, Translation>,
}

impl Product {
    pub fn price_label(&self) -> Option<String> {
        self.price.map(|price| price.label(&self.currency))
    }

    pub fn asking_price(&self) -> AskingPrice {
        AskingPrice::of(self.price, self.sale_price)
    }

    /// `None` if that is unknown, or not told.
    pub fn is_in_stock(&self) -> Option<bool> {
        self.stock.map(|stock| stock.0 > 0).or(self.in_stock)
    }

    pub fn is_published(&self) -> bool {
        self.status == Status::Published
    }

    /// Whether a visitor may see it, as far as its own fields say.
    pub fn is_public(&self) -> bool {
        self.is_published() && self.organisations.is_empty()
    }

    /// Each editable field's name, with its value as a form takes it in any language. Attributes are not among them.
    pub fn all_fields(&self) -> impl Iterator<Item = (&'static str, String)> + use<> {
        self.fields().into_iter().chain([
            ("sale_price", self.sale_price.map(|price| price.to_string()).unwrap_or_default()),
            ("brand", self.brand.clone().unwrap_or_default()),
            ("barcode", self.barcode.clone().unwrap_or_default()),
            ("tags", self.tags.join(", ")),
            (
                "organisations",
                Vec::from_iter(self.organisations.iter().map(ToString::to_string)).join("; "),
            ),
        ])
    }

    /// The first nine of [`Self::all_fields`].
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
