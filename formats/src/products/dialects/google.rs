//! A Google Merchant feed, as text or as XML. It has words for availability, and seldom a count.

use model::import::ImportField::*;

use super::table::{Categories, Dialect, Origin, SHOP};

pub const MERCHANT_FEED: Dialect = Dialect {
    origin: Origin::System("a Google Merchant feed"),
    marks: &["id", "title", "availability", "link|image_link"],
    fields: &[
        (Number, "sku|id"),
        (Details, "description|summary"),
        (Stock, "quantity|availability"),
        (Category, "product_type|google_product_category"),
    ],
    stand_ins: &[(Category, "google_product_category"), (Stock, "availability")],
    public: "color|size|material|pattern|gender|age_group|condition|mpn",
    categories: Categories { has_ids: true, ..SHOP.categories },
    ..SHOP
};
