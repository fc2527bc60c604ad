//! Files as people really save them. `tests/files` holds one workbook, saved by LibreOffice in each format.

use futures::TryStreamExt;
use model::{
    catalogue::DecimalMark,
    import::{ImportField, ImportOptions, Report},
};
use rust_xlsxwriter::{Format as Style, Workbook};
use serde_json::{Value, json};
use server::{
    Actor::System,
    Db,
    catalogue::{
        export::{self, Format},
        import::{self, Progress},
    },
    testing::TestDb,
};

use crate::catalogue::add;

pub async fn run(
    db: &Db,
    file: impl AsRef<[u8]>,
    options: ImportOptions,
) -> (Report, Option<uuid::Uuid>) {
    let copy = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&copy, file).unwrap();
    import::from_file(db, &System, copy.path(), "file", &options, false, &Progress::default())
        .await
        .unwrap()
}

/// The report of an import that must succeed.
pub async fn import(db: &Db, file: impl AsRef<[u8]>) -> Report {
    let (report, _) = run(db, file, ImportOptions::default()).await;
    assert_eq!(report.problems, []);
    report
}

/// The problems of an import that must write nothing.
async fn problems(db: &Db, file: impl AsRef<[u8]>) -> Vec<String> {
    let before = exported(db, Format::Json).await;
    let (report, _) = run(db, file, ImportOptions::default()).await;
    assert!(report.wrong > 0 && exported(db, Format::Json).await == before, "{report:?}");
    report.problems.iter().map(ToString::to_string).collect()
}

pub async fn exported(db: &Db, format: Format) -> Vec<u8> {
    export::export(db, &System, format).await.unwrap().try_concat().await.unwrap()
}

/// These fields of every product.
pub async fn stored(db: &Db, fields: &str) -> Value {
    let products: Vec<Value> = serde_json::from_slice(&exported(db, Format::Json).await).unwrap();
    products
        .iter()
        .map(|product| fields.split(' ').map(|field| product[field].clone()).collect::<Value>())
        .collect()
}

#[tokio::test]
async fn a_file_reads_the_same_however_it_was_saved() {
    let db = TestDb::new().await;
    let clean =
        "number,name,price,stock\n00417,Crème brûlée dish,12.50,3\nA-2,\"Rug, größe L\",1234.50,\n";
    import(&db, clean).await;
    let expected = json!([
        ["00417", "Crème brûlée dish", "12.50", 3],
        ["A-2", "Rug, größe L", "1234.50", null]
    ]);
    assert_eq!(stored(&db, "number name price stock").await, expected);
    let german = "Artikelnummer;Bezeichnung;Preis;Bestand\n00417;Crème brûlée dish;12,50;3\nA-2;Rug, größe L;1.234,50;\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let variants: [(Vec<u8>, &str); 11] = [
        (format!("\u{feff}{clean}").into(), "UTF-8"),
        (utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes), "UTF-16LE"),
        (utf16(clean, u16::to_be_bytes), "UTF-16BE"),
        (encoding_rs::WINDOWS_1252.encode(clean).0.into(), "windows-1252"),
        (german.into(), "semicolons"),
        (format!("sep=;\r\n{german}").into(), "semicolons"),
        (german.replace(';', "\t").into(), "tabs"),
        (clean.replace('\n', "\r").into(), "commas"),
        (format!("Price list, spring\n\n,,,\n{}", clean.replace('\n', "\r\n\r\n")).into(), "commas"),
        (" SKU , TITLE,Unit Price,Qty\n 00417 , Crème brûlée dish ,$12.50 , 3\na-2, \"Rug, größe L\" ,\"1 234,50\",".into(), "commas"),
        ("Item no.,Name,Price (USD),Stock\n=\"00417\",Crème brûlée dish,12.5,3.0,\nA-2,\"Rug, größe L\",\"$1,234.50\",,".into(), "commas"),
    ];
    for (file, read_as) in variants {
        let report = import(&db, &file).await;
        assert!(report.unchanged == 2 && report.read_as.contains(read_as), "{report:?}");
        assert_eq!(report.columns.iter().filter(|column| column.is_used).count(), 4);
    }
}

