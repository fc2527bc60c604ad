//! A picture in each of its sizes, before it is any product's.

use formats::picture;
use futures::future::{join_all, try_join_all};
use locale::t;
use model::{FieldErrors, Invalid, catalogue::Picture};
use sha2::{Digest, Sha256};
use sqlx::PgExecutor;
use uuid::Uuid;

use crate::{Db, Result, services::files::Content, subjects::catalogue::edit::Edit};

const MOST_PICTURES: i64 = 50;
/// 960 is the width of most phones, in their own pixels.
const WIDTHS: [u32; 5] = [320, 640, 960, 1280, 2048];

pub struct Prepared {
    source_hash: Option<Vec<u8>>,
    /// Of the largest file.
    width: i32,
    height: i32,
    media_type: String,
    widths: Vec<i32>,
    files: Vec<Content>,
}

impl Prepared {
    pub async fn new(upload: impl AsRef<[u8]> + Send + 'static) -> Result<Self, Invalid> {
        let source_hash = Some(Sha256::digest(&upload).to_vec());
        let files = picture::process(upload, |whole| picture::in_widths(whole, &WIDTHS)).await?;
        let largest = files.last().ok_or_else(|| Invalid::new(t!("This picture is empty.")))?;
        Ok(Self {
            source_hash,
            width: largest.width.cast_signed(),
            height: largest.height.cast_signed(),
            media_type: largest.media_type.to_owned(),
            widths: files.iter().map(|file| file.width.cast_signed()).collect(),
            files: files.into_iter().map(|file| Content::Bytes(file.bytes.into())).collect(),
        })
    }

    /// For a file of the project's own, which is small enough as it is.
    pub fn square_png(png: &[u8], side: i32) -> Self {
        Self {
            source_hash: Some(Sha256::digest(png).to_vec()),
            width: side,
            height: side,
            media_type: "image/png".to_owned(),
            widths: vec![side],
            files: vec![Content::Bytes(png.to_vec().into())],
        }
    }

    pub async fn copy_of(db: &Db, id: Uuid) -> Result<Option<Self>> {
        let rows = sqlx::query!(
            "select source_hash, picture.width, height, media_type, widths, bytes, object
             from product_pictures picture join product_picture_files file on picture_id = id
             where id = $1 order by file.width",
            id,
        );
        let mut rows = rows.fetch_all(&db.pool).await?;
        let files = rows.iter_mut().map(|row| Content::of(row.bytes.take(), row.object).read(db));
        let files = try_join_all(Vec::from_iter(files)).await?;
        Ok(rows.pop().map(|row| Self {
            source_hash: row.source_hash,
            width: row.width,
            height: row.height,
            media_type: row.media_type,
            widths: row.widths,
            files: files.into_iter().map(|file| Content::Bytes(file.into())).collect(),
        }))
    }

    /// Before the catalogue is locked, so that nobody else waits for the bucket.
    pub async fn deposit(self, db: &Db) -> Self {
        let files = Vec::from_iter(self.files.into_iter().map(|file| file.deposit(db)));
        Self { files: join_all(files).await, ..self }
    }

    /// Whether the product has a picture that was made from the same file.
    pub async fn is_among_those_of(
        &self,
        executor: impl PgExecutor<'_>,
        product: Uuid,
    ) -> Result<bool> {
        let same = sqlx::query_scalar!(
            "select id from product_pictures where product_id = $1 and source_hash = $2 limit 1",
            product,
            self.source_hash,
        );
        Ok(same.fetch_optional(executor).await?.is_some())
    }

    /// As the product's last.
    pub async fn store(self, edit: &mut Edit<'_>, product: Uuid, alt: &str) -> Result<Picture> {
        let id = Uuid::new_v4();
        let stored = sqlx::query!(
            "with picture as (
                 insert into product_pictures (id, product_id, position, alt, width, height, widths, media_type, source_hash)
                 select $1, $2, coalesce(max(position) + 1, 0), $3, $4, $5, $6, $7, $9 from product_pictures where product_id = $2
                 having count(*) < $10 and exists (select from products where id = $2)
                 returning id
             )
             insert into product_picture_files select * from picture, unnest($6::integer[], $8::bytea[], $11::uuid[])",
            id,
            product,
            alt,
            self.width,
            self.height,
            &self.widths,
            self.media_type,
            &Vec::from_iter(self.files.iter().map(Content::bytes)) as _,
            self.source_hash,
            MOST_PICTURES,
            &Vec::from_iter(self.files.iter().map(Content::object)) as _,
        );
        if stored.execute(&mut *edit.tx).await?.rows_affected() == 0 {
            return Err(FieldErrors::one(
                "picture",
                t!("A product can have {most} pictures.", most = MOST_PICTURES),
            )
            .into());
        }
        let [width, height] = [self.width, self.height].map(i32::cast_unsigned);
        Ok(Picture {
            id,
            alt: alt.to_owned(),
            width,
            height,
            widths: self.widths.into_iter().map(i32::cast_unsigned).collect(),
        })
    }
}
