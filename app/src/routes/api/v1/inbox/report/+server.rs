use model::inbox::Report;

use crate::prelude::*;

#[derive(Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Period {
    /// 30 by default.
    #[param(minimum = 1, maximum = 366)]
    days: Option<i32>,
}

/// The time to a first answer, and the products that raise the most questions.
#[utoipa::path(get, path = "/inbox/report", params(Period), responses((status = 200, body = Report)))]
pub async fn get(db: &Db, actor: &Actor, query: Period) -> Result<Json<Report>> {
    Ok(Json(inbox::report(db, actor, query.days.unwrap_or(30)).await?))
}
