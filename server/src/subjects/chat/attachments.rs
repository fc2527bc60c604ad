//! Pictures and files in messages.

use bytes::Bytes;
use formats::picture;
use futures::{Stream, stream};
use locale::t;
use model::{ConversationId, FieldErrors, UserId, chat::Attachment};
use sqlx::types::Json;
use uuid::Uuid;

use super::{question::party, seat::Seat};
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::{
        files::Content,
        limits::{self, Throttle},
        rules::{Operation, Resource},
    },
};

pub const LARGEST_ATTACHMENT: usize = model::LARGEST_FILE;
const WIDEST_PREVIEW: u32 = 1600;
const PIECE: i32 = 256 * 1024;
const NO_SUCH_FILE: Error = Error::NotFound("file");

pub struct Download<Pieces> {
    pub name: String,
    /// Only a picture that was encoded here has one. Anything else must never be rendered.
    pub media_type: Option<String>,
    pub size: i32,
    pub pieces: Pieces,
}

/// Keeps a file for a message to take. One that none does is removed after a day.
pub async fn upload(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    name: &str,
    bytes: impl AsRef<[u8]> + Clone + Send + 'static,
) -> Result<Attachment> {
    let me = party(db, actor, (Operation::Create, Resource::Message), id).await?;
    Seat::take(db, me, id).await?.require_to_write()?;
    if !(1..=LARGEST_ATTACHMENT).contains(&bytes.as_ref().len()) {
        return Err(FieldErrors::one(
            "file",
            t!("A file can be 20 MB at most, and cannot be empty."),
        )
        .into());
    }
    let throttle = match actor {
        Actor::Guest(guest) => Throttle::GuestFileFrom(guest.network),
        _ => Throttle::AttachmentBy(me),
    };
    limits::spend(db, &[throttle]).await?;
    let file = Prepared::of(db, name, Bytes::from_owner(bytes)).await?;
    let mut tx = db.begin_as(actor).await?;
    let stored = file.store(&mut tx, id, me).await?;
    tx.commit().await?;
    Ok(stored)
}

/// A file with the slow work done, so that no transaction waits for that.
pub(crate) struct Prepared {
    name: String,
    whole: Content,
    preview: Option<Preview>,
}

struct Preview {
    media_type: &'static str,
    width: i32,
    height: i32,
    content: Content,
}

impl Prepared {
    pub async fn of(db: &Db, name: &str, sent: Bytes) -> Result<Self> {
        let encoded =
            picture::process(sent.clone(), |whole| picture::preview(whole, WIDEST_PREVIEW)).await;
        let preview = match encoded {
            Ok(encoded) => Some(Preview {
                media_type: encoded.media_type,
                width: encoded.width.cast_signed(),
                height: encoded.height.cast_signed(),
                content: Content::Bytes(encoded.bytes.into()).deposit(db).await,
            }),
            Err(_) => None,
        };
        let clean = move || picture::without_location(&sent).map_or(sent, Bytes::from);
        let whole = tokio::task::spawn_blocking(clean).await.map_err(Error::internal)?;
        let whole = Content::Bytes(whole).deposit(db).await;
        Ok(Self { name: model::file_name(name), whole, preview })
    }

    pub async fn store(
        self,
        tx: &mut Tx,
        id: ConversationId,
        uploader: UserId,
    ) -> Result<Attachment> {
        let (attachment, preview) = (Uuid::new_v4(), self.preview.as_ref());
        let shown = preview.map_or(&self.whole, |preview| &preview.content);
        let whole = preview.map(|_| &self.whole);
        sqlx::query!(
            "insert into attachments (id, conversation_id, uploader, name, media_type, width, height, bytes, object, whole, whole_object)
             select $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11 where actor_is_system() or is_member_of($2) or is_answerer_of($2)",
            attachment,
            id.0,
            uploader.0,
            self.name,
            preview.map(|preview| preview.media_type),
            preview.map(|preview| preview.width),
            preview.map(|preview| preview.height),
            shown.bytes(),
            shown.object(),
            whole.and_then(Content::bytes),
            whole.and_then(Content::object),
        )
        .execute(&mut **tx)
        .await?;
        let stored = sqlx::query_scalar!(
            r#"select attachment_json($1) as "attachment: Json<Attachment>""#,
            attachment
        );
        Ok(stored.fetch_one(&mut **tx).await?.ok_or(super::NO_SUCH_CONVERSATION)?.0)
    }
}

