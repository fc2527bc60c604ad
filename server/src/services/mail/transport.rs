use std::{str::FromStr, time::Duration};

use lettre::{
    AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor,
    message::{
        Mailbox,
        header::{ContentType, HeaderName, HeaderValue},
    },
};

use crate::{PlainToken, services::link::Purpose};

const TIMEOUT: Duration = Duration::from_secs(30);
/// The codes of RFC 3463 that say the recipient will never be accepted. A bare 550 can also mean a wrong
/// sender or login, which a setting mends.
const BAD_RECIPIENT: [&str; 3] = ["5.1.1", "5.1.2", "5.1.3"];

/// Gives the path of the page that takes a link.
pub type LinkBuilder = fn(Purpose, &PlainToken) -> String;

/// A page that a notification leads to.
pub enum Page {
    Inbox,
    Feeds,
    Conversation(uuid::Uuid),
    Unsubscribe(uuid::Uuid),
}

/// An SMTP server, from a URL such as `smtps://user:password@host`.
#[derive(Clone)]
pub struct Smtp(AsyncSmtpTransport<Tokio1Executor>);

/// A From address, such as `Shop <shop@example.com>`.
#[derive(Clone)]
pub struct Sender(Mailbox);

/// Sends email, or with no SMTP server writes it to the log.
#[derive(Clone)]
pub struct Mailer {
    pub smtp: Option<Smtp>,
    pub from: Sender,
    /// The public URL. Links are never built from a request's `Host`.
    pub origin: String,
    pub links: LinkBuilder,
    /// Gives a page's path.
    pub pages: fn(Page) -> String,
    /// How long a message is unread before there is an email about it.
    pub unread_delay: Duration,
}

pub(crate) struct Email {
    pub to: String,
    pub subject: &'static str,
    pub body: String,
    pub unsubscribe_key: Option<uuid::Uuid>,
}

pub(crate) struct Undelivered {
    pub cause: String,
    pub is_final: bool,
}

impl FromStr for Smtp {
    type Err = &'static str;

    fn from_str(url: &str) -> Result<Self, Self::Err> {
        let builder = AsyncSmtpTransport::<Tokio1Executor>::from_url(url);
        let expected = "expected smtps://user:password@host, smtp://user:password@host?tls=required or smtp://host:port";
        builder.map(|builder| Self(builder.build())).map_err(|_| expected)
    }
}

impl FromStr for Sender {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Self).map_err(|_| "expected shop@example.com or Shop <shop@example.com>")
    }
}

impl Mailer {
    pub(crate) fn link(&self, purpose: Purpose, token: &PlainToken) -> String {
        format!("{}{}", self.origin, (self.links)(purpose, token))
    }

    pub(crate) fn url_of(&self, page: Page) -> String {
        format!("{}{}", self.origin, (self.pages)(page))
    }

    pub(crate) async fn send(&self, letter: &Email) -> Result<(), Undelivered> {
        let Some(Smtp(smtp)) = &self.smtp else {
            tracing::info!(
                "no SMTP server is set, so here is the email\nTo: {}\nSubject: {}\n\n{}",
                letter.to,
                letter.subject,
                letter.body
            );
            return Ok(());
        };
        let unwritable = |cause: String| Undelivered { cause, is_final: true };
        let to =
            letter.to.parse::<lettre::Address>().map_err(|error| unwritable(error.to_string()))?;
        let message = Message::builder()
            .from(self.from.0.clone())
            .to(to.into())
            .subject(letter.subject)
            .message_id(None);
        // One click, as in RFC 8058.
        let unsubscribing = letter.unsubscribe_key.iter().flat_map(|&key| {
            let url = self.url_of(Page::Unsubscribe(key));
            [
                ("List-Unsubscribe", format!("<{url}>")),
                ("List-Unsubscribe-Post", "List-Unsubscribe=One-Click".to_owned()),
            ]
        });
        let message = unsubscribing
            .fold(message, |message, (name, value)| {
                message.raw_header(HeaderValue::new(HeaderName::new_from_ascii_str(name), value))
            })
            .header(ContentType::TEXT_PLAIN)
            .body(letter.body.clone())
            .map_err(|error| unwritable(error.to_string()))?;
        match tokio::time::timeout(TIMEOUT, smtp.send(message)).await {
            Ok(Ok(_)) => Ok(()),
            Ok(Err(error)) => {
                let cause = error.to_string();
                let is_final =
                    error.is_permanent() && BAD_RECIPIENT.iter().any(|code| cause.contains(code));
                Err(Undelivered { cause, is_final })
            }
            Err(_) => Err(Undelivered {
                cause: "the SMTP server did not answer".to_owned(),
                is_final: false,
            }),
        }
    }
}
