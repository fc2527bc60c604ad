//! What each system's export means, as data. One reader, `rows`, follows them all.

mod akeneo;
mod bigcommerce;
mod google;
pub mod lists;
mod magento;
mod medusa;
mod odoo;
mod opencart;
mod prestashop;
mod shopify;
mod shopware;
mod square;
mod sylius;
mod table;
mod vendure;
mod woocommerce;

use locale::t;
use model::import::ImportField;

use table::PLAIN;
pub use table::{Categories, Dialect, List, Origin, Part, PriceUnit, Rows};

use super::heading::{Heading, Patterns};

const ALL: [&Dialect; 19] = [
    &shopify::SHOPIFY,
    &woocommerce::WOOCOMMERCE,
    &OWN,
    &magento::MAGENTO_2,
    &magento::MAGENTO_1,
    &prestashop::IMPORT_FILE,
    &prestashop::BACK_OFFICE,
    &shopware::SHOPWARE_6,
    &shopware::SHOPWARE_5,
    &medusa::MEDUSA_2,
    &medusa::MEDUSA_1,
    &vendure::VENDURE,
    &akeneo::AKENEO,
    &sylius::SYLIUS,
    &bigcommerce::BIGCOMMERCE,
    &square::SQUARE,
    &opencart::OPENCART,
    &google::MERCHANT_FEED,
    &odoo::ODOO,
];

const OWN: Dialect = Dialect {
    origin: Origin::Showroom,
    marks: &["number", "details", "currency", "variant_of"],
    fields: &[(ImportField::Number, "number")],
    parts: &[
        PLAIN.parts[0],
        PLAIN.parts[1],
        PLAIN.parts[2],
        (Part::Organisations, "organisations"),
    ],
    ..PLAIN
};

/// Adds the system that wrote a file to its `format`.
pub fn with_origin(format: &str, dialect: &Dialect) -> String {
    match dialect.system() {
        _ if dialect.origin == google::MERCHANT_FEED.origin => {
            t!("{format}, from a Google Merchant feed")
        }
        Some(system) => t!("{format}, from {system}"),
        None => format.to_owned(),
    }
}

pub fn recognise(headings: &[Heading]) -> &'static Dialect {
    let has = |mark: &&'static str| !Patterns(mark).find(headings).is_empty();
    ALL.into_iter().find(|dialect| dialect.marks.iter().all(has)).unwrap_or(&PLAIN)
}