#[tokio::test]
async fn another_code_page_is_detected_and_a_mixture_is_refused() {
    let db = TestDb::new().await;
    let report = import(
        &db,
        encoding_rs::WINDOWS_1251.encode("sku,name\n1,Настольная лампа\n2,Шерстяной ковёр\n").0,
    )
    .await;
    assert!(report.read_as.contains("windows-1251"));
    assert_eq!(stored(&db, "name").await, json!([["Настольная лампа"], ["Шерстяной ковёр"]]));
    import(&db, b"sku,name\n5,\xa35 voucher\n").await;
    assert_eq!(stored(&db, "name").await[2][0], "£5 voucher");
    let polish = "sku;name\n6;Stalowy młotek z rączką, duży\n7;Żółta łopata ze stali\n";
    import(&db, encoding_rs::WINDOWS_1250.encode(polish).0).await;
    assert_eq!(stored(&db, "name").await[3][0], "Stalowy młotek z rączką, duży");
    assert!(problems(&db, b"sku,name\n6,Cr\x8fme br\x9el\x8ee\n").await[0].contains("--encoding"));
    let mixed = ["sku,name\n3,Crème brûlée\n".as_bytes(), b"4,Caf\xe9\n"].concat();
    assert!(problems(&db, mixed).await[0].starts_with("Line 3 is not valid UTF-8"));
}

#[tokio::test]
async fn a_workbook_reads_as_it_is_shown() {
    let files: [&[u8]; 3] = [
        include_bytes!("../files/price-list.xlsx"),
        include_bytes!("../files/price-list.xls"),
        include_bytes!("../files/price-list.ods"),
    ];
    for file in files {
        let db = TestDb::new().await;
        let report = import(&db, file).await;
        let expected = json!([
            ["417", "Plain & simple", "19.99", 3, "Two  spaces\nand a line"],
            ["00418", "Crème padded", "1234.50", 1200, ""],
            ["4006381333931", "Long", "1800.00", null, ""],
        ]);
        assert_eq!(
            stored(&db, "number name price stock details").await,
            expected,
            "{}",
            report.read_as
        );
        assert!(report.notes.iter().any(|note| note.contains("“Notes”")));
    }
}

#[tokio::test]
async fn what_a_spreadsheet_has_spoilt_is_refused() {
    let db = TestDb::new().await;
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet
        .write_row(0, 0, ["number", "name", "price"])
        .unwrap()
        .write_column(1, 1, ["A", "B", "C"])
        .unwrap();
    sheet.write_with_format(1, 0, 45_000, &Style::new().set_num_format("d-mmm")).unwrap();
    sheet.write(2, 0, 1.234_567_890_123_456_7e17).unwrap();
    sheet
        .write(3, 0, 3)
        .unwrap()
        .write_with_format(3, 2, 0.5, &Style::new().set_num_format("0%"))
        .unwrap();
    let found = problems(&db, workbook.save_to_buffer().unwrap()).await;
    assert!(
        found[0].contains("date")
            && found[1].contains("digits are lost")
            && found[2].contains("percentage"),
        "{found:?}"
    );

    add(&db, json!({"number": "00417", "name": "Lamp"})).await;
    assert!(problems(&db, "number,name\n417,Lamp\n").await[0].contains("dropped the zeros"));
    assert_eq!(import(&db, "number,name\n417,Rug\n").await.new, 1);
}

