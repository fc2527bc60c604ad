//! WooCommerce writes its headings in the shop's language, and its cells in English.

use model::import::ImportField::*;

use super::table::{Categories, Dialect, Origin, Part, SHOP};
use crate::products::cells::{Cells, Kind};

const ID: &str = "ID|Kimlik|Azonosító";
const SHORT_DESCRIPTION: &str = "Short description|Kurzbeschreibung|Description courte|Descripción corta|Breve descrizione|\
    Korte omschrijving|Korte beschrijving|Descrição curta|Descrição breve|Krótki opis|Краткое описание|Короткое описание|\
    Короткий опис|Kort beskrivning|Kısa açıklama|簡単な説明|简短描述|Σύντομη περιγραφή|Descriere scurtă|Rövid leírás";

pub const WOOCOMMERCE: Dialect = Dialect {
    origin: Origin::System("WooCommerce"),
    marks: &[
        // In the other languages the price's heading is one that any price list might have.
        "Regular price|Regulärer Preis|Tarif régulier|Precio normal|Reguliere prijs|Prezzo di listino|\
         Visibility in catalog|Visibilité dans le catalogue|Visibilidade no catálogo|Widoczność w katalogu|\
         Видимость в каталоге|Видимість в каталозі|Synlighet i katalog|Katalogda görünürlük|カタログでの表示|在列表页可见|\
         Ορατότητα στον κατάλογο|Vizibilitate în catalog|Látható a katalógusban",
        "SKU|ID|Artikelnummer|UGS|COD|REF|Артикул|Artikelnr|Stok kodu|Κωδικός προϊόντος|Cikkszám",
        "Type|Typ|Tipo|Тип|Tür|タイプ|类型|Τύπος|Tip|Típus|Parent",
    ],
    fields: &[
        (
            Number,
            "SKU|Artikelnummer|UGS|COD|REF|Артикул|Artikelnr|Stok kodu|Κωδικός προϊόντος|Cikkszám|ID|Kimlik|Azonosító",
        ),
        (
            Price,
            "Regular price|Regulärer Preis|Tarif régulier|Prix de base|Precio normal|Prezzo di listino|Reguliere prijs|\
             Preço normal|Preço|Cena|Базовая цена|Звичайна ціна|Ordinarie pris|Normal fiyat|標準価格|常规售价|Κανονική τιμή|\
             Preț obișnuit|Normál ár",
        ),
        (
            Stock,
            "Stock|Bestand|Lager|Inventario|Magazzino|Voorraad|Estoque|Stan magazynowy|Запасы|Запаси|Lagersaldo|Stok|在庫|\
             库存|Απόθεμα|Stoc|Készlet",
        ),
        (
            Status,
            "Published|Veröffentlicht|Publié|Publicado|Pubblicato|Gepubliceerd|Opublikowano|Опубликован|Опубліковано|\
             Publicerad|Yayımlanmış|公開済み|已发布|Δημοσιευμένο|Publicat|Közzétéve|Status|\
             Visibility in catalog|Sichtbarkeit im Katalog|Visibilité dans le catalogue|Visibilidad en el catálogo|\
             Visibilità nel catalogo|Zichtbaarheid in catalogus|Visibilidade no catálogo|Widoczność w katalogu|\
             Видимость в каталоге|Видимість в каталозі|Synlighet i katalog|Katalogda görünürlük|カタログでの表示|\
             在列表页可见|Ορατότητα στον κατάλογο|Vizibilitate în catalog|Látható a katalógusban",
        ),
        (
            VariantOf,
            "Parent|Übergeordnetes Produkt|Superior|Genitore|Hoofd|Ascendente|Produto ascendente|Pai|Element nadrzędny|\
             Родительский|Предок|Förälder|Ebeveyn|親|父级|Γονέας|Părinte|Szülő",
        ),
    ],
    stand_ins: &[(Number, ID), (Details, SHORT_DESCRIPTION)],
    parts: &[(Part::Id, ID), (Part::Kind, "Type|Typ|Tipo|Тип|Tür|タイプ|类型|Τύπος|Tip|Típus")],
    kinds: &[("variable", Kind::PricedByVariants)],
    parent_id_prefix: Some("id:"),
    categories: Categories::listed(','),
    tidy,
    ..SHOP
};

fn tidy(cells: &mut Cells) {
    cells.rewrite(Details, |details| {
        details.split(r"\\n").map(|part| part.replace(r"\n", "\n")).collect::<Vec<_>>().join(r"\n")
    });
    cells.blank_if(Stock, "parent");
}
