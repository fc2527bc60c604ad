use server::{
    Db,
    db::{self, Config},
    testing::{self, EmptyDatabase, TestDb},
};

#[tokio::test]
async fn nodes_that_start_together_migrate_once() {
    let database = EmptyDatabase::create().await;
    let nodes =
        futures::future::join_all((0..4).map(|_| testing::open(database.as_superuser()))).await;
    for node in nodes {
        node.ping().await.unwrap();
    }
}

#[tokio::test]
async fn a_database_from_a_newer_release_is_refused_by_name() {
    let db = TestDb::new().await;
    let record =
        "insert into _sqlx_migrations (version, description, success, checksum, execution_time)
                  values (9999, 'flying carpets', true, '', 0)";
    db.database.execute(record).await;
    let refusal =
        Db::open(db.database.as_owner(), Config::default()).await.err().unwrap().to_string();
    assert!(
        refusal.contains("newer Showroom") && refusal.contains("9999 (flying carpets)"),
        "{refusal}"
    );
}

#[tokio::test]
async fn a_database_keeps_the_currency_that_it_began_with() {
    let database = EmptyDatabase::create().await;
    for wanted in ["jpy", "EUR"] {
        let config = Config { currency: Some(db::currency(wanted).unwrap()), ..Config::default() };
        let db = Db::open(database.as_owner(), config).await.unwrap();
        let currency = &db.product_rules().currency;
        assert_eq!((&*currency.code, currency.decimals), ("JPY", 0));
    }
}
