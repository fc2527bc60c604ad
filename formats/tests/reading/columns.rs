//! Which column is taken for which field.

use model::import::{ImportField, ImportOptions};

use crate::{choosing, read, read_with};

#[test]
fn the_companys_own_code_is_the_number() {
    for (headings, first, second, why) in [
        ("No.,Our Reference", "1,A-1", "2,A-2", "“No.” only counts the rows"),
        ("Number,Code", "1.,A-1", "2.,A-2", "“Number” only counts the rows"),
        ("Item no,Product ID", "1,A-1", "2,A-2", "“Item no” only counts the rows"),
        ("Product ID,Référence interne", "17,A-1", "23,A-2", "“Product ID” is a system's own id"),
        ("Barcode,Item Ref", "2000000000015,A-1", "2000000000022,A-2", "“Barcode” is a barcode"),
        ("EAN,No.", "2000000000015,A-1", "2000000000022,A-2", "“EAN” is a barcode"),
        ("No.,Product ID", "4,A-1", "2,A-2", "“No.” only counts the rows"),
        ("Style,UPC", "T1,A-1", "T1,A-2", "“Style” is the same in several rows"),
        ("#,Model", "1,A-1", "2,A-2", "“#” only counts the rows"),
    ] {
        let file = format!("{headings},Supplier code,Name\n{first},S1,Lamp\n{second},S2,Rug\n");
        assert_eq!(read(file).noting(why).products("number"), ["A-1", "A-2"], "{headings}");
    }
}

#[test]
fn codes_that_happen_to_count_stay_the_number() {
    for other in ["Barcode", "id"] {
        for heading in ["SKU", "Number"] {
            let ids =
                ["0195f0c2-7d3e-7c11-8a55-3f1f6f0a9b01", "0195f0c2-7d3e-7c11-8a55-3f1f6f0a9b02"];
            let file = format!("{other},{heading},Name\n{},1,Lamp\n{},2,Rug\n", ids[0], ids[1]);
            assert_eq!(read(file).products("number"), ["1", "2"], "{heading} and {other}");
        }
    }
    assert_eq!(read("No.,Name\n1,Lamp\n2,Rug\n").products("number"), ["1", "2"]);
}

#[test]
fn a_code_that_is_the_same_in_most_rows_gives_way() {
    let file = "Ref,ID,Name\nQ4,7,Lamp\nQ4,9,Rug\nQ4,12,Vase\n";
    assert_eq!(read(file).noting("the same in several rows").products("number"), ["7", "9", "12"]);
}

#[test]
fn the_price_is_what_a_customer_pays_for_the_product() {
    for (wrong, right) in [
        ("Price (cost)", "Price (retail)"),
        ("Cost price", "Unit price"),
        ("Unit price", "Price tax excluded"),
        ("Unit price", "Selling price"),
        ("Price (per kg)", "Retail price"),
        ("Price (wholesale)", "Price (retail)"),
        ("Preis (EK)", "Verkaufspreis"),
        ("Price ex VAT", "Price inc. VAT"),
        ("Prix d'achat HT", "Prix de vente HT"),
        ("Net price", "Retail price"),
        ("Price EUR", "Price USD"),
        ("Sale price", "Regular price"),
        ("Price (old)", "Sale price"),
    ] {
        for file in [
            format!("{wrong};{right};SKU;Name\n1;2;A;Lamp"),
            format!("{right};{wrong};SKU;Name\n2;1;A;Lamp"),
        ] {
            assert_eq!(read(&file).products("price"), ["2.00"], "{file}");
        }
    }
    assert_eq!(read("SKU,Name,Price (cost)\nA,Lamp,1\n").products("price"), [""]);
    read("SKU,Name,Price net,Price gross\nA,Lamp,1,2\n").noting("“Price net” is before tax");
    read("SKU,Name,Price (EUR),Sale price\nA,Lamp,2,1\n").is_refused("is in EUR");
    read("SKU,Name,Price (A),Price (B)\nA,Lamp,1,2\n").is_refused("could each hold the price");
}

#[test]
fn what_the_file_hides_is_a_draft() {
    for (heading, shown, hidden) in [
        ("Active (0/1)", "1", "0"),
        ("Enabled", "TRUE", "FALSE"),
        ("isActive", "1.0", "0.0"),
        ("Show on website?", "Y", "N"),
        ("Aktiv", "WAHR", "FALSCH"),
        ("Visibility", "both", "none"),
        ("Hidden", "no", "yes"),
        ("Hide from website", "", "✓"),
        ("Not active", "0", "1"),
        ("Status (1=active / 0=inactive)", "1", "0"),
        ("Online", "x", ""),
    ] {
        let file = format!("SKU,Name,{heading}\nA,Lamp,{shown}\nB,Rug,{hidden}\n");
        assert_eq!(
            read(file).noting("in row 3").products("status"),
            ["published", "draft"],
            "{heading}"
        );
    }
    let file = "SKU,Name,Discontinued\nA,Lamp,0\nB,Rug,1\n";
    assert_eq!(read(file).products("status"), ["", "draft"]);
    let file = "SKU,Name,Type,Regular price,Active\nA,Lamp,Desk,5,0\n";
    assert_eq!(read(file).products("status"), ["draft"]);
    let file =
        "SKU,Name,Stock status,Tax status,Active ingredient,Show price\nA,Balm,low,none,mint,0\n";
    assert_eq!(read(file).products("status"), [""]);
}

#[test]
fn any_column_can_withhold_and_one_that_is_unclear_stops_the_import() {
    let file = "SKU,Name,Visibility,Active\nA,Lamp,hidden,1\nB,Rug,visible,0\nC,Vase,visible,\n";
    for options in [ImportOptions::default(), choosing(ImportField::Status, "Active")] {
        assert_eq!(read_with(file, options).products("status"), ["draft", "draft", ""]);
    }
    assert_eq!(read_with(file, choosing(ImportField::Status, "")).products("status"), ["", "", ""]);

    read("SKU,Name,Enabled\nA,Lamp,sometimes\n").is_refused("row 2, column Enabled, “sometimes”");
    let file = "SKU,Name,Status,Visibility,Web\nA,Lamp,active,B2B,no\n";
    read(file).is_refused("column Visibility, “B2B”");
    assert_eq!(
        read_with(file, choosing(ImportField::Status, "Status")).products("status"),
        ["published"]
    );
    assert_eq!(read_with(file, choosing(ImportField::Status, "Web")).products("status"), ["draft"]);
}
