//! The home page's picture.

use formats::picture;
use model::audit::Action;
use uuid::Uuid;

use super::Change;
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

const WIDTHS: [u32; 4] = [640, 960, 1280, 2048];

pub struct BannerFile {
    pub media_type: String,
    pub bytes: Vec<u8>,
}

/// `None` removes it.
pub async fn set_banner(
    db: &Db,
    actor: &Actor,
    upload: Option<impl AsRef<[u8]> + Send + 'static>,
) -> Result {
    actor.require(Operation::Update, Resource::Site)?;
    let mut files = Vec::new();
    if let Some(upload) = upload {
        let made = picture::process(upload, |whole| picture::in_widths(whole, &WIDTHS)).await;
        files = made.map_err(|invalid| invalid.at("banner"))?;
    }
    let (id, mut change) = (Uuid::new_v4(), Change::begin(db, actor).await?);
    sqlx::query!("delete from banner_files").execute(&mut *change.tx).await?;
    for file in &files {
        sqlx::query!(
            "insert into banner_files (id, width, height, media_type, bytes) values ($1, $2, $3, $4, $5)",
            id,
            file.width.cast_signed(),
            file.height.cast_signed(),
            file.media_type,
            file.bytes,
        )
        .execute(&mut *change.tx)
        .await?;
    }
    let details = if files.is_empty() { "removed" } else { "replaced" };
    change.commit(Action::SettingsChanged, "home page's picture", details).await
}

pub async fn banner_file(db: &Db, actor: &Actor, id: Uuid, width: i32) -> Result<BannerFile> {
    actor.require(Operation::Get, Resource::Site)?;
    let file = sqlx::query_as!(
        BannerFile,
        "select media_type, bytes from banner_files where id = $1 and width = $2",
        id,
        width,
    );
    file.fetch_optional(&db.pool).await?.ok_or(Error::NotFound("picture"))
}
