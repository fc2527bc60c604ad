//! Odoo exports the fields that someone chooses, under their labels or their own names. Most are among the usual
//! headings.

use model::import::ImportField::*;

use super::{
    lists,
    table::{Categories, Dialect, List, Origin, SHOP},
};

const PRICE: &str = "Sales Price|list_price|lst_price|Verkaufspreis|Prix de vente|Verkoopprijs|Precio de venta|\
    Prezzo di vendita|Preço de venda";

pub const ODOO: Dialect = Dialect {
    origin: Origin::System("Odoo"),
    marks: &[
        "Internal Reference|default_code|Interne Referenz|Référence interne|Interne referentie|Referencia interna|\
         Riferimento interno|Referência interna",
        PRICE,
        "Quantity On Hand|Forecasted Quantity|Product Category|Product Type|Sales Description|External ID|standard_price|\
         list_price|lst_price|qty_available|categ_id|Produktkategorie|Produktart|Vorrätige Menge|Type de produit|\
         Catégorie de produits|Description vente|Productcategorie|Productsoort|Aanwezige voorraad|Categoría de producto|\
         Cantidad a la mano|Cantidad a mano",
    ],
    // Its `Description` is the staff's own notes, and its `price` is 0 outside an order.
    fields: &[
        (Price, PRICE),
        (
            Details,
            "eCommerce Description|description_ecommerce|Sales Description|description_sale|Verkaufsbeschreibung|\
         Description vente|Omschrijving verkoop|Descripción de venta",
        ),
    ],
    stand_ins: &[(Details, "Sales Description|description_sale")],
    lists: &[List::public(
        "Product Values|Variant Values|import_attribute_values",
        lists::with_colons,
    )],
    writes_false_as_blank: true,
    categories: Categories {
        list: None,
        path: Some(" / "),
        roots: &["All", "Alle", "Tous", "Todos"],
        has_ids: true,
    },
    ..SHOP
};
