use axum::body::Body;
use model::audit::Filter;

use crate::prelude::*;

pub async fn get(db: &Db, actor: &Actor, query: Filter) -> Result<Response> {
    let headers = [
        ("content-type", "text/csv; charset=utf-8"),
        ("content-disposition", r#"attachment; filename="audit-log.csv""#),
    ];
    Ok((headers, Body::from_stream(server::audit::export_csv(db, actor, query).await?))
        .into_response())
}
