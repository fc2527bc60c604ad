use model::{
    Paged,
    catalogue::{ProductNumber, PublicAnswer, PublicAnswerForm},
};

use crate::prelude::*;

/// The questions and answers on a published product's page.
#[utoipa::path(get, path = "/products/{number}/answers", responses((status = 200, body = Paged<PublicAnswer>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
) -> Result<Json<Paged<PublicAnswer>>> {
    Ok(Json(Paged { items: catalogue::answers::list(db, actor, &number).await?, next: None }))
}

/// Puts a question and its answer on a product's page. For those who answer questions.
#[utoipa::path(post, path = "/products/{number}/answers", request_body = PublicAnswerForm, responses((status = 201, body = PublicAnswer)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
    json: PublicAnswerForm,
) -> Result<(StatusCode, Json<PublicAnswer>)> {
    Ok((StatusCode::CREATED, Json(catalogue::answers::publish(db, actor, &number, &json).await?)))
}
