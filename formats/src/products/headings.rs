//! What a column's heading says that it holds.

use model::import::ImportField::{self, *};

use super::currency;
use crate::fold;

/// The system that wrote a file, where that changes what its cells mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Plain,
    /// Showroom's own export.
    Own,
    Shopify,
    WooCommerce,
}

pub const SHOPIFY_HANDLE: &str = "handle urlhandle";
/// WooCommerce writes its headings in the shop's language.
const REGULAR_PRICE: &str =
    "regularprice regularerpreis tarifregulier precionormal reguliereprijs prezzodilistino";

/// A heading in lower case, with only its letters and digits. A question mark stays: `In stock?` is no count.
pub fn key(heading: &str) -> String {
    fold::for_search(heading)
        .chars()
        .filter(|&letter| letter.is_alphanumeric() || matches!(letter, '?' | '#'))
        .collect()
}

/// The [`key`] of `Price EUR` or `Stock [pcs]` without its currency or unit.
pub fn bare_key(heading: &str) -> String {
    let start = heading.split(['(', '[']).next().unwrap_or_default();
    key(&currency::named_in(start).fold(start.to_owned(), |rest, name| rest.replace(name, "")))
}

impl Dialect {
    pub fn of(keys: &[String]) -> Self {
        let has = |names: &str| names.split(' ').any(|name| keys.iter().any(|key| key == name));
        if has(SHOPIFY_HANDLE) && has("option1value variantsku variantprice bodyhtml") {
            Self::Shopify
        } else if has(REGULAR_PRICE)
            && has("sku id artikelnummer ugs")
            && has("type typ tipo parent")
        {
            Self::WooCommerce
        } else if ["number", "details", "currency", "variantof"].into_iter().all(has) {
            Self::Own
        } else {
            Self::Plain
        }
    }

    /// The keys that stand for a field, the surest first.
    pub fn keys_for(self, field: ImportField) -> impl Iterator<Item = &'static str> {
        let keys = match (self, field) {
            (Self::Shopify, Number) => "variantsku sku",
            (Self::Shopify, Price) => "variantprice price",
            (Self::Shopify, Stock) => "variantinventoryqty inventoryquantity",
            (Self::Shopify, Category) => "type productcategory",
            (Self::WooCommerce, Number) => "sku artikelnummer ugs id",
            (Self::WooCommerce, Price) => REGULAR_PRICE,
            (Self::WooCommerce, Stock) => "stock bestand lager inventario voorraad magazzino",
            (Self::WooCommerce, VariantOf) => "parent ubergeordnetesprodukt superior hoofd genitore",
            (_, Number) => {
                "number productnumber productno productnr sku productsku itemno itemnumber itemnr item# itemcode productcode
                 product# articlenumber articleno artno artnr partnumber partno part# stockcode catalogno catalogueno
                 artikelnummer artikelnr varenummer varenr codigo codice productid itemid code reference referencia ref
                 артикул id ean gtin upc barcode no nr #"
            }
            (_, Name) => {
                "name productname title producttitle itemname articlename bezeichnung artikelname produktname naam navn namn
                 nom nombre nome nazwa название наименование 商品名 product item article"
            }
            (_, Details) => {
                "details description productdescription itemdescription longdescription bodyhtml body desc beschreibung
                 omschrijving beskrivelse beskrivning descripcion descrizione descricao opis описание shortdescription"
            }
            (_, Price) => {
                "price regularprice unitprice sellingprice salesprice retailprice listprice productprice itemprice priceeach
                 preis verkaufspreis prijs pris prix precio prezzo preco cena цена 価格"
            }
            (_, Currency) => "currency currencycode wahrung devise valuta",
            (_, Stock) => {
                "stock stockquantity stockqty stocklevel stockcount unitsinstock quantityinstock qtyinstock qty quantity instock
                 onhand qtyonhand quantityonhand stockonhand inventory inventoryquantity inventoryqty bestand lagerbestand menge
                 voorraad lager antal quantite cantidad quantita остаток количество 在庫"
            }
            (_, Status) => "status published veroffentlicht publie publicado gepubliceerd pubblicato",
            (_, Category) => {
                "category categories productcategory categoryname productgroup kategorie warengruppe categorie categoria
                 kategorien categorieen categorias kategori категория"
            }
            (_, VariantOf) => "variantof parent parentsku parentnumber",
        };
        keys.split_whitespace()
    }
}
