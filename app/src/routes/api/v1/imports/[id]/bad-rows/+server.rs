use crate::{prelude::*, routes::api::shapes::File};

/// The rows that `skip_bad_rows` leaves out, with a column of causes. They are kept for 30 days.
#[utoipa::path(get, path = "/imports/{id}/bad-rows", responses((status = 200, content((File = "text/csv")))))]
pub async fn get(db: &Db, actor: &Actor, id: kit::Uuid) -> Result<Response> {
    let headers = [
        ("content-type", catalogue::export::Format::Csv.media_type()),
        ("content-disposition", r#"attachment; filename="bad-rows.csv""#),
    ];
    Ok((headers, catalogue::import::bad_rows(db, actor, id).await?).into_response())
}
