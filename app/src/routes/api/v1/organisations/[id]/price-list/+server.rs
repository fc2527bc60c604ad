use axum::body::Body;
use model::OrganisationId;

use crate::{prelude::*, routes::api::shapes::File};

/// All that an organisation's members are offered, at their prices. For them and for staff.
#[utoipa::path(get, path = "/organisations/{id}/price-list", responses((status = 200, content((File = "text/csv")))))]
pub async fn get(db: &Db, actor: &Actor, id: OrganisationId) -> Result<Response> {
    let headers = [
        ("content-type", "text/csv; charset=utf-8"),
        ("content-disposition", r#"attachment; filename="price-list.csv""#),
    ];
    Ok((headers, Body::from_stream(organisations::price_list(db, actor, id).await?))
        .into_response())
}
