//! PrestaShop has the file that it imports, and a shorter one that its list of products exports.

use model::import::ImportField::*;

use super::{
    lists,
    table::{Categories, Dialect, List, Origin, SHOP},
};

pub const IMPORT_FILE: Dialect = Dialect {
    origin: Origin::System("PrestaShop"),
    marks: &["Active (0/1)", "Reference #"],
    fields: &[(Number, "Reference #")],
    stand_ins: &[(Number, "Product ID|ID"), (Details, "Summary|Short description")],
    lists: &[List::public("Feature", lists::with_positions)],
    categories: Categories {
        list: Some(','),
        path: Some("/"),
        roots: &["Home", "Accueil", "Inicio"],
        has_ids: true,
    },
    ..SHOP
};

/// Its other headings are in the shop's language, and are among the usual ones.
pub const BACK_OFFICE: Dialect = Dialect {
    origin: Origin::System("PrestaShop"),
    marks: &[
        "Product ID",
        "Image|Imagen|Immagine|Bild|Obraz|Imagem|Afbeelding",
        "Price (tax excl.)|Montant HT|Precio (imp. excl.)|Prezzo (tasse escl.)|Verkaufspreis netto|Cena (netto)|\
         Preço (sem IVA)|Prijs (excl. btw)",
    ],
    // Versions 1.7.5 to 8.2 do.
    status_may_mean_sold_out: true,
    ..SHOP
};
