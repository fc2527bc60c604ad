//! An email as it arrived: who wrote it, what it answers, what is new in it, and its files.

mod body;
mod bounce;
mod charset;
mod files;
mod folding;
mod head;
mod html;
mod kind;
mod line;
mod markers;
mod parts;
mod tags;
mod words;

use body::Body;
use bounce::Returned;
use parts::Part;

pub const LARGEST_MAIL: usize = 50 * 1024 * 1024;
/// Any text with a colon in it would pass for a header.
const USUAL_HEADERS: [&str; 6] = ["From", "To", "Subject", "Message-ID", "Received", "Return-Path"];

#[derive(Debug)]
pub struct Mail {
    /// Its Message-ID, without the angle brackets.
    pub id: Option<String>,
    /// Reply-To's first address if there is one, else From's.
    pub from_address: Option<String>,
    pub from_name: Option<String>,
    /// Every address that it was delivered or addressed to, as spelt, most telling first. For a
    /// bounce, followed by the Reply-To of the returned message, if that is enclosed or quoted.
    pub recipients: Vec<String>,
    pub subject: String,
    /// Its Date, in seconds since 1970.
    pub sent_at: Option<i64>,
    /// In-Reply-To, then References newest first, without brackets. For a bounce, first the
    /// Message-ID of the returned message if it can be found.
    pub references: Vec<String>,
    pub kind: Kind,
    /// What the sender newly wrote: plain text, trimmed, with no control characters but LF and tab.
    /// It may be empty.
    pub text: String,
    /// Quoted history and signature. With `text`, it holds every line of the body that is not blank.
    pub folded: String,
    pub files: Vec<File>,
}

#[derive(Debug, PartialEq)]
pub enum Kind {
    Written,
    /// It came through a list: a newsletter, or a person writing to an address that is a group's.
    Listed,
    /// Out-of-office replies, read receipts, delay warnings and bulk mail.
    Automatic,
    Bounce {
        /// One short line for staff.
        cause: String,
    },
}

#[derive(Debug)]
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    #[error("This email is too large. One can have 50 MB, 1,000 parts and 256 kB of headers.")]
    TooLarge,
    #[error("This is not an email: it does not begin with headers such as From and Subject.")]
    NotMail,
}

pub fn read(bytes: &[u8]) -> Result<Mail, Unreadable> {
    if bytes.len() > LARGEST_MAIL {
        return Err(Unreadable::TooLarge);
    }
    let mail = Part::read(without_preamble(bytes))?;
    let head = &mail.head;
    if !USUAL_HEADERS.iter().any(|name| head.has(name)) {
        return Err(Unreadable::NotMail);
    }
    let body = Body::of(&mail)?;
    let kind = kind::of(head, &body);
    let returned = match kind {
        Kind::Bounce { .. } => Returned::find(&body),
        _ => Returned::default(),
    };
    let (from_address, from_name) = head.sender();
    let (text, folded) = folding::split(&body.lines);
    Ok(Mail {
        id: head.ids("Message-ID").into_iter().next(),
        from_address,
        from_name,
        recipients: head::distinct(head.recipients().into_iter().chain(returned.reply_to)),
        subject: head.subject(),
        sent_at: head.sent_at(),
        references: head::distinct(returned.id.into_iter().chain(head.references())),
        kind,
        text,
        folded,
        files: body.enclosures.into_iter().map(|enclosure| enclosure.file).collect(),
    })
}

/// Without a byte order mark, blank lines, and the line that mbox puts before a mail.
fn without_preamble(bytes: &[u8]) -> &[u8] {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    match bytes.strip_prefix(b"From ") {
        Some(rest) if !rest.trim_ascii_start().starts_with(b":") => {
            rest.splitn(2, |&byte| byte == b'\n').nth(1).unwrap_or_default()
        }
        _ => bytes,
    }
}
