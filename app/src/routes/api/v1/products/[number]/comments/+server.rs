use model::{
    Paged,
    catalogue::{Comment, CommentForm, ProductNumber},
};

use crate::{prelude::*, routes::api::shapes::PageQuery};

/// A published product's comments: the newest thread first, with each reply after what it answers.
#[utoipa::path(get, path = "/products/{number}/comments", params(PageQuery), responses((status = 200, body = Paged<Comment>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
    query: PageQuery,
) -> Result<Json<Paged<Comment>>> {
    Ok(Json(
        catalogue::comments::list(db, actor, &number, query.after.as_deref(), query.limit()?)
            .await?,
    ))
}

/// Comments on a product. The caller's address must be confirmed.
#[utoipa::path(post, path = "/products/{number}/comments", request_body = CommentForm, responses((status = 201, body = Comment)))]
pub async fn post(
    db: &Db,
    actor: &Actor,
    number: ProductNumber,
    json: CommentForm,
) -> Result<(StatusCode, Json<Comment>)> {
    Ok((StatusCode::CREATED, Json(catalogue::comments::add(db, actor, &number, &json).await?)))
}
