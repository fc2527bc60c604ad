//! Each system's export, cut down to the columns that bear on what is read.

use model::{catalogue::DecimalMark, import::ImportOptions};

use crate::{read, read_with};

#[test]
fn shopify_in_its_older_and_newer_headings() {
    let long = "waxed-".repeat(12) + "bag";
    for headings in [
        "Handle,Title,Product Category,Type,Published,Option1 Value,Variant SKU,Variant Inventory Tracker,Variant Inventory Qty,Variant Price,Status",
        "URL handle,Title,Product category,Type,Published on online store,Option1 value,SKU,Inventory tracker,Inventory quantity,Price,Status",
    ] {
        let file = format!(
            "{headings}\nstool,Stool,Furniture,,true,Default Title,S-1,,0,48,active\n\
             rail,Rail,Furniture,Hall,false,Default Title,s-1,shopify,0,25,active\n\
             {long},Bag,,Bags,true,Moss,B-M,shopify,3,95,active\n{long},,,,,Rust,B-R,shopify,1,99,\n"
        );
        let found = read(file).from("Shopify").noting("“s-1” in row 3").noting("shortened");
        let bag = &found.products("number")[2];
        assert!(bag.len() <= 64 && bag.starts_with("waxed-"));
        assert_eq!(
            found.products("number name price stock status category variant_of"),
            [
                "S-1|Stool|48.00||published|Furniture|".to_owned(),
                "rail|Rail|25.00|0|draft|Hall|".to_owned(),
                format!("{bag}|Bag|-|-|published|Bags|"),
                format!("B-M|Bag - Moss|95.00|3|published|Bags|{bag}"),
                format!("B-R|Bag - Rust|99.00|1|published|Bags|{bag}"),
            ]
        );
    }
}

#[test]
fn woocommerce_in_the_shops_language() {
    for headings in [
        "ID,Type,SKU,Name,Published,Visibility in catalog,Short description,Description,In stock?,Stock,Sale price,Regular price,Categories,Parent",
        "ID,Type,UGS,Nom,Publié,Visibilité dans le catalogue,Description courte,Description,En stock ?,Stock,Tarif promo,Tarif régulier,Catégories,Parent",
        "ID,Tipo,COD,Nome,Pubblicato,Visibilità nel catalogo,Breve descrizione,Descrizione,In stock?,Magazzino,Prezzo in offerta,Prezzo di listino,Categorie,Genitore",
        "ID,Typ,SKU,Nazwa,Opublikowano,Widoczność w katalogu,Krótki opis,Opis,W magazynie?,Stan magazynowy,Cena promocyjna,Cena,Kategorie,Element nadrzędny",
        "ID,Тип,Артикул,Имя,Опубликован,Видимость в каталоге,Краткое описание,Описание,В наличии?,Запасы,Акционная цена,Базовая цена,Категории,Родительский",
        "Kimlik,Tür,Stok kodu (SKU),İsim,Yayımlanmış,Katalogda görünürlük,Kısa açıklama,Açıklama,Stokta?,Stok,İndirimli satış fiyatı,Normal fiyat,Kategoriler,Ebeveyn",
        "ID,タイプ,SKU,名前,公開済み,カタログでの表示,簡単な説明,説明,在庫の有無,在庫,セール価格,標準価格,カテゴリー,親",
    ] {
        let file = format!(
            "{headings}\n12,variation,,Cap - Red,'-1,visible,,,1,4,4,5,,id:11\n\
             11,variable,cap,Cap,1,hidden,Warm,,1,,,,\"Hats, Hats > Caps, Sale\",\n"
        );
        assert_eq!(
            read(file)
                .from("WooCommerce")
                .products("number name details price stock status category variant_of"),
            ["12|Cap - Red||5.00|4|draft||cap", "cap|Cap|Warm|-||draft|Hats > Caps|"],
            "{headings}"
        );
    }
}