#[tokio::test]
async fn a_workbooks_price_in_another_currency_is_refused() {
    let db = TestDb::new().await;
    let priced = |format: &str| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet.write_row(0, 0, ["number", "name", "price"]).unwrap();
        sheet.write_row(1, 0, ["1", "Lamp"]).unwrap();
        sheet.write_with_format(1, 2, 12.5, &Style::new().set_num_format(format)).unwrap();
        workbook.save_to_buffer().unwrap()
    };
    for (format, named) in [
        ("[$CHF] #,##0.00", "CHF"),
        (r"#,##0.00\ [$kr-414]", "kr"),
        (r#"#,##0.00 "zł";[Red]-#,##0.00"#, "zł"),
        ("£0.00", "£"),
    ] {
        let found = problems(&db, priced(format)).await;
        assert!(found[0].contains(&format!("shows this in {named},")), "{found:?}");
    }
    for format in ["[$$-409]#,##0.00", r#""$"0.00_);[Red]("$"0.00)"#, "[$-407]0.00"] {
        import(&db, priced(format)).await;
        assert_eq!(stored(&db, "price").await, json!([["12.50"]]));
    }
}

#[tokio::test]
async fn a_first_row_that_may_be_a_product_is_asked_about() {
    let db = TestDb::new().await;
    let columns = [(ImportField::Number, "#1".to_owned()), (ImportField::Name, "#2".to_owned())];
    let options = ImportOptions { columns: columns.into(), ..Default::default() };
    let (report, _) = run(&db, "A1,Lamp\nA2,Rug\n", options.clone()).await;
    assert!(report.problems[0].to_string().contains("--header-row 0"), "{report:?}");
    run(&db, "A1,Lamp\nA2,Rug\n", ImportOptions { header_row: Some(0), ..options }).await;
    assert_eq!(stored(&db, "number").await, json!([["A1"], ["A2"]]));
}

#[tokio::test]
async fn a_quoted_cell_of_two_lines_and_a_number_in_json_stay_as_written() {
    let db = TestDb::new().await;
    import(&db, "sku,name,details,price\n1,Tee,\"Sizes:\nS,M,L\",5\n").await;
    import(&db, r#"[{"number": 1.10, "name": "Cap", "price": 19.989999999999998}, {"number": 417.0, "name": "Rug"}]"#).await;
    assert_eq!(
        stored(&db, "number details price").await,
        json!([["1", "Sizes:\nS,M,L", "5.00"], ["1.10", "", "19.99"], ["417", "", null]])
    );
}

#[tokio::test]
async fn a_row_past_its_limit_is_refused_in_any_format() {
    let db = TestDb::new().await;
    let (text, mut workbook) = ("x".repeat(32_000), Workbook::new());
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["number", "name"]).unwrap().write_row(1, 0, vec![&*text; 200]).unwrap();
    let huge = text.repeat(300);
    let mut ods = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    ods.start_file("content.xml", zip::write::SimpleFileOptions::default()).unwrap();
    std::io::Write::write_all(&mut ods, format!("<text:p>{huge}</text:p>").as_bytes()).unwrap();
    for file in [
        workbook.save_to_buffer().unwrap(),
        ods.finish().unwrap().into_inner(),
        json!([{"number": "1", "name": huge}]).to_string().into(),
        format!("number,name\n1,{huge}\n").into(),
    ] {
        let found = problems(&db, file).await;
        assert!(found[0].contains("A row can hold 4 MB"), "{found:?}");
    }
}

