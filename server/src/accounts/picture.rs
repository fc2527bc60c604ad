//! Profile pictures. What is stored is a fresh encoding, so nothing of the upload's metadata is kept.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use model::{Invalid, UserId};
use tokio::sync::Semaphore;
use uuid::Uuid;

use crate::{
    Actor, Db, Error, Result,
    limits::{self, Throttle},
    rules::{Operation, Resource},
};

pub const LARGEST_PICTURE: usize = 20 * 1024 * 1024;
const MOST_PIXELS: u64 = 60_000_000;
const SIDE: u32 = 192;

/// The largest picture takes a quarter of a gigabyte to decode.
static DECODING: Semaphore = Semaphore::const_new(1);

pub async fn set_picture(
    db: &Db,
    actor: &Actor,
    upload: impl AsRef<[u8]> + Send + 'static,
) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?.id;
    limits::spend(db, &[Throttle::PictureBy(me)]).await?;
    let turn = DECODING.acquire().await.map_err(Error::internal)?;
    let decoding = tokio::task::spawn_blocking(move || {
        let _turn = turn;
        thumbnail(upload.as_ref())
    });
    // A decoder that panics has met a file that it cannot read.
    let png = decoding
        .await
        .unwrap_or_else(|_| Err(unreadable()))
        .map_err(|invalid| invalid.at("picture"))?;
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

/// The middle square, upright. The format is told by the content, never by the file's name.
fn thumbnail(upload: &[u8]) -> Result<Vec<u8>, Invalid> {
    if upload.len() > LARGEST_PICTURE {
        return Err(Invalid::new("A picture can be 20 MB at most."));
    }
    let reader =
        ImageReader::new(Cursor::new(upload)).with_guessed_format().map_err(|_| unreadable())?;
    let mut decoder = reader.into_decoder().map_err(|_| unreadable())?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        return Err(Invalid::new("A picture can be 60 megapixels at most."));
    }
    if decoder.total_bytes() > MOST_PIXELS * 4 {
        return Err(Invalid::new("A picture of 16 bits a colour can be 30 megapixels at most."));
    }
    let orientation = decoder.orientation().map_err(|_| unreadable())?;
    let whole = DynamicImage::from_decoder(decoder).map_err(|_| unreadable())?;
    let side = width.min(height);
    let middle =
        image::imageops::crop_imm(&whole, (width - side) / 2, (height - side) / 2, side, side);
    let mut square = DynamicImage::from(image::imageops::thumbnail(&*middle, SIDE, SIDE));
    square.apply_orientation(orientation);
    let mut png = Cursor::new(Vec::new());
    square.write_to(&mut png, ImageFormat::Png).map_err(|_| unreadable())?;
    Ok(png.into_inner())
}

fn unreadable() -> Invalid {
    Invalid::new("Choose a JPEG, PNG, WebP or GIF picture.")
}

#[cfg(test)]
mod tests {
    use image::{ImageEncoder, Rgb, RgbImage, codecs::jpeg::JpegEncoder};

    use super::*;

    /// TIFF data with one tag, which says to turn the picture a quarter clockwise.
    const TURNED: &[u8] =
        b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0secret place";

    #[test]
    fn a_photo_is_turned_upright_and_loses_its_metadata() {
        let white_on_the_left =
            RgbImage::from_fn(400, 300, |x, _| Rgb([if x < 200 { 255 } else { 0 }; 3]));
        let mut jpeg = Vec::new();
        let mut encoder = JpegEncoder::new(&mut jpeg);
        encoder.set_exif_metadata(TURNED.to_vec()).unwrap();
        white_on_the_left.write_with_encoder(encoder).unwrap();

        let png = thumbnail(&jpeg).unwrap();
        let stored = image::load_from_memory(&png).unwrap().to_luma8();
        assert_eq!(stored.dimensions(), (SIDE, SIDE));
        assert!(stored[(180, 10)].0[0] > 200 && stored[(10, 180)].0[0] < 50);
        assert!(!png.windows(6).any(|bytes| bytes == b"secret"));
    }

    #[test]
    fn what_is_no_picture_or_too_large_is_refused_before_decoding() {
        assert_eq!(thumbnail(b"<svg onload=alert(1)>"), Err(unreadable()));
        let huge_gif = b"GIF89a\x10\x27\x10\x27\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";
        assert!(thumbnail(huge_gif).unwrap_err().to_string().contains("megapixels"));
    }
}