#[test]
fn magento_with_store_views_and_configurable_products() {
    let file = "sku,store_view_code,product_type,categories,name,product_online,visibility,price,qty,configurable_variations\n\
        T-S,de,simple,,Hemd S,2,,,,\n\
        T-S,,simple,Default Category,Tee S,1,Not Visible Individually,9.000000,3.0000,\n\
        T,,configurable,\"Default Category/Men,Default Category/Men/Tops\",Tee,1,\"Catalog, Search\",,0,\"sku=T-S,size=S\"\n\
        P,,simple,,Part,1,Not Visible Individually,1,1,\n\
        O,fr,simple,,Seul,2,Catalog,2,1,\n";
    assert_eq!(
        read(file)
            .from("Magento")
            .noting("“T-S” in row 2")
            .products("number name price stock status category variant_of"),
        [
            "T-S|Tee S|9.00|3|published||T",
            "T|Tee|||published|Men > Tops|",
            "P|Part|1.00|1|draft||",
            "O|Seul|2.00|1|draft||"
        ]
    );
    let file = "sku,_store,_attribute_set,_type,_category,name,status,visibility,_super_products_sku\n\
        T-S,,Default,simple,,Tee S,1,1,\nT,,Default,configurable,Men/Tops,Tee,1,4,\n,de,,,,Hemd,,,\n,,,,Sale,,,,T-S\n\
        P,,Default,simple,,Part,1,1,\n";
    assert_eq!(
        read(file).from("Magento").products("number status category variant_of"),
        ["T-S|published||T", "T|published|Men > Tops|", "P|draft||"]
    );
}

#[test]
fn prestashop_and_its_status_that_is_none() {
    let file = "Product ID;Active (0/1);Name *;Categories (x,y,z...);Price tax excluded;Wholesale price;Reference #;\
                Supplier reference #;Quantity;Visibility;Unit price;Summary;Description\n\
                1;1;Tea;Home,Drinks;6.5;2;T-1;S;4;both;65;Smoked;\n2;1;Mug;2,5;9;3;;S;0;none;;;\n";
    assert_eq!(
        read(file).from("PrestaShop").products("number details price stock status category"),
        ["T-1|Smoked|6.50|4|published|Drinks", "2||9.00|0|draft|"]
    );
    let export = |[first, second]: [u8; 2]| {
        read(format!(
            "Product ID;Image;Nom;Référence;Catégorie;Montant HT;Montant TTC;Quantité;État\n\
             7;;Thé;T-1;Thés;10.000000;12,00 $;4;{first}\n9;;Bol;B-1;Bols;5.000000;6,00 $;0;{second}\n"
        ))
        .from("PrestaShop")
    };
    assert_eq!(
        export([0, 1]).noting("1 in it for sold out").products("number price status"),
        ["T-1|12.00|", "B-1|6.00|"]
    );
    assert_eq!(export([1, 0]).products("status"), ["published", "draft"]);
}

#[test]
fn shopware_5_and_6() {
    let file = "list_price_gross;id;parent_id;product_number;active;stock;name;price_net;price_gross;categories\n\
                ;b2;a1;SW1.1;1;3;;;;\n50;a1;;SW1;1;0;Lamp;16.806722689;20;0af1\n";
    assert_eq!(
        read(file).from("Shopware").products("number name price category variant_of"),
        ["SW1.1|Lamp - SW1.1|20.00||SW1", "SW1|Lamp|20.00||"]
    );
    let file = "ordernumber;mainnumber;name;additionalText;price_EK;price_H;active;instock;description;description_long\n\
                G.1;G.1;Gin;0,5 l;19.99;15;1;4;Dry;<p>Very dry</p>\nG.2;G.1;Gin;1 l;35;30;;0;Dry;\n";
    assert_eq!(
        read(file).from("Shopware").products("number name details price stock status variant_of"),
        ["G.1|Gin - 0,5 l|Very dry|19.99|4|published|", "G.2|Gin - 1 l|Dry|35.00|0|draft|G.1"]
    );
}