#[tokio::test]
async fn each_wrong_cell_is_named_and_nothing_is_written() {
    let db = TestDb::new().await;
    let file = "SKU,Name,Price,Qty,Parent\n1,Good,5,1,\n2,A,-5,1,\n3,B,call us,2.5,\n4.00638E+12,C,1,1,\n\
                a,D,1,1,\nA,E,1,1,\n,,1,1,\n7,,1,1,\n8,G,12,50,1,\n9,H,1,1,nobody\n10,#N/A,1,1,\n";
    let expected = [
        "row 3, column Price, “-5”: A price cannot be negative",
        "row 4, column Price, “call us”: Enter an amount",
        "row 4, column Qty, “2.5”: Enter a whole number",
        "row 5, column SKU, “4.00638E+12”: A spreadsheet has rounded",
        "row 7, column SKU, “A”: This number is also in row 6",
        "row 8, column SKU, “”: This row has no product number",
        "row 9, column Name, “”: A new product needs a name",
        "row 10: This row has 6 cells",
        "row 11, column Parent, “nobody”: There is no such product",
        "row 12, column Name, “#N/A”: This is a spreadsheet's error",
    ];
    let found = problems(&db, file).await;
    assert!(
        found.len() == expected.len()
            && found.iter().zip(expected).all(|(found, start)| found.starts_with(start)),
        "{found:#?}"
    );
    for (file, start) in [
        (
            "sku,name\n1,Good\n2,\"Lamp\n3,Rug\n",
            "row 3, column name, “\"Lamp”: This cell's opening quote",
        ),
        ("sku,name,price\n1,\"Lamp,5\n2,Pipe 12\",6\n", "row 2, column name"),
        ("sku,name,notes\n1,Lamp,\"Nice\n2,Rug,Soft\n3,Pipe,Length 12\"\n", "row 2, column notes"),
        ("sku,name,price,\n1,Lamp,12,50\n", "row 2: This row has 4 cells"),
        ("sku,name\n1-Mar,Lamp\n", "row 2, column sku, “1-Mar”: A spreadsheet seems"),
        (
            "sku;name;price;stock\n1;Lamp;1.800;2.0\n",
            "row 2, column price, “1.800”: This is ambiguous",
        ),
        (
            "sku;name;price;stock\n1;Lamp;12,50;2,000\n",
            "row 2, column stock, “2,000”: This is ambiguous",
        ),
        ("Handle,Title,Variant Price\na,A,1\nb,B,1\na,,2\n", "row 4, column Handle"),
        ("sku,name,Price (cents)\n1,Lamp,1250\n", "The column “Price (cents)” is in cents"),
        ("sku,name,price,price\n1,Lamp,5,6\n", "The columns “price” and “price”"),
        ("sku,name,Price (EUR)\n1,Lamp,5\n", "The column “Price (EUR)” is in EUR"),
        ("sku,name,Preis [€/Stk]\n1,Lamp,5\n", "The column “Preis [€/Stk]” is in €"),
        ("sku,name,qty\n1,Cloth,2.500\n", "row 2, column qty, “2.500”: This is ambiguous"),
        ("sku;name;qty\n1;Cloth;2,500\n", "row 2, column qty, “2,500”: This is ambiguous"),
        ("colour,size\nred,5\n", "No column holds the product number"),
        ("", "The file is empty"),
        ("PK\x03\x04 torn", "The file is damaged"),
    ] {
        let found = problems(&db, file).await;
        assert!(found[0].starts_with(start), "{found:?}");
    }
}

#[tokio::test]
async fn an_ambiguous_price_is_settled_by_its_column_or_by_the_option() {
    let db = TestDb::new().await;
    let file = |other: &str| format!("sku;name;price\n1;Lamp;1,800\n2;Rug;{other}\n");
    for unsettling in ["12", "12,50\n3;Vase;12.50"] {
        assert!(problems(&db, file(unsettling)).await[0].contains("--decimal-mark"));
    }
    for (other, decimal_mark, price) in [
        ("12.50", None, "1800.00"),
        ("12,50", None, "1.80"),
        ("12", Some(DecimalMark::Point), "1800.00"),
    ] {
        run(&db, file(other), ImportOptions { decimal_mark, ..Default::default() }).await;
        assert_eq!(stored(&db, "price").await[0][0], price);
    }
}

#[tokio::test]
async fn a_blank_leaves_a_value_alone_unless_it_is_told_to_clear() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "Ab-1", "name": "Lamp", "details": "Brass", "price": "5", "stock": 2, "status": "draft"})).await;
    let file = "number,name,price,stock,status,colour\naB-1,,,7,,red\n";
    import(&db, file).await;
    assert_eq!(stored(&db, "attributes").await, json!([[{"colour": "red"}]]));
    let fields = "number name details price stock status";
    assert_eq!(stored(&db, fields).await, json!([["Ab-1", "Lamp", "Brass", "5.00", 7, "draft"]]));
    run(&db, file, ImportOptions { clear_blanks: true, ..Default::default() }).await;
    assert_eq!(stored(&db, fields).await, json!([["Ab-1", "Lamp", "Brass", null, 7, "draft"]]));
}