/// A file, or a picture's preview.
pub async fn download(
    db: &Db,
    actor: &Actor,
    id: Uuid,
) -> Result<Download<impl Stream<Item = Result<Vec<u8>>> + use<>>> {
    read(db, actor, id, false).await
}

/// As it was sent, but for a picture's location.
pub async fn download_whole(
    db: &Db,
    actor: &Actor,
    id: Uuid,
) -> Result<Download<impl Stream<Item = Result<Vec<u8>>> + use<>>> {
    read(db, actor, id, true).await
}

/// For members, and for moderators while it is reported. It is read a piece at a time, so a slow
/// download holds no connection, and stops if the reader is removed.
async fn read(
    db: &Db,
    actor: &Actor,
    id: Uuid,
    is_whole: bool,
) -> Result<Download<impl Stream<Item = Result<Vec<u8>>> + use<>>> {
    let is_reported = sqlx::query_scalar!(
        r#"select exists (select from reports where attachment_id = $1) as "is_reported!""#,
        id
    );
    let is_for_moderator =
        actor.may(Operation::List, Resource::Report) && is_reported.fetch_one(&db.pool).await?;
    let reader = if is_for_moderator { Actor::System } else { actor.clone() };
    let mut tx = db.begin_as(&reader).await?;
    let file = sqlx::query!(
        r#"select name, media_type, conversation_id, is_apart as "is_apart!", coalesce(
                      length(case when is_apart then whole else bytes end),
                      (select size from bucket_objects where id = case when is_apart then whole_object else object end)
                  ) as "size!"
           from attachments, lateral (select $2 and num_nonnulls(whole, whole_object) > 0 as is_apart) original
           where id = $1"#,
        id,
        is_whole,
    );
    let file = file.fetch_optional(&mut *tx).await?;
    tx.commit().await?;
    if !is_for_moderator {
        let conversation = file.as_ref().map_or(Uuid::nil(), |file| file.conversation_id);
        party(db, actor, (Operation::List, Resource::Message), conversation.into()).await?;
    }
    let file = file.ok_or(NO_SUCH_FILE)?;
    let (size, is_apart) = (file.size, file.is_apart);
    let pieces =
        stream::try_unfold((db.clone(), reader, 0), move |(db, reader, sent)| async move {
            if sent >= size {
                return Ok(None);
            }
            let mut tx = db.begin_as(&reader).await?;
            let row = sqlx::query!(
                "select substring(case when $4 then whole else bytes end from $2 for $3) as bytes,
                        case when $4 then whole_object else object end as object
                 from attachments where id = $1",
                id,
                sent + 1,
                PIECE,
                is_apart,
            );
            let row = row.fetch_optional(&mut *tx).await?.ok_or(NO_SUCH_FILE)?;
            tx.commit().await?;
            let part = sent..size.min(sent + PIECE);
            let piece = Content::of(row.bytes, row.object).read_part(&db, part).await?;
            Ok(Some((piece, (db, reader, sent + PIECE))))
        });
    let media_type = file.media_type.filter(|_| !is_whole);
    let name =
        media_type.as_deref().map_or(file.name.clone(), |kind| with_ending_of(kind, &file.name));
    Ok(Download { name, media_type, size, pieces })
}

pub(crate) async fn discard_unsent(db: &Db) -> Result {
    let mut tx = db.begin_as(&Actor::System).await?;
    sqlx::query!(
        "delete from attachments where not is_sent and created_at < now() - interval '1 day'
           and not exists (select from reports where attachment_id = attachments.id)"
    )
    .execute(&mut *tx)
    .await?;
    Ok(tx.commit().await?)
}

/// A preview may be of another format than its picture.
fn with_ending_of(media_type: &str, name: &str) -> String {
    let is_a_pictures =
        |ending: &str| ["jpg", "jpeg", "png", "gif", "webp"].contains(&&*ending.to_lowercase());
    let stem = name
        .rsplit_once('.')
        .filter(|(_, ending)| is_a_pictures(ending))
        .map_or(name, |(stem, _)| stem);
    format!("{stem}.{}", if media_type == "image/png" { "png" } else { "jpg" })
}
