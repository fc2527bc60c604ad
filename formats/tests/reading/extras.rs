//! Sale prices, brands, barcodes, tags, attributes and pictures. A `+` marks an attribute that is public.

use model::import::ImportOptions;

use crate::{read, read_with};

fn with_pictures(file: &str) -> crate::Read {
    read_with(file, ImportOptions { fetch_pictures: true, ..Default::default() })
}

#[test]
fn every_other_column_of_a_price_list_is_a_private_attribute() {
    let file = "SKU,Name,Price,Brand,EAN,Tags,Vendor,Cost,Colour,colour,,Empty\n\
                1,Lamp,9,Lumo,4006381333931,\"new, sale\",Acme &amp; Co,4,red,blue,x,\n";
    assert_eq!(
        read(file).products("brand barcode tags attributes"),
        [
            "Lumo|4006381333931|new, sale|Vendor=Acme & Co;Cost=4;Colour=red;colour (2)=blue;Column 11=x"
        ]
    );
    let ignoring =
        ImportOptions { ignored: vec!["brand".into(), "#8".into()], ..Default::default() };
    let kept = read_with(file, ignoring);
    assert_eq!(kept.report.unused_columns(), ["Brand", "Cost"]);
    assert!(!kept.products("brand attributes")[0].contains("Cost"));
    let ignoring = ImportOptions { ignored: vec!["Margin".into()], ..Default::default() };
    read_with(file, ignoring).is_refused("no column “Margin” to ignore");
}

#[test]
fn an_accent_saved_apart_from_its_letter_makes_no_second_brand_category_or_value() {
    let file = "SKU,Name,Category,Brand,Tags,Colour\n\
                1,Cafe\u{301} mug,Ku\u{308}che>Tassen,Mu\u{308}ller,the\u{301},E\u{301}cru\n\
                2,\u{fa19},\u{30ab}\u{3099},\u{1112}\u{1161},,\n";
    assert_eq!(
        read(file).products("name category brand tags attributes"),
        ["Café mug|Küche > Tassen|Müller|thé|Colour=Écru", "\u{fa19}|\u{30ac}|\u{d558}||"]
    );
}

#[test]
fn a_heading_that_says_it_is_an_attribute_is_nothing_else() {
    let file = "sku,name,attr.Price,attr.Active,attr.Image\n1,Lamp,5,maybe,http://a/b.jpg\n";
    assert_eq!(
        with_pictures(file).products("price status pictures attributes"),
        ["|||Price=5;Active=maybe;Image=http://a/b.jpg"]
    );
}

#[test]
fn a_barcode_still_numbers_a_row_that_has_no_code() {
    let file = "SKU,EAN,UPC,Name\n,4006381333931,,Lamp\nB,,036000291452,Rug\n";
    assert_eq!(
        read(file).products("number barcode"),
        ["4006381333931|4006381333931", "B|036000291452"]
    );
    assert_eq!(
        read("EAN,Name\n4006381333931,Lamp\n").products("number barcode"),
        ["4006381333931|4006381333931"]
    );
}

#[test]
fn what_a_field_cannot_take_is_kept_as_an_attribute() {
    let file = "SKU,Name,Price,Sale price,EAN\n1,A,9,7,4.00638E+12\n2,B,9,ask,\n3,C,9,12,\n4,D,9,0,\n5,E,9,,\n";
    assert_eq!(
        read(file)
            .noting("a spreadsheet has rounded")
            .noting("above the price")
            .products("sale_price barcode attributes"),
        ["7.00||EAN=4.00638E+12", "||Sale price=ask", "-||Sale price=12", "-||", "||"]
    );
    let own = "number,name,details,currency,variant_of,sale_price,barcode\n";
    read(format!("{own}1,A,,USD,,ask,\n")).is_refused("column sale_price");
    read(format!("{own}1,A,,USD,,,4.00638E+12\n")).is_refused("digits are lost");
    assert_eq!(read(format!("{own}1,A,,USD,,7,\n")).products("price sale_price"), ["|7.00"]);
}

