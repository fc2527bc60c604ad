//! Reading replies from a mailbox. One node does it at a time.

use std::{collections::BTreeSet, time::Duration};

use sqlx::{Connection, PgConnection};
use tokio::time::sleep;

use super::receive::receive;
use crate::{
    Actor, Db, Error, Result,
    services::mail::{Imap, Mailbox},
};

/// Before asking for the turn again, or trying again after a failure.
const PAUSE: Duration = Duration::from_secs(15);
/// How far back unread mail is taken, from a mailbox that has not been read before.
const FIRST_DAYS: u16 = 7;

/// Runs until it is dropped.
pub(crate) async fn keep_reading(db: &Db, imap: &Imap) {
    let mut last_trouble = String::new();
    loop {
        let reading = async {
            match db.try_turn("reading the mailbox").await? {
                Some(turn) => read(db, imap, turn).await,
                None => Ok(()),
            }
        };
        let trouble = reading.await.err().map(|error| error.to_string()).unwrap_or_default();
        if !trouble.is_empty() && trouble != last_trouble {
            tracing::warn!(
                cause = trouble,
                "the mailbox at {} could not be read, and will be tried again",
                imap.place()
            );
        }
        last_trouble = trouble;
        sleep(PAUSE).await;
    }
}

/// It goes by its own mark, so mail that a person has opened first is not missed.
async fn read(db: &Db, imap: &Imap, mut turn: PgConnection) -> Result {
    let mut mailbox = imap.open().await.map_err(Error::Internal)?;
    let (name, validity) = (imap.name(), i64::from(mailbox.validity()));
    let mark = sqlx::query_scalar!(
        "select last_uid from mailbox_marks where mailbox = $1 and validity = $2",
        name,
        validity
    );
    let mark = mark.fetch_optional(&mut turn).await?.and_then(|uid| u32::try_from(uid).ok());
    let (mut last, mut due) = match mark {
        Some(last) => (last, BTreeSet::new()),
        None => (
            mailbox.last_uid(),
            mailbox.unseen_since(FIRST_DAYS).await.map_err(Error::Internal)?.into_iter().collect(),
        ),
    };
    loop {
        due.extend(mailbox.uids_after(last).await.map_err(Error::Internal)?);
        last = due.last().map_or(last, |&newest| newest.max(last));
        for uid in due.clone() {
            // The turn ends with its connection.
            turn.ping().await?;
            match take(db, &mut mailbox, uid).await {
                Ok(()) => _ = due.remove(&uid),
                Err(Error::TooFast { .. }) => {}
                Err(error) if error.status() == 503 => return Err(error),
                // It is tried again with the next, and holds up none.
                Err(error) => {
                    tracing::warn!(uid, %error, "an email could not be taken, and will be tried again");
                    mailbox = imap.open().await.map_err(Error::Internal)?;
                    if i64::from(mailbox.validity()) != validity {
                        return Ok(());
                    }
                }
            }
        }
        sqlx::query!(
            "insert into mailbox_marks values ($1, $2, $3) on conflict (mailbox) do update set validity = $2, last_uid = $3",
            name,
            validity,
            i64::from(due.first().map_or(last, |put_off| put_off.saturating_sub(1))),
        )
        .execute(&mut turn)
        .await?;
        mailbox = mailbox.wait().await.map_err(Error::Internal)?;
    }
}

/// What can never be taken stays unread in the mailbox.
async fn take(db: &Db, mailbox: &mut Mailbox, uid: u32) -> Result {
    let Some(bytes) = mailbox.fetch(uid).await.map_err(Error::Internal)? else {
        tracing::warn!(uid, "an email is gone, or is too large and stays in the mailbox");
        return Ok(());
    };
    match receive(db, &Actor::System, bytes).await {
        Ok(_) => mailbox.mark_seen(uid).await.map_err(Error::Internal),
        Err(Error::Invalid(cause)) => {
            tracing::warn!(uid, %cause, "an email cannot be read, and stays in the mailbox");
            Ok(())
        }
        Err(error) => Err(error),
    }
}
