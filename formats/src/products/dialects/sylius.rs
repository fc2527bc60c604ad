//! The export of Sylius's import and export plugin, which writes prices as they are stored.

use model::import::ImportField::*;

use super::table::{Dialect, Origin, PriceUnit, SHOP};

pub const SYLIUS: Dialect = Dialect {
    origin: Origin::System("Sylius"),
    marks: &["Code", "Main_taxon"],
    fields: &[(Category, "Main_taxon"), (VariantOf, "Parent_Code")],
    stand_ins: &[(Details, "Short_description")],
    public: "Product_Option_*",
    price_unit: PriceUnit::Hundredths,
    writes_false_as_blank: true,
    ..SHOP
};