#[test]
fn a_sale_that_does_not_hold_today_is_no_sale() {
    let file = "ID,Type,SKU,Name,Date sale price starts,Date sale price ends,Sale price,Regular price\n\
                1,simple,open,A,,,7,9\n2,simple,ending,A,2020-01-01 0:00:00,2999-01-01 23:59:59,7,9\n\
                3,simple,ended,A,,2020-01-01,7,9\n4,simple,later,A,2999-01-01,,7,9\n5,simple,unclear,A,,3/1/99,7,9\n6,simple,none,A,,,,9\n";
    assert_eq!(
        read(file)
            .noting("will not end it by itself")
            .noting("may not hold today")
            .products("number sale_price"),
        ["open|7.00", "ending|7.00", "ended|-", "later|-", "unclear|-", "none|-"]
    );
}

#[test]
fn woocommerce_says_which_attributes_are_public_in_any_language() {
    let rows = "\n1,variable,cap,Cap,,0.2,Size,\"S, M\",1,Margin,40%,0,,\"https://a/1.jpg, https://a/2.jpg\"\n\
                2,variation,cap-s,Cap S,9,,Size,S,,,,,cap,\n";
    let english = "ID,Type,SKU,Name,Regular price,Weight (kg),Attribute 1 name,Attribute 1 value(s),Attribute 1 visible,\
                   Attribute 2 name,Attribute 2 value(s),Attribute 2 visible,Parent,Images";
    let german = "ID,Typ,Artikelnummer,Name,Regulärer Preis,Gewicht (kg),Attribut 1 Name,Attribut 1 Wert(e),Attribut 1 Sichtbar,\
                  Attribut 2 Name,Attribut 2 Wert(e),Attribut 2 Sichtbar,Übergeordnetes Produkt,Bilder";
    for (headings, weight, pictures) in
        [(english, "Weight", "Images"), (german, "Gewicht", "Bilder")]
    {
        let links = "https://a/1.jpg, https://a/2.jpg";
        assert_eq!(
            with_pictures(&format!("{headings}{rows}")).products("pictures attributes"),
            [
                format!(
                    "https://a/1.jpg;https://a/2.jpg|ID=1;+{weight} (kg)=0.2;{pictures}={links};+Size=S, M;Margin=40%"
                ),
                "|ID=2;+Size=S".to_owned()
            ]
        );
    }
}

#[test]
fn shopify_s_rows_are_shared_out_between_a_product_and_its_variants() {
    let file = "Handle,Title,Vendor,Option1 Name,Option1 Value,Variant SKU,Variant Price,Variant Barcode,Cost per item,SEO Title\n\
                cap,Cap,Lumo,Size,S,C-S,9,111,4,Warm\ncap,,,,M,C-M,9,222,5,\nrug,Rug,Woolly,Title,Default Title,R,50,,20,\n";
    assert_eq!(
        read(file).products("number brand barcode attributes"),
        [
            "cap|Lumo|-|Handle=cap;SEO Title=Warm",
            "C-S|Lumo|111|Handle=cap;Cost per item=4;+Size=S",
            "C-M|Lumo|222|Handle=cap;Cost per item=5;+Size=M",
            "R|Woolly||Handle=rug;Cost per item=20",
        ]
    );
    let file = "Handle,Title,Option1 Value,Variant SKU,Image Src,Image Alt Text,Variant Image\n\
                cap,Cap,S,C-S,http://a/1,Front,http://a/s\ncap,,M,C-M,http://a/2,,\ncap,,,,http://a/3,Back,\n\
                rug,Rug,,R,http://a/4,,\nrug,,,,http://a/5,,\n";
    assert_eq!(
        with_pictures(file).products("number pictures"),
        [
            "cap|http://a/1 Front",
            "C-S|http://a/s",
            "C-M|",
            "cap|http://a/2",
            "cap|http://a/3 Back",
            "R|http://a/4;http://a/5"
        ]
    );
    assert_eq!(
        read(file).noting("--fetch-pictures").products("number pictures"),
        ["cap|", "C-S|", "C-M|", "R|"]
    );
}

#[test]
fn several_attributes_in_one_cell_are_taken_apart() {
    let magento = "sku,store_view_code,name,additional_attributes,configurable_variations\n\
                   T-R,,Red tee,\"cost=4,care=Wash, then dry\",\nT,,Tee,,\"sku=T-R,color=red\"\nU,,Other,color=blue,\n";
    assert_eq!(
        read(magento).products("attributes"),
        ["care=Wash, then dry;cost=4;+color=red", "", "+color=blue"]
    );
    let prestashop = "Active (0/1);Name *;Reference #;Categories (x,y,z...);Feature(Name:Value:Position)\n1;Mug;M;Home/Kitchen/Cups;Size:L:0,Made of:Clay:1\n";
    assert_eq!(
        read(prestashop).products("category attributes"),
        ["Kitchen > Cups|+Made of=Clay;+Size=L"]
    );
    let vendure = "name,facets,optionGroups,optionValues,sku\nLaptop,kind:a|kind:b,size|RAM,13|8GB,L1\n,,,15|8GB,L2\n";
    assert_eq!(
        read(vendure).products("attributes"),
        ["kind=a, b", "+RAM=8GB;+size=13", "+RAM=8GB;+size=15"]
    );
}