#[test]
fn medusa_and_its_prices_that_may_be_cents() {
    let file = "Product Id,Product Handle,Product Title,Product Status,Variant Sku,Variant Option 1 Value,Variant Price EUR,Variant Price USD\n\
                p1,tee,Tee,published,,S,90,100\np1,tee,Tee,published,,L,180,200\np2,cap,Cap,proposed,C-1,,9,10\n";
    assert_eq!(
        read(file).from("Medusa").products("number price status"),
        ["tee|-|published", "tee-s|100.00|published", "tee-l|200.00|published", "C-1|10.00|draft"]
    );
    let older = |price| {
        format!(
            "Product Handle;Product Title;Variant Title;Variant Inventory Quantity;Price USD\ncap;Cap;One;4;{price}\n"
        )
    };
    assert_eq!(read(older("29.50")).products("number price stock"), ["cap|29.50|4"]);
    read(older("2950")).is_refused("cents");
    let options = ImportOptions { decimal_mark: Some(DecimalMark::Point), ..Default::default() };
    assert_eq!(read_with(older("2950"), options).products("price"), ["2950.00"]);
}

#[test]
fn odoo_keeps_its_internal_notes_out() {
    for headings in [
        "Name,Internal Reference,Sales Price,Cost,Quantity On Hand,Product Category,Description,Sales Description,Active",
        "name,default_code,list_price,price,qty_available,categ_id,description,description_sale,active",
    ] {
        let file = format!(
            "{headings}\nDesk,D-1,147.0,120.0,3.0,All / Office / Desks,Thin margin,Oak top,True\nBin,,9.5,4,0.0,All,,,\n"
        );
        assert_eq!(
            read(file).from("Odoo").products("number details price stock status category"),
            ["D-1|Oak top|147.00|3|published|Office > Desks", "bin||9.50|0|draft|"]
        );
    }
}

#[test]
fn akeneo() {
    let file = "sku;categories;enabled;family;parent;groups;description-en_US-ecommerce;name-de_DE;name-en_US;price-EUR;price-USD\n\
                tee_m;tops,spring;0;clothing;tee;;Soft;Hemd;Tee;9.00;10.00\n";
    assert_eq!(
        read(file).from("Akeneo").products("number name details price status category variant_of"),
        ["tee_m|Tee|Soft|10.00|draft|tops|"]
    );
}

#[test]
fn sylius_has_prices_in_hundredths() {
    let file = "Code,Locale,Name,Short_description,Description,Main_taxon,Enabled,Price\nMUG,en_US,Mug,Tall,,mugs,1,1905\nCAP,en_US,Cap,,,,,42\n";
    assert_eq!(
        read(file)
            .from("Sylius")
            .noting("hundredths")
            .products("number details price status category"),
        ["MUG|Tall|19.05|published|mugs", "CAP||0.42|draft|"]
    );
}

#[test]
fn vendure() {
    let file = "name ,slug ,description ,optionGroups ,optionValues ,sku ,price ,stockOnHand ,trackInventory\n\
                Laptop,laptop, \"Thin\" ,size|RAM,13 inch|8GB,L13,1299.00,0,false\n,,,,15 inch|8GB,L15,1399.00,0,true\n\
                Mouse,,,,,M1,9.00,7,true\n";
    assert_eq!(
        read(file).from("Vendure").products("number name price stock variant_of"),
        [
            "laptop|Laptop|-|-|",
            "L13|Laptop - 13 inch / 8GB|1299.00||laptop",
            "L15|Laptop - 15 inch / 8GB|1399.00|0|laptop",
            "M1|Mouse|9.00|7|"
        ]
    );
}

#[test]
fn opencart() {
    let file = "product_id,name(de-de),name(en-gb),categories,sku,quantity,model,price,status,subtract\n\
                28,Topf,Pot &amp; lid,\"20,24\",,0,P-1,100.0000,true,false\n29,Pfanne,Pan,24,S-2,5,P-2,9.5,false,true\n";
    assert_eq!(
        read(file).from("OpenCart").products("number name price stock status category"),
        ["P-1|Pot & lid|100.00||published|", "S-2|Pan|9.50|5|draft|"]
    );
}

