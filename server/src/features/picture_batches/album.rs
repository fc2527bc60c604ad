//! Gives each picture of a folder or a ZIP file to the product that it is named after.

use std::{collections::HashMap, path::Path};

pub use formats::album::LARGEST_ZIP;
use formats::album::{self, Album, AlbumFile};
use locale::{mark, t};
use model::{FieldErrors, Invalid, audit::Action, catalogue::PictureBatch};
use tempfile::NamedTempFile;
use tokio::io::AsyncWriteExt;
use uuid::Uuid;

use crate::{
    Actor, Db, Error, Progress, Result,
    services::{
        audit,
        rules::{Operation, Resource},
    },
    subjects::catalogue::number_key,
};

/// So many are put in the database before they are added, which bounds what it holds of a large folder.
const AT_A_TIME: usize = 50;
const LONGEST_NAME: usize = 300;

/// The pictures of any number of files, as one batch.
pub struct Collection<'a> {
    db: &'a Db,
    actor: &'a Actor,
    id: Uuid,
    count: i32,
}

/// A file, and the number of its product or why it has none.
pub struct Match {
    pub name: String,
    pub number: Result<String, &'static str>,
    file: AlbumFile,
    product_id: Option<Uuid>,
}

/// An uploaded file on its way to disk, because a ZIP file is read from its end.
pub struct Spool {
    place: NamedTempFile,
    file: tokio::fs::File,
}

impl Spool {
    pub fn new() -> Result<Self> {
        let place = NamedTempFile::new()?;
        Ok(Self { file: place.reopen()?.into(), place })
    }

    pub async fn write(&mut self, bytes: &[u8]) -> Result {
        Ok(self.file.write_all(bytes).await?)
    }
}

impl<'a> Collection<'a> {
    pub fn begin(db: &'a Db, actor: &'a Actor) -> Result<Self> {
        actor.require(Operation::Update, Resource::Product)?;
        Ok(Self { db, actor, id: Uuid::now_v7(), count: 0 })
    }

    /// What would go where. `path` is a folder, a ZIP file, or one picture that is called `name`.
    pub async fn preview(&self, path: &Path, name: &str) -> Result<Vec<Match>> {
        self.matches(&open(path, name).await?).await
    }

    /// Has them added in the background.
    pub async fn queue(&mut self, mut upload: Spool, name: &str) -> Result {
        upload.file.flush().await?;
        let album = open(upload.place.path(), name).await?;
        album::check_count(self.count as usize + album.files.len())
            .map_err(|invalid| invalid.at("file"))?;
        let matches = self.matches(&album).await?;
        self.queue_some(album, &matches).await.map(drop)
    }

    /// Adds them here and now.
    pub async fn add(
        mut self,
        path: &Path,
        name: &str,
        progress: &Progress,
    ) -> Result<PictureBatch> {
        let mut album = open(path, name).await?;
        let matches = self.matches(&album).await?;
        for some in matches.chunks(AT_A_TIME) {
            album = self.queue_some(album, some).await?;
            super::finish(self.db, self.actor, self.id, &Progress::default()).await?;
            progress.set(0..100, self.count.unsigned_abs(), matches.len() as u32);
        }
        self.end().await
    }

    pub async fn end(self) -> Result<PictureBatch> {
        if self.count == 0 {
            return Err(FieldErrors::one(
                "file",
                t!("Choose pictures, or a ZIP file or folder that has some."),
            )
            .into());
        }
        let mut tx = self.db.begin_as(self.actor).await?;
        audit::record(
            &mut tx,
            self.actor,
            Action::PicturesUploaded,
            &format!("{} files", self.count),
            "",
        )
        .await?;
        tx.commit().await?;
        super::get(self.db, self.actor, self.id).await
    }

    /// In the order of their names, so that `00417.jpg` comes before `00417_2.jpg`, and that before `00417_10.jpg`.
    async fn matches(&self, album: &Album) -> Result<Vec<Match>> {
        let keys_of = |file: &AlbumFile| {
            Vec::from_iter(
                album::numbers(file.stem().unwrap_or_default()).into_iter().map(number_key),
            )
        };
        let mut matches = Vec::new();
        for files in album.files.chunks(500) {
            let products = sqlx::query!(
                r#"select id as "id!", number as "number!", number_key as "key!" from current_products where number_key = any($1)"#,
                &Vec::from_iter(files.iter().flat_map(keys_of)),
            );
            let products = products.fetch_all(&self.db.pool).await?;
            let products: HashMap<_, _> =
                products.iter().map(|product| (&product.key, product)).collect();
            matches.extend(files.iter().map(|file| {
                let product = keys_of(file).iter().find_map(|key| products.get(key).copied());
                let cause = match file.stem() {
                    Some(_) => mark!("No product has the number that this is named after."),
                    None => mark!("This is not named as a JPEG, PNG, WebP or GIF picture."),
                };
                Match {
                    name: file
                        .name
                        .chars()
                        .take(LONGEST_NAME)
                        .filter(|letter| !letter.is_control())
                        .collect(),
                    number: product.map(|product| product.number.clone()).ok_or(cause),
                    file: file.clone(),
                    product_id: product.map(|product| product.id),
                }
            }));
        }
        matches.sort_by_cached_key(|found| {
            (number_key(found.file.stem().unwrap_or_default()), found.name.clone())
        });
        Ok(matches)
    }

    async fn queue_some(&mut self, mut album: Album, matches: &[Match]) -> Result<Album> {
        for found in matches {
            let (file, number) = (found.file.clone(), found.number.clone());
            // Without the language, as a cause is stored in English.
            let reading = tokio::task::spawn_blocking(move || {
                let bytes = number.map_err(Invalid::new).and_then(|_| album.read(&file));
                (album, bytes)
            });
            let bytes;
            (album, bytes) = reading.await.map_err(Error::internal)?;
            sqlx::query!(
                "insert into picture_jobs (batch, place, product_id, source, host, file, cause, state)
                 values ($1, $2, (select id from products where id = $3), $4, '', $5, $6,
                         case when $6::text is null and exists (select from products where id = $3) then 'waiting' else 'failed' end)",
                self.id,
                self.count,
                found.product_id,
                found.name,
                bytes.as_deref().ok(),
                bytes.as_ref().err().map(Invalid::to_string),
            )
            .execute(&self.db.pool)
            .await?;
            self.count += 1;
        }
        Ok(album)
    }
}

async fn open(path: &Path, name: &str) -> Result<Album> {
    let (path, name) = (path.to_owned(), name.to_owned());
    let opening = tokio::task::spawn_blocking(locale::carry(move || Album::open(&path, &name)));
    Ok(opening.await.map_err(Error::internal)?.map_err(|invalid| invalid.at("file"))?)
}
