//! The headings that people give their own columns, the surest first.

use model::import::ImportField;

use super::heading::Patterns;

pub const CODES: Patterns = Patterns(
    "Number|Product number|Product no|Product nr|SKU|Product SKU|Item no|Item number|Item nr|Item #|Item code|Product code|\
     Product #|Article number|Article no|Art no|Art nr|Part number|Part no|Part #|Stock code|Catalog no|Catalogue no|\
     Artikelnummer|Artikelnr|Varenummer|Varenr|Código|Codice|Code|Reference|Referencia|Ref|Артикул|default_code|UGS|\
     Artikelcode|Bestellnummer|Produktnummer|Indeks|Kod|Kod produktu|Код|Cikkszám|Stok kodu|品番|商品コード",
);
/// A heading is a code's too if it is one of these, with only [`AROUND_CODES`] besides.
pub const CODE_WORDS: &str =
    "sku code codigo codice ref reference referencia referenz referentie riferimento";
pub const AROUND_CODES: &str = "our own my custom item product article internal stock catalog catalogue part no nr number \
     de du del interne interna interno produit producto produto prodotto articulo articolo";
/// These head a code in one file, and count the rows of another.
pub const NUMBERS: Patterns = Patterns("Number|Item no|Item number|Item nr|Item #");
pub const BARE_NUMBERS: Patterns = Patterns("No|Nr|#");
pub const IDS: Patterns = Patterns("Product ID|Item ID|ID|External ID");
pub const BARCODES: Patterns = Patterns(
    "EAN|GTIN|UPC|Barcode|EAN13|EAN code|Code EAN|Code-barres|Código de barras|UPC code|UPC/EAN|ISBN",
);
/// These are the number only if their cells look like codes.
pub const MODELS: Patterns =
    Patterns("Model|Model no|Model number|Style|Style no|Style number|Item|Article|Product");

/// As keys, which a heading's words may spell in either order: `Price (retail)` is `retailprice`.
pub const PRICES: &str = "sellingprice verkaufspreis price regularprice salesprice retailprice sellprice ourprice productprice \
     itemprice priceeach lstprice preis vkpreis vk verkoopprijs prijs pris prixvente prix precioventa precio pvp \
     prezzovendita prezzo precovenda preco cena satısfiyatı fiyat цена ціна 価格";
pub const UNIT_PRICES: &str = "unitprice priceperunit priceperitem priceperpiece einzelpreis stuckpreis prixunitaire preciounitario prezzounitario \
     valorunitario";
pub const LIST_PRICES: &str = "listprice listenpreis baseprice";
pub const SALE_PRICES: &str = "saleprice";
/// With one of these it is what the company pays, or what it used to ask.
pub const NOT_ASKED: &str = "cost costs purchase purchasing buy buying supplier vendor ek einkauf achat inkoop coste costo \
     custo compra acquisto zakupu закупочная закупки old was previous alt";
pub const WITH_TAX: &str = "incl inc included including inclusive inkl gross brutto ttc con com";
pub const WITHOUT_TAX: &str =
    "excl ex exc excluded excluding exclusive exkl zzgl escl net netto ht sin sem";
pub const AROUND_PRICES: &str = "tax taxes vat gst mwst ust tva iva btw moms imp tasse de di";

/// For a field that its heading alone settles.
pub fn headings(field: ImportField) -> Patterns {
    Patterns(match field {
        ImportField::Name => {
            "Name|Product name|Title|Product title|Item name|Article name|Bezeichnung|Artikelname|Artikelbezeichnung|\
             Produktname|Naam|Navn|Namn|Nom|Nombre|Nome|Nazwa|Название|Наименование|Имя|Назва|İsim|商品名|名前|名称|Όνομα|\
             Nume|Név|Désignation|Libellé|Nom du produit|Nom de l’article|Nombre del producto|Ürün adı|\
             Titel|Titre|Titolo|Título|name-en_*|Product|Item|Article"
        }
        ImportField::Details => {
            "Details|Description|Product description|Item description|Long description|Body HTML|Body|Desc|Beschreibung|\
             Omschrijving|Beschrijving|Beskrivelse|Beskrivning|Descripción|Descrizione|Descrição|Opis|Описание|Опис|\
             Açıklama|説明|描述|Περιγραφή|Descriere|Leírás|description-en_*|Short description"
        }
        ImportField::Currency => "Currency|Currency code|Währung|Devise|Valuta",
        ImportField::Stock => {
            "Stock|Stock quantity|Stock qty|Stock level|Stock count|Units in stock|Quantity in stock|Qty in stock|Qty|\
             Quantity|In stock|On hand|Qty on hand|Quantity on hand|Stock on hand|Inventory|Inventory quantity|\
             Inventory qty|Current stock|qty_available|Bestand|Lagerbestand|Vorrätige Menge|Menge|Voorraad|\
             Aanwezige voorraad|Aantal|Lager|Antal|Quantité|Quantité en stock|Cantidad|Cantidad a la mano|Cantidad a mano|\
             Quantità|Quantità in possesso|Miktar|\
             Quantidade|Estoque|Ilość|Stan magazynowy|Остаток|Количество|在庫|quantity1"
        }
        ImportField::Category => {
            "Category|Categories|Product category|Category name|Product group|Kategorie|Produktkategorie|Warengruppe|\
             Categorie|Productcategorie|Catégorie de produits|Categoria|Categoría de producto|Kategorien|Categorieën|\
             Categorias|Kategori|Kategoria|Kategorier|Kategoriler|Categorii|Категория|Категории|Категорії|カテゴリー|分类|\
             Κατηγορίες|categ_id"
        }
        ImportField::VariantOf => "Variant of|Parent|Parent SKU|Parent number",
        ImportField::SalePrice => {
            "Sale price|Special price|Offer price|Promo price|Promotional price|Discounted price|Online sale price|\
             Angebotspreis|Aktionspreis|Tarif promo|Prix promo|Precio rebajado|Precio de oferta|Prezzo in offerta|\
             Actieprijs|Aanbiedingsprijs|Preço promocional|Cena promocyjna|Акционная цена|Reapris"
        }
        ImportField::Brand => {
            "Brand|Brands|Brand name|Marke|Marken|Marque|Marques|Marca|Marcas|Marchi|Merk|Merken|Marka|Marki|Бренд|Бренды|\
             Markalar|品牌|Branduri|\
             Manufacturer|Manufacturer name|Hersteller|Fabricant|Fabricante|Producent|Производитель"
        }
        ImportField::Barcode => {
            "EAN|GTIN|UPC|Barcode|Barcodes|EAN13|EAN code|Code EAN|UPC code|UPC/EAN|Product UPC/EAN|GTIN * ISBN|\
             Global Trade Number|Code-barres|Código de barras|Codice a barre|Streepjescode|Штрихкод|Barkod|ISBN"
        }
        ImportField::Tags => {
            "Tags|Product tags|Schlagwörter|Schlagworte|Étiquettes|Etiquetas|Tag|Tagi|Метки|Теги|Позначки|Taggar|Etichette|\
             Etiketler|タグ|标签|Ετικέτες|Etichete|Címkék"
        }
        ImportField::Number | ImportField::Price | ImportField::Status => "",
    })
}