#[tokio::test]
async fn columns_can_be_chosen_by_heading_or_by_place() {
    let db = TestDb::new().await;
    let columns =
        [(ImportField::Number, "kennung"), (ImportField::Name, "#3"), (ImportField::Price, "")];
    let options = ImportOptions {
        columns: columns.map(|(field, choice)| (field, choice.to_owned())).into(),
        ..Default::default()
    };
    run(&db, "Kennung,Price,Description\n7,5,Lamp\n", options).await;
    assert_eq!(stored(&db, "number name price details").await, json!([["7", "Lamp", null, ""]]));
    import(&db, "Item no,Description\n7,Brass\n8,Rug\n").await;
    assert_eq!(stored(&db, "name details").await, json!([["Lamp", "Brass"], ["Rug", "Rug"]]));
}

#[tokio::test]
async fn a_shopify_export_gives_products_and_variants() {
    let db = TestDb::new().await;
    let file = "Handle,Title,Body (HTML),Type,Published,Option1 Value,Variant SKU,Variant Inventory Qty,Variant Price,Image Src\n\
                mug,Mug,<p>Holds <b>tea</b></p>,Kitchen,true,Default Title,,4,9,https://example.com/1.jpg\n\
                mug,,,,,,,,,https://example.com/2.jpg\n\
                scarf,Scarf,,,false,Dark Red,,1,20,\n\
                scarf,,,,,Blue,'007,2,22,\n";
    import(&db, file).await;
    let expected = json!([
        ["007", "Scarf - Blue", "", "22.00", "draft", "scarf"],
        ["mug", "Mug", "Holds **tea**", "9.00", "published", null],
        ["scarf", "Scarf", "", null, "draft", null],
        ["scarf-dark-red", "Scarf - Dark Red", "", "20.00", "draft", "scarf"],
    ]);
    assert_eq!(stored(&db, "number name details price status variant_of").await, expected);
}

#[tokio::test]
async fn a_product_that_gains_variants_loses_its_own_price_and_stock() {
    let db = TestDb::new().await;
    let headings = "Handle,Title,Option1 Value,Variant Inventory Qty,Variant Price";
    import(&db, format!("{headings}\ntarp,Tarp,Default Title,9,20\n")).await;
    import(&db, format!("{headings}\ntarp,Tarp,S,5,26\ntarp,,L,2,34\n")).await;
    let expected = json!([["tarp", null, null], ["tarp-l", "34.00", 2], ["tarp-s", "26.00", 5]]);
    assert_eq!(stored(&db, "number price stock").await, expected);
}

#[tokio::test]
async fn a_code_written_with_decimals_finds_its_product_in_either_spelling() {
    let db = TestDb::new().await;
    add(&db, json!({"number": "1001", "name": "Whistle"})).await;
    add(&db, json!({"number": "2.0", "name": "Harp"})).await;
    assert_eq!(import(&db, "sku,price\n1001.0,8\n2.0,11\n").await.changed, 2);
    assert_eq!(stored(&db, "number price").await, json!([["2.0", "11.00"], ["1001", "8.00"]]));
}

