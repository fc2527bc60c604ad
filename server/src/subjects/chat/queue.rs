//! Messages that are waiting go to Postgres together, and share one commit.
//!
//! One task does it, so this node's sockets get its messages in order, and a sender who hangs up cannot
//! stop it between commit and telling. A second would halve the batches, and commit fewer in all.

use model::{
    ConversationId, UserId,
    accounts::Person,
    chat::{Message, NewMessage},
};
use sqlx::{PgPool, types::Json};
use time::OffsetDateTime;
use tokio::sync::{mpsc, oneshot};
use uuid::Uuid;

use super::bar::Bar;
use crate::{Error, Result, ground::Lease, services::bus::Bus, subjects::catalogue::number_key};

/// A statement that takes longer is on a dead connection, or behind a node that has stalled.
const PATIENCE: std::time::Duration = std::time::Duration::from_secs(10);
const LARGEST_BATCH: usize = 128;
const LONGEST_QUEUE: usize = 4096;

#[derive(Clone)]
pub struct Queue(mpsc::Sender<Waiting>);

/// What `send_messages.sql` made of a message.
pub enum Outcome {
    Sent(Message),
    /// Its `client_id` is that of this earlier one.
    Repeat(Message),
    Outsider,
    NoSuchMessage,
    NoSuchAttachment,
    Barred(Bar),
}

struct Waiting {
    sender: UserId,
    conversation: ConversationId,
    message: NewMessage,
    answer: oneshot::Sender<Result<Outcome>>,
}

struct Row {
    outcome: String,
    seq: Option<i64>,
    rev: Option<i64>,
    sent_at: Option<OffsetDateTime>,
    name: Option<String>,
    is_staff: Option<bool>,
    picture_id: Option<Uuid>,
    whole: Option<Json<Message>>,
    recipients: Option<Vec<Uuid>>,
}

impl Queue {
    pub fn start(pool: &PgPool, bus: &Bus) -> Self {
        let (sender, waiting) = mpsc::channel(LONGEST_QUEUE);
        tokio::spawn(run(Lease::of(pool), bus.clone(), waiting));
        Self(sender)
    }

    pub async fn send(
        &self,
        sender: UserId,
        conversation: ConversationId,
        message: NewMessage,
    ) -> Result<Outcome> {
        let (answer, answered) = oneshot::channel();
        self.0
            .try_send(Waiting { sender, conversation, message, answer })
            .map_err(|_| Error::Busy)?;
        answered.await.map_err(Error::internal)?
    }
}

async fn run(mut lease: Lease, bus: Bus, mut queue: mpsc::Receiver<Waiting>) {
    let mut waiting = Vec::new();
    while lease.waiting_for(queue.recv_many(&mut waiting, LARGEST_BATCH)).await > 0 {
        while !waiting.is_empty() {
            let clash = (1..waiting.len()).find(|&place| {
                waiting[..place].iter().any(|earlier| earlier.clashes_with(&waiting[place]))
            });
            let count = clash.unwrap_or(waiting.len());
            match commit(&mut lease, &waiting[..count]).await {
                Ok(rows) => {
                    waiting.drain(..count).zip(rows).for_each(|(each, row)| each.settle(row, &bus))
                }
                Err(error) => {
                    // The commit may have happened all the same, and then nobody has been told.
                    if matches!(error, Error::Database(sqlx::Error::Io(_))) {
                        bus.lose_track();
                    }
                    waiting.drain(..).for_each(|each| _ = each.answer.send(Err(error.shared())));
                }
            }
        }
    }
}

async fn commit(lease: &mut Lease, batch: &[Waiting]) -> Result<Vec<Row>> {
    fn column<'a, T>(batch: &'a [Waiting], cell: impl Fn(&'a Waiting) -> T) -> Vec<T> {
        batch.iter().map(cell).collect()
    }
    let rows = sqlx::query_as!(
        Row,
        r#"select outcome as "outcome!", seq, rev, sent_at, name, is_staff, picture_id, whole as "whole: _", recipients
           from send_messages($1, $2, $3, $4, $5, $6, $7, $8)"#,
        &column(batch, |each| each.sender.0),
        &column(batch, |each| each.conversation.0),
        &column(batch, |each| each.message.client_id),
        &column(batch, |each| &*each.message.body) as _,
        &column(batch, |each| each.message.reply_to) as _,
        &column(batch, |each| each.message.attachment) as _,
        &column(batch, |each| each
            .message
            .product
            .as_ref()
            .map(|number| number_key(number.as_str()))) as _,
        &column(batch, |each| each.message.leaves_unread),
    );
    let mut connection = lease.take().await?;
    let Ok(rows) = tokio::time::timeout(PATIENCE, rows.fetch_all(&mut *connection)).await else {
        drop(connection.detach());
        return Err(Error::unreachable());
    };
    Ok(rows.inspect(|_| lease.renew(connection))?)
}

impl Waiting {
    /// Whether one must see what became of the other, and so cannot share its statement.
    fn clashes_with(&self, other: &Self) -> bool {
        let (own, others) = (&self.message, &other.message);
        self.conversation == other.conversation
            && (own.client_id == others.client_id
                || (own.attachment.is_some() && own.attachment == others.attachment))
    }

    fn settle(self, row: Row, bus: &Bus) {
        let plain = || {
            Some(Message {
                conversation: self.conversation,
                seq: row.seq?,
                rev: row.rev?,
                sender: self.sender,
                client_id: self.message.client_id,
                // Nothing else is sent with neither text nor file.
                held: self.message.body.is_empty(),
                body: self.message.body,
                sent_at: row.sent_at?,
                edited_at: None,
                deleted: false,
                pinned: false,
                author: Person {
                    id: self.sender,
                    name: row.name?,
                    staff: row.is_staff?,
                    picture: row.picture_id,
                },
                reply_to: None,
                attachment: None,
                product: None,
                answer: false,
                folded: None,
            })
        };
        let message = row.whole.map(|whole| whole.0).or_else(plain);
        if let (Some(message), Some(recipients)) = (&message, row.recipients) {
            bus.message(&recipients.into_iter().map(UserId).collect::<Vec<_>>(), message);
        }
        let _ = self.answer.send(match (&*row.outcome, message) {
            ("sent", Some(message)) => Ok(Outcome::Sent(message)),
            ("repeat", Some(earlier)) => Ok(Outcome::Repeat(earlier)),
            ("outsider", _) => Ok(Outcome::Outsider),
            ("no_such_message", _) => Ok(Outcome::NoSuchMessage),
            ("no_such_attachment", _) => Ok(Outcome::NoSuchAttachment),
            (bar, _) => bar.parse().map(Outcome::Barred),
        });
    }
}
