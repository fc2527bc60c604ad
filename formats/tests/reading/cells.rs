//! Cells as people and programs really write them.

use formats::markdown;
use model::import::{DetailsFormat, ImportOptions};
use rust_xlsxwriter::{Format, Formula, Workbook, Worksheet};

use crate::{read, read_with};

/// With a product for each thing that `prices` writes in the third column.
fn workbook(products: u32, prices: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["SKU", "Name", "Price"]).unwrap();
    for row in 1..=products {
        sheet.write_row(row, 0, [&format!("A-{row}"), "Lamp"]).unwrap();
    }
    prices(sheet);
    workbook.save_to_buffer().unwrap()
}

#[test]
fn plain_text_shows_as_it_was_typed() {
    let texts = [
        "Sawn to 2*4*8",
        "1. grade boards",
        "Ask for _plan_v2_",
        "# of pieces: 3",
        r"C:\*.txt [a](b)",
    ];
    let rows: String =
        texts.iter().zip(1..).map(|(text, code)| format!("A{code},Plank,{text}\n")).collect();
    let details = read(format!("SKU,Name,Description\n{rows}"))
        .noting("as they were typed")
        .products("details");
    for (details, text) in details.iter().zip(texts) {
        assert_eq!(markdown::to_html(details), format!("<p>{text}</p>\n"));
    }
    assert_eq!(read("SKU,Description\nA,\"Stud\n2*4*8\"\n").products("name"), ["Stud 2*4*8"]);
}

#[test]
fn markdown_stays_where_it_is_plainly_meant_and_an_option_settles_it() {
    assert_eq!(read("sku,name,details\nA,Lamp,*Brass*\n").products("details"), ["*Brass*"]);
    let file = "SKU,Name,Description\nA,Lamp,**Brass** & <b\nB,Rug,*Wool*\n";
    assert_eq!(
        read(file).noting("read as Markdown").products("details"),
        ["**Brass** & <b", "*Wool*"]
    );
    let file = "SKU,Name,Description\nA,Lamp,*Old* <b>brass</b>\n";
    for (format, details) in [
        (DetailsFormat::Plain, r"\*Old\* <b>brass</b>"),
        (DetailsFormat::Markdown, "*Old* <b>brass</b>"),
        (DetailsFormat::Html, r"\*Old\* **brass**"),
    ] {
        let options = ImportOptions { details_format: Some(format), ..Default::default() };
        assert_eq!(read_with(file, options).products("details"), [details]);
    }
}

#[test]
fn entities_are_decoded_but_not_in_showrooms_own_export() {
    let row = "A,Salt &amp;amp; pepper&#039;s R&D,Pots &amp; pans,&lt;p&gt;Of &lt;b&gt;oak&lt;/b&gt;&lt;/p&gt;";
    assert_eq!(
        read(format!("sku,name,category,description\n{row}\n")).products("name category details"),
        ["Salt & pepper's R&D|Pots & pans|Of **oak**"]
    );
    let own = read(format!("number,name,category,details,currency,variant_of\n{row},USD,\n"));
    assert_eq!(own.products("number name category details"), [row.replace(',', "|")]);
}

#[test]
fn a_code_loses_its_decimals_unless_others_have_real_ones() {
    let file = "SKU;Name;Parent\n1001.0;Cap;\n1002,00;Red cap;1001.0\nAB-3;Rug;\n";
    assert_eq!(
        read(file).noting("“1001.0” in row 2").products("number variant_of"),
        ["1001|", "1002|1001", "AB-3|"]
    );
    assert_eq!(read("SKU,Name\n1.0,Cap\n1.1,Rug\n").products("number"), ["1.0", "1.1"]);
}

#[test]
fn stock_in_words_or_below_zero_is_read_and_noted() {
    let stocks = ["-3", "'-2.5", "Out of stock", "in stock", "10+", "n/a", "12 pcs", "7"];
    let rows: String =
        stocks.iter().zip(1..).map(|(stock, code)| format!("A{code},Rope,{stock}\n")).collect();
    let found = read(format!("SKU,Name,Stock\n{rows}"))
        .noting("Stock below zero was taken as 0: 2 rows, “-3” in row 2, “'-2.5” in row 3.")
        .noting("unknown: 3 rows, “in stock” in row 5");
    assert_eq!(found.products("stock"), ["0", "0", "0", "-", "-", "-", "12", "7"]);
    for wrong in ["2.5", "3 boxes", "#N/A", "2026-01-05"] {
        read(format!("SKU,Name,Stock\nA,Rope,{wrong}\n")).is_refused(wrong);
    }
}

#[test]
fn a_computed_price_is_rounded_as_the_sheet_shows_it() {
    let file =
        "SKU;Name;Price\nA;Soap;11,8881\nB;Soap;7,125\nC;Soap;$1.234,99999\nD;Soap;3,000000\n";
    assert_eq!(
        read(file).noting("rounded: 3 rows").products("price"),
        ["11.89", "7.13", "1235.00", "3.00"]
    );
    read("SKU,Name,Price\nA,Screw,0.004\n").is_refused("2 decimals");
    read("SKU,Name,Price\nA,Sofa,1.299\n").is_refused("ambiguous");
    read("SKU,Name,Price\nA,Sofa,-1.2999\n").is_refused("negative");

    let cells = [
        (2.675, "General"),
        (11.8881, "#,###.00"),
        (11.8881, "#,##0"),
        (11.8881, "[$$-409]0.0"),
        (11.5, "0"),
    ];
    let file = workbook(5, |sheet| {
        for (row, (price, format)) in (1..).zip(cells) {
            sheet.write_with_format(row, 2, price, &Format::new().set_num_format(format)).unwrap();
        }
    });
    assert_eq!(read(file).products("price"), ["2.68", "11.89", "12.00", "11.90", "11.50"]);
}

#[test]
fn a_formula_that_was_never_worked_out_is_no_zero() {
    let with_results = |results: [&str; 2]| {
        workbook(2, |sheet| {
            for (row, result) in (1..).zip(results) {
                sheet.write_formula(row, 2, Formula::new("=D2*1.5").set_result(result)).unwrap();
            }
        })
    };
    read(with_results(["0", "0"])).is_refused("“=D2*1.5”: This formula's result was not saved");
    read(include_bytes!("../files/uncalculated.xls")).is_refused("row 2, column Price, “=…”");
    assert_eq!(read(with_results(["0", "15"])).products("price"), ["0.00", "15.00"]);
}

#[test]
fn markup_that_is_no_feed_is_refused_by_its_name() {
    let table = "<table><tr><th>SKU</th><th>Name</th></tr></table>";
    for page in [
        table.to_owned(),
        format!("\u{feff}\n<!DOCTYPE html>{table}"),
        format!("<?xml version=\"1.0\"?><html>{table}"),
    ] {
        read(page).is_refused("HTML");
    }
    read("<?xml version=\"1.0\"?><Workbook/>").is_refused("XML");
    assert_eq!(read("<note>,SKU,Name\n,A,Lamp\n").products("name"), ["Lamp"]);
}
