//! An email that has arrived joins the question whose key is in its address, or else starts one.

use formats::mail::{Kind, Mail};
use model::{
    ConversationId, FieldErrors, UserId,
    accounts::{DisplayName, Email},
    chat::NewMessage,
};
use uuid::Uuid;

use super::{
    answers::{join_thread, note_bounce},
    content::Content,
};
use crate::{
    Actor, Db, Error, Result,
    features::inbox::{ask::Opening, blocks, guests},
    ground::{Tx, secret::HashedToken},
    services::{
        limits::{self, Throttle},
        mail::{key_in_address, key_in_message_id},
        rules::{Operation, Resource},
    },
    subjects::chat::{
        question::{self, Entry, Side},
        seat,
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Received {
    Started(ConversationId),
    Joined(ConversationId),
    Bounced(ConversationId),
    /// It has been delivered before.
    Repeat,
    /// A machine wrote it.
    Ignored,
}

/// Nothing is ever sent back, so no two machines can keep each other going.
pub async fn receive(db: &Db, actor: &Actor, bytes: Vec<u8>) -> Result<Received> {
    actor.require(Operation::Update, Resource::Installation)?;
    let read = tokio::task::spawn_blocking(move || formats::mail::read(&bytes))
        .await
        .map_err(Error::internal)?;
    let mail = read.map_err(|unreadable| FieldErrors::one("email", unreadable.to_string()))?;
    let (key, question) = (fingerprint(&mail), addressed_question(db, &mail).await?);
    let is_known = sqlx::query_scalar!(
        "update received_mail set received_at = now() where key = $1 returning key",
        key.as_bytes()
    );
    let is_known = is_known.fetch_optional(&db.pool).await?.is_some();
    match (&mail.kind, question) {
        _ if is_known => Ok(Received::Repeat),
        (Kind::Written | Kind::Listed, Some(question)) => join(db, &key, question, mail).await,
        (Kind::Written | Kind::Listed, None) => start(db, &key, mail).await,
        (Kind::Bounce { cause }, Some((id, _))) => {
            let Some(mut tx) = begin_once(db, &key).await? else { return Ok(Received::Repeat) };
            note_bounce(&mut tx, id, cause).await?;
            tx.commit().await?;
            Ok(Received::Bounced(id))
        }
        (Kind::Bounce { .. } | Kind::Automatic, _) => Ok(Received::Ignored),
    }
}

/// With its customer. A bounce goes to the sender's address, so its key is in the email that it returns.
async fn addressed_question(db: &Db, mail: &Mail) -> Result<Option<(ConversationId, UserId)>> {
    let mut keys: Vec<_> =
        mail.recipients.iter().filter_map(|address| key_in_address(address)).collect();
    if matches!(mail.kind, Kind::Bounce { .. }) {
        keys.extend(mail.references.iter().filter_map(|id| key_in_message_id(id)));
    }
    let mut tx = db.begin_as(&Actor::System).await?;
    let found = sqlx::query!(
        r#"select id as "id!", customer_id as "customer_id!" from (
               select reply_key, id, customer_id from questions union all select reply_key, question_id, user_id from former_reply_keys
           ) known where reply_key = any($1) order by array_position($1, reply_key) limit 1"#,
        &keys
    );
    let found = found.fetch_optional(&mut *tx).await?;
    tx.commit().await?;
    Ok(found.map(|found| (found.id.into(), found.customer_id.into())))
}

/// Whoever has the key writes as the customer. Past the limit, the mail server or the mailbox keeps it for later.
async fn join(
    db: &Db,
    key: &HashedToken,
    (id, customer): (ConversationId, UserId),
    mail: Mail,
) -> Result<Received> {
    limits::spend(db, &[Throttle::MailTo(id)]).await?;
    let message_id = mail.id.clone();
    let content = Content::of(db, mail, false).await?;
    let Some(mut tx) = begin_once(db, key).await? else { return Ok(Received::Repeat) };
    seat::lock(&mut tx, id).await?;
    // They lost it while their email was being read. Its next delivery finds no such key, and starts a question.
    if !seat::member_ids(&mut *tx, id).await?.contains(&customer) {
        return Err(Error::Busy);
    }
    store(&mut tx, id, customer, message_id, content).await?;
    tx.commit().await?;
    Ok(Received::Joined(id))
}

/// Its From proves nothing, so each is a new guest's. From a list, or past the limit for one sender, it is spam.
async fn start(db: &Db, key: &HashedToken, mail: Mail) -> Result<Received> {
    let email = mail.from_address.as_deref().and_then(|address| address.parse::<Email>().ok());
    let name = mail.from_name.as_deref().and_then(|name| name.parse::<DisplayName>().ok());
    let mailbox = email.as_ref().map(blocks::mailbox).unwrap_or_default();
    let is_spam = match limits::spend(db, &[Throttle::AskFor(&mailbox)]).await {
        Err(Error::TooFast { .. }) => true,
        other => other.map(|()| mail.kind == Kind::Listed)?,
    };
    let message_id = mail.id.clone();
    let content = Content::of(db, mail, true).await?;
    let Some(mut tx) = begin_once(db, key).await? else { return Ok(Received::Repeat) };
    let customer = guests::create(&mut tx, None, name.as_ref().map(DisplayName::as_str)).await?;
    let opening = Opening {
        customer,
        client_id: Uuid::new_v4(),
        email: email.as_ref(),
        network: None,
        product: None,
        is_spam,
        organisation: None,
        is_shared: false,
    };
    let id = opening.insert(&mut tx).await?;
    store(&mut tx, id, customer, message_id, content).await?;
    tx.commit().await?;
    Ok(Received::Started(id))
}

/// A message takes one file, so each further file is a message of its own.
async fn store(
    tx: &mut Tx,
    id: ConversationId,
    sender: UserId,
    message_id: Option<String>,
    content: Content,
) -> Result {
    let Content { mut body, mut folded, files } = content;
    let mut attachments = Vec::new();
    for file in files {
        attachments.push(Some(file.store(tx, id, sender).await?.id));
    }
    attachments.resize(attachments.len().max(1), None);
    for attachment in attachments {
        // They have seen what was emailed, and perhaps not what has been written since.
        let message = NewMessage {
            attachment,
            leaves_unread: true,
            ..NewMessage::plain(Uuid::new_v4(), std::mem::take(&mut body))
        };
        question::append(
            tx,
            id,
            Entry { sender, side: Side::Customer, message, folded: folded.take() },
        )
        .await?;
    }
    let is_fit_for_a_header = |id: &String| {
        id.len() <= 200 && id.bytes().all(|byte| byte.is_ascii_graphic() && !b"<>".contains(&byte))
    };
    match message_id.filter(is_fit_for_a_header) {
        Some(message_id) => join_thread(tx, id, &message_id).await,
        None => Ok(()),
    }
}

/// `None` if another delivery of it has come first.
async fn begin_once(db: &Db, key: &HashedToken) -> Result<Option<Tx>> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let noted = sqlx::query!(
        "insert into received_mail (key) values ($1) on conflict do nothing",
        key.as_bytes()
    );
    let is_new = noted.execute(&mut *tx).await?.rows_affected() == 1;
    Ok(is_new.then_some(tx))
}

/// What each delivery has alike. A Message-ID alone would not do: some have none, and some programs use one twice.
fn fingerprint(mail: &Mail) -> HashedToken {
    let key = mail.recipients.iter().find_map(|address| key_in_address(address));
    let files: Vec<_> = mail.files.iter().map(|file| (&file.name, file.bytes.len())).collect();
    let sent_at = mail.sent_at.filter(|_| mail.id.is_none());
    HashedToken::of(
        format!(
            "{:?}",
            (&mail.id, sent_at, key, &mail.from_address, &mail.subject, &mail.text, files)
        )
        .as_bytes(),
    )
}
