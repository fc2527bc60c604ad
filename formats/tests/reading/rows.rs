//! Rows that lack something, and rows that are no products.

use model::import::ImportField;

use crate::{choosing, read, read_with};

#[test]
fn a_product_with_no_code_gets_a_number_that_does_not_depend_on_its_place() {
    let file = "ID;Name;Reference;Price\n11;Slippers;SL-W;26\n14;Gift wrapping;;3\n";
    assert_eq!(read(file).noting("“14” in row 3").products("number"), ["SL-W", "14"]);
    let file = "No.;Name;Reference;Price\n1;Slippers;SL-W;26\n2;Gift wrapping, large;;3\n";
    assert_eq!(
        read(file).noting("after its name").products("number"),
        ["SL-W", "gift-wrapping-large"]
    );
    read("SKU,Name,Price\n,,3\nA,Lamp,4\n").is_refused("no product number");
    read("number,name,details,currency,variant_of\n,Lamp,,USD,\n").is_refused("no product number");
}

#[test]
fn a_variant_with_no_name_has_its_products() {
    let file = "SKU,Parent SKU,Name,Size,Price\nAPR-S,apr,,Small,22\nAPR,,Apron,,\nAPR-X,APR,,,24\n,APR,,Extra large,26\n";
    assert_eq!(
        read(file).noting("named after its product").products("number name"),
        [
            "APR-S|Apron - Small",
            "APR|Apron",
            "APR-X|Apron - APR-X",
            "APR-extra-large|Apron - Extra large"
        ]
    );
}

#[test]
fn sections_give_categories_and_totals_are_skipped() {
    let file = "Item no,Name,Price,Qty\nBRUSHES\nB-1,Hog brush,4.50,20\n,Total brushes,4.50,20\n,Paints:,,\n\
                P-1,Ochre,12,14\n* while stocks last,,,\nP-2,Total white,12,6\nSubtotal,,24,20\n,,28.50,40\n";
    let found = read(file)
        .noting("“BRUSHES” in row 2, “Paints:” in row 5")
        .noting("A total was skipped: 3 rows");
    assert_eq!(found.report.notes.len(), 3, "{:#?}", found.report.notes);
    assert_eq!(found.products("number category"), ["B-1|BRUSHES", "P-1|Paints", "P-2|Paints"]);
    assert_eq!(read_with(file, choosing(ImportField::Category, "")).products("category"), [""; 3]);
}

#[test]
fn a_title_gives_no_category_where_the_list_is_not_in_sections() {
    let file = "SKU,Name,Price\nA-1,Lamp,4\n,New this year,\nA-2,Rug,5\n";
    assert_eq!(read(file).noting("“New this year” in row 3").products("category"), ["", ""]);
    let file = "SKU,Name,Category\n,Offers,\nA-1,Lamp,Lighting\n";
    assert_eq!(read(file).products("category"), ["Lighting"]);
}

#[test]
fn what_may_be_a_product_is_not_skipped() {
    read("SKU,Name,Price\nA-1,,\nA-2,Rug,5\n").is_refused("needs a name");
    for name in ["Total eclipse lamp", "Gesamtbetrag", "VAT 20%"] {
        read(format!("SKU,Name,Price\nA-1,Lamp,4\n,{name},9\n")).is_refused("no product number");
    }
}
