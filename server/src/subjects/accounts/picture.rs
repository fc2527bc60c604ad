//! Profile pictures.

use formats::picture;
use model::UserId;
use uuid::Uuid;

use crate::{
    Actor, Db, Error, Result,
    services::{
        limits::{self, Throttle},
        rules::{Operation, Resource},
    },
};

const SIDE: u32 = 192;

pub async fn set_picture(
    db: &Db,
    actor: &Actor,
    upload: impl AsRef<[u8]> + Send + 'static,
) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?.id;
    limits::spend(db, &[Throttle::PictureBy(me)]).await?;
    let png = picture::process(upload, |whole| picture::square(whole, SIDE)).await;
    let png = png.map_err(|invalid| invalid.at("picture"))?;
    replace(db, me, Some(png)).await
}

pub async fn remove_picture(db: &Db, actor: &Actor) -> Result {
    replace(db, actor.require_user(Operation::Update, Resource::Account)?.id, None).await
}

/// A PNG. Each new picture has a new id, so it can be cached for good.
pub async fn picture(db: &Db, actor: &Actor, id: Uuid) -> Result<Vec<u8>> {
    actor.require(Operation::Get, Resource::Person)?;
    let png = sqlx::query_scalar!("select png from user_pictures where id = $1", id);
    png.fetch_optional(&db.pool).await?.ok_or(Error::NotFound("picture"))
}

async fn replace(db: &Db, user: UserId, png: Option<Vec<u8>>) -> Result {
    let id = png.is_some().then(Uuid::new_v4);
    let mut tx = db.pool.begin().await?;
    sqlx::query!("update users set picture_id = $2 where id = $1", user.0, id)
        .execute(&mut *tx)
        .await?;
    sqlx::query!("delete from user_pictures where user_id = $1", user.0).execute(&mut *tx).await?;
    if let Some(png) = png {
        sqlx::query!(
            "insert into user_pictures (id, user_id, png) values ($1, $2, $3)",
            id,
            user.0,
            png
        )
        .execute(&mut *tx)
        .await?;
    }
    Ok(tx.commit().await?)
}