#[tokio::test]
async fn a_woocommerce_export_is_numbered_by_sku() {
    let db = TestDb::new().await;
    let file = "ID,Type,SKU,Name,Published,Description,In stock?,Stock,Sale price,Regular price,Categories,Parent\n\
                12,variation,,Cap - Red,1,,1,parent,4,5,,id:11\n\
                11,variable,cap,Cap &amp; pin,-1,One\\nTwo,1,,,,\"Hats\\, caps, Sale\",\n";
    import(&db, file).await;
    assert_eq!(stored(&db, "sale_price attributes").await[0], json!(["4.00", {"In stock?": "1"}]));
    let expected = json!([
        ["12", "Cap - Red", "", "5.00", null, "published", null, "cap"],
        ["cap", "Cap & pin", "One\nTwo", null, null, "draft", "Hats, caps", null],
    ]);
    assert_eq!(
        stored(&db, "number name details price stock status category variant_of").await,
        expected
    );
}

#[tokio::test]
async fn an_export_imports_unchanged_here_and_elsewhere() {
    let db = TestDb::new().await;
    let long = format!("{}🪄 {}", "word ".repeat(6553), "🪄".repeat(17_000));
    let texts = [
        "=SUM(A1)",
        "-10% pack",
        "'=x",
        "'007",
        "=\"1\"",
        "a;=b, \"c\"",
        "_x0041_",
        "<b>bold</b> &amp;",
        "1.10",
    ];
    for (number, text) in texts.iter().enumerate() {
        add(&db, json!({"number": format!("00{number}"), "name": text, "details": text, "category": text})).await;
    }
    add(&db, json!({"number": "+1", "name": "Bell", "details": "ring\u{7}\u{b}\u{ffff} ring\n\ttwice", "price": "999999999999.99"})).await;
    add(&db, json!({"number": "L", "name": "Long", "details": long, "stock": 0, "status": "draft", "variant_of": "+1"})).await;
    assert!(
        String::from_utf8(exported(&db, Format::Csv).await).unwrap().contains(r#","'=SUM(A1)","#)
    );
    let fields = "number name details price stock status category variant_of";
    for format in [Format::Csv, Format::Xlsx, Format::Json] {
        let (file, elsewhere) = (exported(&db, format).await, TestDb::new().await);
        let (report, _) =
            run(&db, &file, ImportOptions { clear_blanks: true, ..Default::default() }).await;
        assert_eq!(
            (report.unchanged, report.samples, report.problems),
            (11, vec![], vec![]),
            "{format:?}"
        );
        import(&elsewhere, file).await;
        assert_eq!(stored(&elsewhere, fields).await, stored(&db, fields).await);
    }
}

#[tokio::test]
async fn a_variant_may_come_long_before_its_product_but_not_under_another_variant() {
    let db = TestDb::new().await;
    let filler = "\n".repeat(12_000)
        + &(2..700).map(|number| format!("{number},Filler,\n")).collect::<String>();
    assert_eq!(import(&db, format!("sku,name,parent\n1,Red,p\n{filler}P,Cap,\n")).await.new, 700);
    assert_eq!(stored(&db, "variant_of").await[0][0], "P");
    for (row, cause) in
        [("x,X,1", "itself a variant"), ("P,Cap,2", "has variants"), ("2,Filler,2", "of itself")]
    {
        assert!(
            problems(&db, format!("sku,name,parent\n{row}\n")).await[0].contains(cause),
            "{row}"
        );
    }
}

#[tokio::test]
async fn a_file_past_a_limit_is_refused_unread() {
    let db = TestDb::new().await;
    let huge = tempfile::NamedTempFile::new().unwrap();
    huge.as_file().set_len(import::LARGEST_FILE as u64 + 1).unwrap();
    let outcome = import::from_file(
        &db,
        &System,
        huge.path(),
        "huge",
        &ImportOptions::default(),
        true,
        &Progress::default(),
    )
    .await;
    assert!(crate::field_error(outcome, "file").contains("256 MB"));

    // The unpacked size in the last entry of the ZIP file's directory.
    let mut bomb = include_bytes!("../files/price-list.xlsx").to_vec();
    let entry = bomb.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    bomb[entry + 24..entry + 28].copy_from_slice(&0xf000_0000_u32.to_le_bytes());
    assert!(problems(&db, bomb).await[0].contains("can unpack to 2 GB"));
}