#[test]
fn bigcommerce_in_both_of_its_layouts() {
    let present = "Item,ID,Name,SKU,Options,Inventory Tracking,Current Stock,Price,Retail Price,Categories,Is Visible\n\
                   Product,7,Tee,TEE,,variant,0,25,30,23;18,TRUE\n\
                   Variant,1,,TEE-S,Type=Rectangle|Name=Size|Value=SType=Swatch|Name=Color|Value=Red[#f00],,0,,,,\n\
                   Image,4,,,,,,,,,\nProduct,8,Card,CARD,,none,0,5,,,FALSE\n";
    let older = "Item Type,Product ID,Product Name,Product Code/SKU,Track Inventory,Current Stock Level,Price,Retail Price,Product Visible?\n\
                 Product,7,Tee,TEE,by option,0,25,30,Y\n  SKU,1,\"[RB]Size=S,[CS]Color=Red:#f00\",TEE-S,,0,,,\n\
                   Rule,2,,TEE-S,,,[ADD]0,,Y\nProduct,8,Card,CARD,none,0,5,,N\n";
    for file in [present, older] {
        assert_eq!(
            read(file)
                .from("BigCommerce")
                .products("number name price stock status category variant_of"),
            [
                "TEE|Tee|25.00||published||",
                "TEE-S|Tee - S / Red|25.00|0|||TEE",
                "CARD|Card|5.00||draft||"
            ]
        );
    }
}

#[test]
fn square() {
    let file = "Token,Item Name,Variation Name,SKU,Categories,Square Online Item Visibility,Price,Archived,Current Quantity Shop,New Quantity Shop\n\
                A,Cup,Small,CUP-S,\"Kitchen (ABCDEFGH2345ABCDEFGH2345), Gifts\",visible,4.00,N,3,\nB,Cup,Large,,,,variable,N,-1,\n\
                C,Old jug,Regular,,,visible,9.00,Y,,\n";
    assert_eq!(
        read(file).from("Square").products("number name price stock status category"),
        [
            "cup|Cup|-|-|published|Kitchen",
            "CUP-S|Cup - Small|4.00|3|published|Kitchen",
            "cup-large|Cup - Large||0|published|Kitchen",
            "old-jug|Old jug|9.00||draft|"
        ]
    );
    let two_places = file.replace("New Quantity Shop", "Current Quantity Van");
    assert_eq!(read(&two_places).noting("Van” is blank").products("stock")[1], "3");
    read(two_places.replace("N,3,", "N,3,1")).is_refused("could each hold the stock");
}

#[test]
fn a_google_merchant_feed_as_text_rss_or_atom() {
    let text = "id\ttitle\tdescription\tlink\tprice\tsale price\tavailability\tproduct type\tgoogle product category\n\
                S-1\tSocks & laces\tWool\t/s\t24.00 USD\t19 USD\tin stock\tWear > Socks\t\nS-2\tMug\t\t/m\t9 USD\t\tout of stock\t\t632\n";
    let items = [
        "<title>Socks &amp; laces</title><description><![CDATA[<p>Wool</p>]]></description><link>/s</link><id>tag:1</id><g:id>S-1</g:id>\
         <g:shipping><g:price>4 USD</g:price></g:shipping><g:price>24.00 USD</g:price>\
         <g:availability>in_stock</g:availability><g:product_type>Wear &gt; Socks</g:product_type><g:product_type>Gifts</g:product_type>",
        "<g:id>S-2</g:id><g:title>Mug</g:title><g:price>9 USD</g:price><g:availability>out_of_stock</g:availability>",
    ];
    let all = |tag: &str| items.map(|item| format!("<{tag}>{item}</{tag}>\n")).concat();
    let rss = format!(
        "<?xml version=\"1.0\"?>\n<rss><channel><title>Shop</title>{}</channel></rss>",
        all("item")
    );
    for file in [text, &rss, &format!("<feed>{}</feed>", all("entry"))] {
        assert_eq!(
            read(file)
                .from("a Google Merchant feed")
                .products("number name details price stock category"),
            ["S-1|Socks & laces|Wool|24.00|-|Wear > Socks", "S-2|Mug||9.00|0|"]
        );
    }
    read(rss.replace("</channel></rss>", "")).is_refused("ends too soon");
}
