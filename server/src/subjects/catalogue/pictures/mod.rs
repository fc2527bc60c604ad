//! A product's pictures.

mod prepared;

use locale::in_english;
use model::{
    audit::Action,
    catalogue::{AltText, Picture, Product, ProductEvent, ProductNumber},
};
pub(crate) use prepared::Prepared;
use serde::Deserialize;
use uuid::Uuid;

use super::{Range, Shelf, edit::Edit, row};
use crate::{
    Actor, Db, Error, Result,
    services::{
        files::Content,
        rules::{Operation, Resource},
    },
};

const NO_SUCH_PICTURE: Error = Error::NotFound("picture");

/// An absent field is left alone.
#[derive(Debug, Default, Deserialize, utoipa::ToSchema)]
pub struct PictureForm {
    /// Up to 300 characters.
    pub alt: Option<String>,
    /// Its place among the product's pictures, from 0. Lists show the first.
    pub position: Option<u32>,
}

pub struct File {
    pub media_type: String,
    pub bytes: Vec<u8>,
}

pub async fn add(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    upload: impl AsRef<[u8]> + Send + 'static,
    alt: &str,
) -> Result<Picture> {
    actor.require(Operation::Update, Resource::Product)?;
    super::get(db, actor, Shelf::Visible, number).await?;
    let alt = alt.parse::<AltText>().map_err(|invalid| invalid.at("alt"))?;
    let prepared = Prepared::new(upload).await.map_err(|invalid| invalid.at("picture"))?;
    let prepared = prepared.deposit(db).await;
    let mut edit = Edit::begin(db, actor).await?;
    let product = edit.product(number).await?;
    let picture = prepared.store(&mut edit, product.id.0, alt.as_str()).await?;
    finish(edit, &product, ProductEvent::PictureAdded).await?;
    Ok(picture)
}

pub async fn update(db: &Db, actor: &Actor, id: Uuid, form: PictureForm) -> Result<Picture> {
    actor.require(Operation::Update, Resource::Product)?;
    let mut edit = Edit::begin(db, actor).await?;
    let (product, index) = owner(&mut edit, id).await?;
    let mut pictures = product.pictures.clone();
    let mut picture = pictures.remove(index);
    if let Some(alt) = form.alt {
        picture.alt = alt.parse::<AltText>().map_err(|invalid| invalid.at("alt"))?.to_string();
    }
    pictures.insert(
        form.position.map_or(index, |place| place as usize).min(pictures.len()),
        picture.clone(),
    );
    if pictures != product.pictures {
        sqlx::query!(
            "update product_pictures set position = array_position($1, id), alt = case id when $2 then $3 else alt end
             where id = any($1)",
            &pictures.iter().map(|picture| picture.id).collect::<Vec<_>>(),
            id,
            picture.alt,
        )
        .execute(&mut *edit.tx)
        .await?;
        finish(edit, &product, ProductEvent::PictureChanged).await?;
    }
    Ok(picture)
}

pub async fn remove(db: &Db, actor: &Actor, id: Uuid) -> Result {
    actor.require(Operation::Update, Resource::Product)?;
    let mut edit = Edit::begin(db, actor).await?;
    let (product, _) = owner(&mut edit, id).await?;
    sqlx::query!("delete from product_pictures where id = $1", id).execute(&mut *edit.tx).await?;
    finish(edit, &product, ProductEvent::PictureRemoved).await
}

/// A file never changes, so for a caller who `has_it` already this only checks that they may still see it.
pub async fn file(db: &Db, actor: &Actor, id: Uuid, width: u32, has_it: bool) -> Result<File> {
    let range = Range::of(actor, Shelf::Visible, Operation::Get)?;
    let file = sqlx::query!(
        r#"select media_type, case when not $4 then bytes end as bytes, case when not $4 then object end as object
           from product_pictures picture join product_picture_files file on picture_id = picture.id
           where picture.id = $2 and file.width = $3
             and exists (select from visible_products($1, $5) product where product.id = product_id)"#,
        range.has_drafts(),
        id,
        width.cast_signed(),
        has_it,
        range.buyers(),
    );
    let file = file.fetch_optional(&db.pool).await?.ok_or(NO_SUCH_PICTURE)?;
    let bytes = Content::of(file.bytes, file.object).read(db).await?;
    Ok(File { media_type: file.media_type, bytes })
}

/// The product that a picture is of, and its place there.
async fn owner(edit: &mut Edit<'_>, id: Uuid) -> Result<(Product, usize)> {
    let ids = sqlx::query_scalar!(
        "select product_id from product_pictures picture join current_products product on product.id = product_id
         where picture.id = $1",
        id
    );
    let ids = ids.fetch_all(&mut *edit.tx).await?;
    let product = row::by_ids(edit.db, &mut *edit.tx, &ids).await?.pop().ok_or(NO_SUCH_PICTURE)?;
    let index =
        product.pictures.iter().position(|picture| picture.id == id).ok_or(NO_SUCH_PICTURE)?;
    Ok((product, index))
}

async fn finish(mut edit: Edit<'_>, product: &Product, event: ProductEvent) -> Result {
    edit.touch(product, event).await?;
    let details = in_english(|| event.description()).to_lowercase();
    edit.audit(Action::ProductChanged, &product.number, &details).await?;
    edit.commit().await
}
