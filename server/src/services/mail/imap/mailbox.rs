//! An open folder: which mails it has, their bytes, and waiting for more.

use std::time::Duration;

use formats::mail::LARGEST_MAIL;
use imap_proto::{AttributeValue, Capability, MailboxDatum, Response, ResponseCode};
use time::OffsetDateTime;

use super::connection::Connection;

/// Routers forget a connection that is silent for longer.
const LONGEST_IDLE: Duration = Duration::from_secs(4 * 60);
const PAUSE: Duration = Duration::from_secs(30);
const TIME_TO_FETCH: Duration = Duration::from_secs(5 * 60);
const TIME_TO_LEAVE: Duration = Duration::from_secs(2);

/// After any error, drop it and open another.
pub(crate) struct Mailbox {
    connection: Connection,
    validity: u32,
    last_uid: u32,
    can_idle: bool,
}

impl Mailbox {
    pub(super) async fn select(mut connection: Connection, folder: &str) -> Result<Self, String> {
        let is_idle = |it: &Capability| matches!(it, Capability::Atom(name) if name.eq_ignore_ascii_case("IDLE"));
        let can_idle = connection.ask("CAPABILITY").await?.iter().any(
            |response| matches!(response, Response::Capabilities(all) if all.iter().any(is_idle)),
        );
        let (mut validity, mut is_empty) = (None, false);
        for response in connection.ask(&format!("SELECT {folder}")).await? {
            match response {
                Response::MailboxData(MailboxDatum::Exists(count)) => is_empty = count == 0,
                Response::Data { outcome, .. } => {
                    if let Some(ResponseCode::UidValidity(number)) = outcome.code {
                        validity = Some(number);
                    }
                }
                _ => {}
            }
        }
        let validity = validity.ok_or("the server gave no UIDVALIDITY")?;
        let mut mailbox = Self { connection, validity, last_uid: 0, can_idle };
        if !is_empty {
            mailbox.last_uid = mailbox.search("UID *").await?.pop().unwrap_or(0);
        }
        Ok(mailbox)
    }

    /// Changes when the server has renumbered its mails.
    pub fn validity(&self) -> u32 {
        self.validity
    }

    /// The highest UID that there was when it was opened, or 0.
    pub fn last_uid(&self) -> u32 {
        self.last_uid
    }

    /// UIDs above `after`, ascending.
    pub async fn uids_after(&mut self, after: u32) -> Result<Vec<u32>, String> {
        // A server may search only the mails that it has announced.
        self.connection.ask("NOOP").await?;
        self.connection.has_news = false;
        let mut uids = self.search(&format!("UID {}:*", after.saturating_add(1))).await?;
        // `n:*` always matches the last mail.
        uids.retain(|&uid| uid > after);
        Ok(uids)
    }

    /// UIDs without `\Seen` that arrived in the last `days` days, ascending. IMAP counts whole days.
    pub async fn unseen_since(&mut self, days: u16) -> Result<Vec<u32>, String> {
        let since = OffsetDateTime::now_utc() - time::Duration::days(days.into());
        let since = since.max(OffsetDateTime::UNIX_EPOCH);
        let (day, month, year) = (since.day(), since.month().to_string(), since.year());
        self.search(&format!("UNSEEN SINCE {day}-{month:.3}-{year}")).await
    }

    /// Leaves it unseen. `None` if it is gone, or larger than [`LARGEST_MAIL`].
    pub async fn fetch(&mut self, uid: u32) -> Result<Option<Vec<u8>>, String> {
        let fits = |it: &AttributeValue| matches!(it, AttributeValue::Rfc822Size(size) if *size as usize <= LARGEST_MAIL);
        if !self.attributes(uid, "RFC822.SIZE").await?.iter().any(fits) {
            return Ok(None);
        }
        // Exchange only estimates the size.
        let attributes =
            self.attributes(uid, &format!("BODY.PEEK[]<0.{}>", LARGEST_MAIL + 1)).await?;
        let bytes = attributes.into_iter().find_map(|attribute| match attribute {
            AttributeValue::BodySection { data, .. } => data,
            _ => None,
        });
        Ok(bytes.filter(|bytes| (1..=LARGEST_MAIL).contains(&bytes.len())).map(Into::into))
    }

    pub async fn mark_seen(&mut self, uid: u32) -> Result<(), String> {
        self.connection.ask(&format!("UID STORE {uid} +FLAGS.SILENT (\\Seen)")).await.map(drop)
    }

    /// Ends when there may be new mail, at once if some has come since [`Self::uids_after`], and
    /// within 5 minutes in any case.
    pub async fn wait(mut self) -> Result<Self, String> {
        let connection = &mut self.connection;
        connection.ask("NOOP").await?;
        if !self.can_idle {
            connection.listen(PAUSE).await?;
        } else if !connection.has_news {
            connection.begin("IDLE").await?;
            connection.listen(LONGEST_IDLE).await?;
            connection.finish("DONE").await?;
        }
        connection.has_news = false;
        Ok(self)
    }

    /// Not by CLOSE, which would erase the mails that someone has marked as deleted.
    pub async fn close(mut self) {
        self.connection.ask_within(TIME_TO_LEAVE, "LOGOUT").await.ok();
    }

    async fn search(&mut self, query: &str) -> Result<Vec<u32>, String> {
        let mut uids = Vec::new();
        for response in self.connection.ask(&format!("UID SEARCH {query}")).await? {
            if let Response::MailboxData(MailboxDatum::Search(found)) = response {
                uids.extend(found);
            }
        }
        uids.sort_unstable();
        uids.dedup();
        Ok(uids)
    }

    /// Of that mail alone: the server may tell of others' flags in the same answer.
    async fn attributes(
        &mut self,
        uid: u32,
        item: &str,
    ) -> Result<Vec<AttributeValue<'static>>, String> {
        let command = format!("UID FETCH {uid} (UID {item})");
        let answer = self.connection.ask_within(TIME_TO_FETCH, &command).await?;
        let own = answer.into_iter().filter_map(|response| match response {
            Response::Fetch(_, all) if all.contains(&AttributeValue::Uid(uid)) => Some(all),
            _ => None,
        });
        Ok(own.flatten().collect())
    }
}
