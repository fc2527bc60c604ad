//! Reaching a mailbox by IMAP, and logging in to it.

mod connection;
mod mailbox;

use std::{net::IpAddr, str::FromStr};

use base64::{Engine, prelude::BASE64_STANDARD};
use percent_encoding::percent_decode_str;
use reqwest::Url;

use connection::Connection;
pub(crate) use mailbox::Mailbox;

const EXPECTED: &str = "expected imaps://user:password@host or imap://user:password@host, \
    perhaps with :port and /Folder; in a password, write / as %2F, ? as %3F and # as %23";

/// A folder on an IMAP server, from a URL such as `imaps://user:password@host/Folder`.
#[derive(Clone)]
pub struct Imap {
    host: String,
    port: u16,
    tls: Tls,
    user: String,
    password: String,
    folder: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tls {
    FromTheStart,
    Required,
    Off,
}

impl FromStr for Imap {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let url = Url::parse(text).map_err(|_| EXPECTED)?;
        let host = url.host_str().ok_or(EXPECTED)?.trim_matches(['[', ']']);
        let is_loopback = host.eq_ignore_ascii_case("localhost")
            || host.parse().is_ok_and(|address: IpAddr| address.is_loopback());
        let (tls, port) = match (url.scheme(), url.query(), url.fragment()) {
            ("imaps", None, None) => (Tls::FromTheStart, 993),
            ("imap", Some("tls=off"), None) => (Tls::Off, 143),
            ("imap", None, None) if is_loopback => (Tls::Off, 143),
            ("imap", None | Some("tls=required"), None) => (Tls::Required, 143),
            _ => return Err(EXPECTED.to_owned()),
        };
        let decode = |text| match percent_decode_str(text).decode_utf8() {
            Ok(text) if !text.is_empty() && !text.contains(char::is_control) => {
                Ok(text.into_owned())
            }
            _ => Err(EXPECTED),
        };
        let folder = url.path().trim_matches('/');
        Ok(Self {
            host: host.to_owned(),
            port: url.port().unwrap_or(port),
            tls,
            user: decode(url.username())?,
            password: decode(url.password().ok_or(EXPECTED)?)?,
            folder: decode(if folder.is_empty() { "INBOX" } else { folder })?,
        })
    }
}

impl Imap {
    pub fn place(&self) -> String {
        format!("{}:{}", self.host, self.port)
    }

    /// Tells it from other mailboxes.
    pub(crate) fn name(&self) -> String {
        format!("{}@{}/{}", self.user, self.host, self.folder)
    }

    pub(crate) async fn open(&self) -> Result<Mailbox, String> {
        let mut connection = Connection::dial(&self.host, self.port).await?;
        if self.tls == Tls::FromTheStart {
            connection = connection.encrypted(&self.host).await?;
        }
        connection.greeting().await?;
        if self.tls == Tls::Required {
            let refused = |error| format!("STARTTLS failed, so the password was not sent: {error}");
            connection.ask("STARTTLS").await.map_err(refused)?;
            connection = connection.encrypted(&self.host).await?;
        }
        self.log_in(&mut connection).await.map_err(|error| format!("cannot log in: {error}"))?;
        let opened = Mailbox::select(connection, &quoted(&modified_utf7(&self.folder))).await;
        opened.map_err(|error| format!("cannot open the folder {}: {error}", self.folder))
    }

    async fn log_in(&self, connection: &mut Connection) -> Result<(), String> {
        let Self { user, password, .. } = self;
        // Every server has LOGIN, but that takes only ASCII.
        let (outcome, secret) = if user.is_ascii() && password.is_ascii() {
            let secret = quoted(password);
            (connection.ask(&format!("LOGIN {} {secret}", quoted(user))).await, secret)
        } else {
            let secret = BASE64_STANDARD.encode(format!("\0{user}\0{password}"));
            connection.begin("AUTHENTICATE PLAIN").await?;
            (connection.finish(&secret).await, secret)
        };
        // A server may repeat a command that it does not like.
        outcome.map(drop).map_err(|error| error.replace(&secret, "…").replace(password, "…"))
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// How RFC 3501 spells a folder's name in ASCII.
fn modified_utf7(name: &str) -> String {
    let letters: Vec<_> = name.chars().collect();
    let spell = |run: &[char]| {
        let run = String::from_iter(run);
        if run.is_ascii() {
            return run.replace('&', "&-");
        }
        let bytes: Vec<_> = run.encode_utf16().flat_map(u16::to_be_bytes).collect();
        format!("&{}-", BASE64_STANDARD.encode(bytes).trim_end_matches('=').replace('/', ","))
    };
    letters.chunk_by(|one, next| one.is_ascii() == next.is_ascii()).map(spell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_url_gives_the_login_and_the_folder() {
        let imap: Imap = "imaps://shop@example.com:a%2Fb@example.com/Büro/Q&A".parse().unwrap();
        assert_eq!([&imap.user, &imap.password], ["shop@example.com", "a/b"]);
        assert_eq!(imap.place(), "example.com:993");
        assert_eq!(modified_utf7(&imap.folder), "B&APw-ro/Q&-A");
    }

    #[test]
    fn only_loopback_goes_unencrypted_unasked() {
        for (place, tls) in [
            ("example.com", Tls::Required),
            ("127.0.0.1.example.com", Tls::Required),
            ("example.com?tls=off", Tls::Off),
            ("localhost", Tls::Off),
            ("[::1]:1143", Tls::Off),
        ] {
            assert_eq!(format!("imap://a:b@{place}").parse::<Imap>().unwrap().tls, tls, "{place}");
        }
    }

    #[test]
    fn a_bad_url_is_refused_without_being_repeated() {
        for url in
            ["imap://example.com", "pop://a:b@c", "imap://a:b%0D%0A@c", "imap://a:b@c?tls=no"]
        {
            assert_eq!(url.parse::<Imap>().err().unwrap(), EXPECTED);
        }
    }
}
