//! Files to download from a product's page, such as a data sheet.

use futures::{
    StreamExt,
    stream::{self, BoxStream},
};
use locale::{in_english, t};
use model::{
    FieldErrors, LARGEST_FILE,
    audit::Action,
    catalogue::{Document, DocumentTitle, Product, ProductEvent, ProductNumber},
};
use uuid::Uuid;

use super::{NO_SUCH_PRODUCT, Range, Shelf, edit::Edit, row};
use crate::{
    Actor, Db, Error, Result,
    services::{
        files::Content,
        rules::{Operation, Resource},
    },
};

const MOST_DOCUMENTS: i64 = 20;
const PIECE: i32 = 256 * 1024;
const NO_SUCH_DOCUMENT: Error = Error::NotFound("document");

pub struct Download {
    pub file_name: String,
    pub media_type: &'static str,
    pub size: i32,
    pub pieces: BoxStream<'static, Result<Vec<u8>>>,
}

/// Its own, the oldest first.
pub async fn list(db: &Db, actor: &Actor, number: &ProductNumber) -> Result<Vec<Document>> {
    let range = Range::of(actor, Shelf::Visible, Operation::Get)?;
    let product = row::find(db, &db.pool, &range, number.as_str()).await?;
    of(db, &[product.ok_or(NO_SUCH_PRODUCT)?.id.0]).await
}

/// A blank title is the file's name without its ending.
pub async fn add(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    title: &str,
    file_name: &str,
    bytes: &[u8],
) -> Result<Document> {
    actor.require(Operation::Update, Resource::Product)?;
    super::get(db, actor, Shelf::Visible, number).await?;
    let document = describe(title, file_name, bytes)?;
    let content = Content::Bytes(bytes.to_vec().into()).deposit(db).await;
    let mut edit = Edit::begin(db, actor).await?;
    let product = edit.product(number).await?;
    let stored = sqlx::query!(
        "insert into product_documents (id, product_id, title, file_name, is_pdf, size, bytes, object)
         select $1, $2, $3, $4, $5, $6, $7, $9 where (select count(*) from product_documents where product_id = $2) < $8",
        document.id,
        product.id.0,
        document.title,
        document.file_name,
        bytes.starts_with(b"%PDF-"),
        document.size,
        content.bytes(),
        MOST_DOCUMENTS,
        content.object(),
    );
    if stored.execute(&mut *edit.tx).await?.rows_affected() == 0 {
        return Err(
            refusal(t!("A product can have {most} documents.", most = MOST_DOCUMENTS)).into()
        );
    }
    finish(edit, &product, ProductEvent::DocumentAdded, &document.title).await?;
    Ok(document)
}

pub async fn remove(db: &Db, actor: &Actor, id: Uuid) -> Result {
    actor.require(Operation::Update, Resource::Product)?;
    let mut edit = Edit::begin(db, actor).await?;
    let removed = sqlx::query!(
        "delete from product_documents document using current_products product
         where document.id = $1 and product.id = product_id returning product_id, title",
        id,
    );
    let removed = removed.fetch_optional(&mut *edit.tx).await?.ok_or(NO_SUCH_DOCUMENT)?;
    let product = row::by_ids(db, &mut *edit.tx, &[removed.product_id]).await?.pop();
    finish(edit, &product.ok_or(NO_SUCH_DOCUMENT)?, ProductEvent::DocumentRemoved, &removed.title)
        .await
}

/// For whoever may see its product. It is read a piece at a time, so a slow download holds no connection.
pub async fn file(db: &Db, actor: &Actor, id: Uuid) -> Result<Download> {
    let range = Range::of(actor, Shelf::Visible, Operation::Get)?;
    let file = sqlx::query!(
        "select file_name, is_pdf, size from product_documents
         where id = $2 and exists (select from visible_products($1, $3) product where product.id = product_id)",
        range.has_drafts(),
        id,
        range.buyers(),
    );
    let file = file.fetch_optional(&db.pool).await?.ok_or(NO_SUCH_DOCUMENT)?;
    let db = db.clone();
    let starts = stream::iter((0..file.size).step_by(PIECE as usize));
    Ok(Download {
        file_name: file.file_name,
        media_type: if file.is_pdf { "application/pdf" } else { "application/octet-stream" },
        size: file.size,
        pieces: starts
            .then(move |start| piece(db.clone(), id, start..file.size.min(start + PIECE)))
            .boxed(),
    })
}

/// In the order of the products, and then the oldest first.
pub(super) async fn of(db: &Db, products: &[Uuid]) -> Result<Vec<Document>> {
    let documents = sqlx::query_as!(
        Document,
        "select id, title, file_name, size from product_documents where product_id = any($1)
         order by array_position($1, product_id), id",
        products,
    );
    Ok(documents.fetch_all(&db.pool).await?)
}

fn describe(title: &str, file_name: &str, bytes: &[u8]) -> Result<Document, FieldErrors> {
    let size = match bytes.len() {
        0 => return Err(refusal(t!("This file is empty."))),
        size @ ..=LARGEST_FILE => size as i32,
        _ => return Err(refusal(t!("A document can be up to 20 MB."))),
    };
    let file_name = model::file_name(file_name);
    let stem = file_name.rsplit_once('.').map_or("", |(stem, _)| stem);
    let title = [title, stem].into_iter().find(|text| !model::trim(text).is_empty());
    let title = title.unwrap_or(&file_name).parse::<DocumentTitle>();
    let title = title.map_err(|invalid| invalid.at("title"))?.to_string();
    Ok(Document { id: Uuid::now_v7(), title, file_name, size })
}

fn refusal(cause: impl Into<String>) -> FieldErrors {
    FieldErrors::one("document", cause)
}

async fn piece(db: Db, id: Uuid, part: std::ops::Range<i32>) -> Result<Vec<u8>> {
    let row = sqlx::query!(
        "select substr(bytes, $2, $3) as bytes, object from product_documents where id = $1",
        id,
        part.start + 1,
        PIECE,
    );
    let row = row.fetch_optional(&db.pool).await?.ok_or(NO_SUCH_DOCUMENT)?;
    Content::of(row.bytes, row.object).read_part(&db, part).await
}

async fn finish(mut edit: Edit<'_>, product: &Product, event: ProductEvent, title: &str) -> Result {
    edit.touch(product, event).await?;
    let details = format!("{}: {title}", in_english(|| event.description()).to_lowercase());
    edit.audit(Action::ProductChanged, &product.number, &details).await?;
    edit.commit().await
}
