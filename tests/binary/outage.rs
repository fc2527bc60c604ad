use server::testing::eventually;

use crate::harness::Site;

#[tokio::test]
async fn while_the_database_is_away_requests_get_a_503_and_then_service_resumes() {
    let site = Site::start().await;
    let ada = site.user("ada", "viewer").await;
    site.database.set_reachable(false).await;
    let visitor = site.visitor();
    let (ready, page, own_page, api) = tokio::join!(
        ada.get("/readyz"),
        visitor.get("/products-display"),
        ada.get("/chat"),
        ada.get("/api/v1/me")
    );
    for answer in [ready, page, own_page, api] {
        answer.expect(503);
        assert_eq!(answer.header("retry-after"), "1");
    }
    ada.get("/healthz").await.expect(200);

    site.database.set_reachable(true).await;
    eventually(async || (ada.get("/chat").await.status == 200).then_some(())).await;
}