#[test]
fn a_bigcommerce_rule_gives_its_variant_s_price() {
    let file = |rule| {
        format!(
            "Item Type,Product Name,Product Code/SKU,Price\nProduct,Tee,T,20\nSKU,[RB]Size=XL,T-XL,\nRule,,T-XL,{rule}\n"
        )
    };
    for (rule, price) in [("[FIXED]36", "36.00"), ("[ADD]2.5", "22.50"), ("[REMOVE]10%", "18.00")] {
        assert_eq!(read(file(rule)).products("price attributes")[1], format!("{price}|+Size=XL"));
    }
    read(file("[HALF]")).is_refused("[HALF]");
}

#[test]
fn a_feed_s_further_pictures_are_all_read() {
    let feed = r#"<rss xmlns:g="g"><channel><item><g:id>1</g:id><title>Lamp</title><g:availability>in_stock</g:availability>
        <g:additional_image_link>http://a/2</g:additional_image_link><g:additional_image_link>http://a/3</g:additional_image_link>
        <g:image_link>http://a/1</g:image_link></item></channel></rss>"#;
    assert_eq!(with_pictures(feed).products("pictures"), ["http://a/1;http://a/2;http://a/3"]);
}

#[test]
fn a_path_is_read_without_its_spaces_too() {
    assert_eq!(
        read("sku,name,category\n1,A,Home>Lamps\n2,B,Cables >5m\n").products("category"),
        ["Home > Lamps", "Cables >5m"]
    );
}

#[test]
fn a_json_item_past_the_limit_is_refused_by_its_row() {
    read(format!(
        r#"[{{"sku": "1", "name": "A"}}, {{"sku": "2", "name": "{}"#,
        "a".repeat(5 << 20)
    ))
    .is_refused("row 3: A row can hold 4 MB");
}

#[test]
fn what_the_company_pays_in_a_sale_is_no_sale_price() {
    let file = "Artikelnummer;Name;VK;Aktionspreis (EK)\n1;Lampe;9;4\n";
    assert_eq!(read(file).products("sale_price attributes"), ["|Aktionspreis (EK)=4"]);
}

#[test]
fn a_listed_value_keeps_its_commas_and_colons() {
    let file =
        "default_code;name;list_price;Variant Values\nA;Screen;9;Length: 1,5 m,Ratio: 16:9\n";
    assert_eq!(read(file).products("attributes"), ["+Length=1,5 m;+Ratio=16:9"]);
}

#[test]
fn an_ignored_column_stands_in_for_nothing() {
    let file =
        "Type,SKU,Name,Regular price,Description,Short description\nsimple,1,Lamp,9,,Internal\n";
    let ignoring =
        ImportOptions { ignored: vec!["Short description".into()], ..Default::default() };
    assert_eq!(read_with(file, ignoring).products("details attributes"), ["|"]);
}

#[test]
fn more_than_a_product_can_hold_is_left_out_and_noted() {
    let (headings, cells) = (
        (1..=14).map(|count| format!(",Text {count}")),
        format!(",{}", "a".repeat(15_000)).repeat(14),
    );
    let kept = read(format!("sku,name{}\n1,Lamp{cells}\n", String::from_iter(headings)))
        .noting("“Text 14” in row 2");
    assert_eq!(kept.products("attributes")[0].split(';').count(), 13);
}

#[test]
fn a_pair_of_columns_is_told_by_its_figure_in_any_order() {
    let file = "Attribute 2 value(s),Attribute 1 name,Attribute 2 visible,Attribute 2 name,Attribute 1 value(s),Attribute 1 visible,\
                Type,SKU,Name,Regular price\nS,Margin,1,Size,40%\0,0,simple,1,Cap,9\n";
    assert_eq!(read(file).products("attributes"), ["Margin=40%;+Size=S"]);
}
