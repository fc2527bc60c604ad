use model::import::ImportOptions;
use serde_json::json;
use server::{
    Actor::System,
    Db, Progress,
    catalogue::import::{Outcome, run_now},
    testing::TestDb,
};

use crate::import::{import, stored};

async fn skipping(db: &Db, file: &str) -> (Outcome, String) {
    let (copy, progress) = (tempfile::NamedTempFile::new().unwrap(), Progress::default());
    std::fs::write(&copy, file).unwrap();
    let options = ImportOptions { skip_bad_rows: true, ..Default::default() };
    let outcome =
        run_now(db, &System, copy.path(), "file", &options, false, &progress).await.unwrap();
    let handed_back = String::from_utf8(outcome.bad_rows.clone().unwrap_or_default()).unwrap();
    (outcome, handed_back)
}

#[tokio::test]
async fn the_rest_comes_in_and_the_bad_rows_can_be_mended_and_imported() {
    let db = TestDb::new().await;
    let file = "SKU;Name;Price;Parent;Colour\n1;Lamp;9;;\n2;=Cap;call us;;red\n3;Red cap;5;2;\n1;Twin;4;;\n4;Rug;7;;\n";
    let (outcome, rows) = skipping(&db, file).await;
    assert_eq!(outcome.report.counts(), "2 new, 0 changed, 0 unchanged, 3 skipped");
    assert_eq!(
        Vec::from_iter(outcome.report.problems.iter().filter_map(|problem| problem.row)),
        [3, 4, 5]
    );
    assert_eq!(stored(&db, "name").await, json!([["Lamp"], ["Rug"]]));
    let lines = Vec::from_iter(rows.lines());
    assert!(
        lines[0].ends_with("\"Colour\",\"Import problem\"") && lines[1].contains("\"'=Cap\""),
        "{rows}"
    );
    assert!(
        lines[1].contains("Price: Enter an amount")
            && lines[2].contains("no such product")
            && lines[3].contains("also in row 2")
    );

    import(&db, rows.replace("call us", "6").replace("1,\"Twin\"", "5,\"Twin\"")).await;
    assert_eq!(
        stored(&db, "name variant_of attributes").await[1],
        json!(["=Cap", null, {"Colour": "red"}])
    );
    assert_eq!(stored(&db, "variant_of").await, json!([[null], [null], ["2"], [null], [null]]));
}

#[tokio::test]
async fn a_bad_variant_is_handed_back_with_its_product_s_other_rows() {
    let db = TestDb::new().await;
    let file = "Handle,Title,Option1 Value,Variant SKU,Variant Price\ncap,Cap,S,C-S,9\ncap,,M,C-M,9\ncap,,L,C-L,ask\nrug,Rug,,R,5\n";
    let (outcome, rows) = skipping(&db, file).await;
    assert_eq!((outcome.report.new, outcome.report.skipped, rows.lines().count()), (4, 1, 4));
    assert_eq!(
        import(&db, rows.replace("ask", "11")).await.counts(),
        "1 new, 0 changed, 3 unchanged"
    );
}

#[tokio::test]
async fn a_file_that_cannot_be_read_to_its_end_is_still_refused() {
    let db = TestDb::new().await;
    let (outcome, rows) =
        skipping(&db, "sku,name,price\n1,Lamp,ask\n2,Rug,5\n3,\"Vase,5\n4,Cap,1\n").await;
    assert!(
        outcome.report.wrong > 0 && outcome.id.is_none() && rows.is_empty(),
        "{:?}",
        outcome.report
    );
    assert_eq!(stored(&db, "name").await, json!([]));
}

#[tokio::test]
async fn a_mended_row_means_what_it_meant_in_its_file() {
    let files = [
        "Item no,Code,Name,Price,Active\nLamps,,,,\n1,L1,Lamp,9,x\n2,L2,Hidden lamp,ask,\n",
        "Handle,Title,Variant SKU,Variant Price\na,First,X,9\nb,Second,X,ask\n",
        "ID,Type,SKU,Name,Regular price,Parent\n1,variable,cap,Cap,,\n2,variation,cap-s,Cap S,ask,id:1\n",
        "sku,store_view_code,name,price,visibility,configurable_variations\nT-R,,Red tee,ask,1,\nT,,Tee,9,4,sku=T-R\n",
        "sku,store_view_code,name,price\nB,fr,Bac,\nA,,Can,1\nB,,Tray,ask\nA,de,Kanne,2\nC,,Cup,3\nB,de,Schale,\n",
    ];
    for file in files {
        let (in_two, at_once) = (TestDb::new().await, TestDb::new().await);
        import(&in_two, skipping(&in_two, file).await.1.replace("\"ask\"", "5")).await;
        import(&at_once, file.replace("ask", "5")).await;
        let fields = "number name price status category variant_of attributes translations";
        assert_eq!(stored(&in_two, fields).await, stored(&at_once, fields).await);
    }
}

#[tokio::test]
async fn the_variants_of_a_row_that_cannot_be_read_go_to_no_other_product() {
    let db = TestDb::new().await;
    let file = "Item Type,Product Name,Product Code/SKU,Price\nProduct,Tee,A,9\nProduct,Cap, wool,B,5\nSKU,[RB]Size=S,B-S,\nProduct,Rug,C,7\n";
    assert_eq!(skipping(&db, file).await.0.report.skipped, 2);
    assert_eq!(stored(&db, "number").await, json!([["A"], ["C"]]));
}
