//! Messages that are waiting go to Postgres together, and share one commit.
//!
//! A conversation always takes the same lane, so this node's sockets get its messages in order. The
//! lanes are tasks of their own, so a sender who hangs up cannot stop one between commit and telling.

use std::sync::Arc;

use model::{
    ConversationId, UserId,
    chat::{Message, NewMessage},
};
use sqlx::{PgPool, types::Json};
use tokio::sync::{mpsc, oneshot};
use uuid::Uuid;

use crate::{Error, Result, bus::Bus, catalogue::number_key};

/// While one lane waits for the disk, the other can work.
const LANES: usize = 2;
const LARGEST_BATCH: usize = 128;
const LONGEST_QUEUE: usize = 2048;

#[derive(Clone)]
pub struct Queue(Arc<[mpsc::Sender<Waiting>; LANES]>);

/// What `send_message` in the database made of a message.
pub struct Outcome {
    pub verdict: String,
    pub message: Option<Message>,
}

struct Waiting {
    sender: UserId,
    conversation: ConversationId,
    message: NewMessage,
    answer: oneshot::Sender<Result<Outcome>>,
}

struct Row {
    outcome: String,
    message: Option<Json<Message>>,
    recipients: Option<Vec<Uuid>>,
}

impl Queue {
    pub fn start(pool: &PgPool, bus: &Bus) -> Self {
        Self(Arc::new(std::array::from_fn(|_| {
            let (sender, waiting) = mpsc::channel(LONGEST_QUEUE);
            tokio::spawn(run(pool.clone(), bus.clone(), waiting));
            sender
        })))
    }

    pub async fn send(
        &self,
        sender: UserId,
        conversation: ConversationId,
        message: NewMessage,
    ) -> Result<Outcome> {
        let (answer, answered) = oneshot::channel();
        let lane = &self.0[usize::from(conversation.0.as_bytes()[15]) % LANES];
        lane.try_send(Waiting { sender, conversation, message, answer })
            .map_err(|_| Error::Busy)?;
        answered.await.map_err(Error::internal)?
    }
}

async fn run(pool: PgPool, bus: Bus, mut waiting: mpsc::Receiver<Waiting>) {
    let mut batch = Vec::new();
    while waiting.recv_many(&mut batch, LARGEST_BATCH).await > 0 {
        // Every node takes its locks in this order, so none waits for another in a ring.
        batch.sort_by_key(|each| each.conversation);
        match commit(&pool, &batch).await {
            Ok(rows) => batch.drain(..).zip(rows).for_each(|(each, row)| {
                let message = row.message.map(|message| message.0);
                if let (Some(message), "sent") = (&message, &*row.outcome) {
                    bus.message(
                        &row.recipients.into_iter().flatten().map(UserId).collect::<Vec<_>>(),
                        message,
                    );
                }
                let _ = each.answer.send(Ok(Outcome { verdict: row.outcome, message }));
            }),
            Err(error) => {
                // The commit may have happened all the same, and then nobody has been told.
                if matches!(error, Error::Database(sqlx::Error::Io(_))) {
                    bus.lose_track();
                }
                batch.drain(..).for_each(|each| _ = each.answer.send(Err(error.shared())));
            }
        }
    }
}

async fn commit(pool: &PgPool, batch: &[Waiting]) -> Result<Vec<Row>> {
    fn column<'a, T>(batch: &'a [Waiting], cell: impl Fn(&'a Waiting) -> T) -> Vec<T> {
        batch.iter().map(cell).collect()
    }
    let rows = sqlx::query_as!(
        Row,
        r#"select outcome as "outcome!", message as "message: _", recipients
           from unnest($1::uuid[], $2::uuid[], $3::uuid[], $4::text[], $5::bigint[], $6::uuid[], $7::bytea[])
                    with ordinality as waiting (sender, conversation, client_id, body, reply_to, attachment, product, place),
                send_message(sender, conversation, client_id, body, reply_to, attachment, product)
           order by place"#,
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
    );
    Ok(rows.fetch_all(pool).await?)
}
