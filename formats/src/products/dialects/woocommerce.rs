//! WooCommerce writes its headings in the shop's language, and its cells in English.

use model::import::ImportField::*;

use super::table::{Categories, Dialect, Origin, Part, SHOP};
use crate::products::cells::{Cells, Kind};

const ID: &str = "ID|Identyfikator|Kimlik|Azonosító";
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
            "SKU|Artikelnummer|UGS|COD|REF|Артикул|Artikelnr|Stok kodu|Κωδικός προϊόντος|Cikkszám|ID|Identyfikator|Kimlik|Azonosító",
        ),
        (
            Price,
            "Regular price|Regulärer Preis|Tarif régulier|Prix de base|Precio normal|Prezzo di listino|Reguliere prijs|\
             Preço normal|Preço|Cena|Базовая цена|Звичайна ціна|Ordinarie pris|Normal fiyat|標準価格|常规售价|Κανονική τιμή|\
             Preț obișnuit|Normál ár",
        ),
        (
            SalePrice,
            "Sale price|Angebotspreis|Tarif promo|Precio rebajado|Prezzo in offerta|Actieprijs|Preço promocional|Cena promocyjna|\
             Акционная цена|Цена распродажи|Ціна зі знижкою|Reapris|İndirimli satış fiyatı|セール価格|促销价格|Τιμή προσφοράς|\
             Preț promoțional|Preț de vânzare|Akciós ár",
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
    parts: &[
        (Part::Id, ID),
        (Part::Kind, "Type|Typ|Tipo|Тип|Tür|タイプ|类型|Τύπος|Tip|Típus"),
        (
            Part::PairName,
            "Attribute * name|Attribut * Name|Nom de l’attribut *|Nombre del atributo *|Nome dell'attributo *|Attributo * nome|\
             Attribuut * naam|Naam eigenschap *|Nome do atributo *|Nazwa atrybutu *|Название атрибута *|Имя атрибута *|\
             Назва * атрибуту|Attribut * namn|Nitelik * ismi|属性 * の名前|属性 * 名称|Όνομα ιδιότητας *|Nume atribut *|\
             Tulajdonság neve *",
        ),
        (
            Part::PairValue,
            "Attribute * value(s)|Attribut * Wert(e)|Valeur(s) de l’attribut *|Valor(es) del atributo *|Valore dell'attributo *|\
             Attributo * valuta(e)|Attribuut * waarde(n)|Waarde eigenschap *|Valores do atributo *|Wartości atrybutu *|\
             Значения атрибутов *|Значение(-я) ат*|* значення атрибуту|Attribut * värde(n)|Nitelik * değer(ler)i|属性 * の値|\
             属性 * 值|Τιμή(ές) ιδιότητας *|Valoare (valori) atribut *|Tulajdonság * értéke(i)",
        ),
        (
            Part::PairShown,
            "Attribute * visible|Attribut * Sichtbar|Attribut * visible|Atributo visible *|Attributo * visibile|\
             Attribuut * zichtbaar|Zichtbare eigenschap *|Visibilidade do atributo *|Atrybut * widoczny|Видимость атрибута *|\
             Атрибут * видимий|Attribut * synligt|Nitelik * görünür|属性 * を表示|属性 * 可见|Ιδιότητα * ορατή|\
             Vizibilitate atribut *|Tulajdonság * láthatósága",
        ),
    ],
    public: "Weight|Length|Width|Height|Gewicht|Länge|Breite|Höhe|Poids|Longueur|Largeur|Hauteur|Peso|Longitud|Anchura|Altura|\
        Lunghezza|Larghezza|Altezza|Lengte|Breedte|Hoogte|Comprimento|Largura|Waga|Długość|Szerokość|Wysokość|Вес|Длина|Ширина|Высота",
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
