use std::{str::FromStr, time::Duration};

use lettre::{
    Address, Message,
    message::{
        Mailbox, SinglePart,
        header::{HeaderName, HeaderValue},
    },
    transport::smtp::{self, extension::ClientId},
};
use tokio::time::timeout;
use uuid::Uuid;

use super::{
    imap::Imap,
    smtp::{Privacy, Smtp},
    thread::{ReplyAddress, Thread},
};
use crate::{PlainToken, ground::error::with_causes, services::link::Purpose};

const TIMEOUT: Duration = Duration::from_secs(30);
/// The codes of RFC 3463 that say the recipient will never be accepted.
const BAD_RECIPIENT: [&str; 3] = ["5.1.1", "5.1.2", "5.1.3"];
/// The server wants a login or TLS first, which a setting mends.
const NOT_LOGGED_IN: u16 = 530;

/// Gives the path of the page that takes a link.
pub type LinkBuilder = fn(Purpose, &PlainToken) -> String;

/// A page that a notification leads to.
pub enum Page {
    Inbox,
    Feeds,
    Admin,
    Webhooks,
    OwnOrganisations,
    Conversation(uuid::Uuid),
    Unsubscribe(uuid::Uuid),
    /// With the secret that lets its customer in.
    Question(uuid::Uuid, PlainToken),
    QuestionInInbox(uuid::Uuid),
    /// By its number.
    Product(String),
}

/// A From address, such as `Shop <shop@example.com>`.
#[derive(Clone)]
pub struct Sender(Mailbox);

/// Sends email, or with no SMTP server writes it to the log.
#[derive(Clone)]
pub struct Mailer {
    pub smtp: Option<Smtp>,
    pub from: Sender,
    /// Where customers' replies go, and where those are read.
    pub reply_to: Option<ReplyAddress>,
    pub imap: Option<Imap>,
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
    pub subject: String,
    pub body: String,
    pub unsubscribe_key: Option<uuid::Uuid>,
    pub thread: Option<Thread>,
}

impl Email {
    pub fn new(to: impl Into<String>, subject: impl Into<String>, body: String) -> Self {
        Self { to: to.into(), subject: subject.into(), body, unsubscribe_key: None, thread: None }
    }
}

pub(crate) struct Undelivered {
    pub cause: String,
    pub prospect: Prospect,
}

/// Whether another try will succeed.
#[derive(Clone, Copy)]
pub(crate) enum Prospect {
    Later,
    /// The server refused it for good, but did not say that the recipient is why.
    Unlikely,
    Never,
}

impl FromStr for Sender {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mailbox = text.parse::<Mailbox>().ok();
        let sender = mailbox.and_then(|own| Some(Mailbox::new(own.name, in_punycode(&own.email)?)));
        sender.map(Self).ok_or("expected shop@example.com or Shop <shop@example.com>")
    }
}

impl Mailer {
    pub(crate) fn link(&self, purpose: Purpose, token: &PlainToken) -> String {
        format!("{}{}", self.origin, (self.links)(purpose, token))
    }

    pub(crate) fn url_of(&self, page: Page) -> String {
        format!("{}{}", self.origin, (self.pages)(page))
    }

    /// Without its angle brackets.
    pub(crate) fn message_id(&self, thread: &Thread) -> String {
        thread.message_id(&self.own_domain())
    }

    pub(crate) async fn send(&self, letter: &Email) -> Result<(), Undelivered> {
        let Some(smtp) = &self.smtp else {
            tracing::info!(
                "no SMTP server is set, so here is the email\nTo: {}\nSubject: {}\n\n{}",
                letter.to,
                letter.subject,
                letter.body
            );
            return Ok(());
        };
        let message = self
            .compose(letter)
            .map_err(|cause| Undelivered { cause, prospect: Prospect::Never })?;
        let sending = async {
            let login = smtp.log_in(self.greeting()).await;
            let (mut connection, _) =
                login.map_err(|error| Undelivered::for_now(with_causes(&error)))?;
            connection.send(message.envelope(), &message.formatted()).await.map_err(refusal)?;
            Ok(connection)
        };
        let unanswered = |_| Undelivered::for_now("the SMTP server did not answer".to_owned());
        let mut connection = timeout(TIMEOUT, sending).await.map_err(unanswered)??;
        // The letter has been taken, whatever becomes of the farewell.
        let _ = timeout(TIMEOUT / 10, connection.quit()).await;
        Ok(())
    }

    /// Says in the log if the password can be overheard. It sends none to find out.
    pub async fn warn_of_exposure(&self) {
        let Some(smtp) = self.smtp.as_ref().filter(|smtp| smtp.risks_password()) else { return };
        let privacy = match timeout(TIMEOUT, smtp.connect(self.greeting())).await {
            Ok(Ok((mut connection, privacy))) => {
                let _ = timeout(TIMEOUT / 10, connection.quit()).await;
                Some(privacy)
            }
            _ => None,
        };
        exposure(smtp, privacy).inspect(|warning| tracing::warn!("{warning}"));
    }

    /// Logs in and leaves. Gives a warning, if the password could be overheard.
    pub(crate) async fn try_out(&self, smtp: &Smtp) -> Result<Option<String>, String> {
        let login = smtp.log_in(self.greeting()).await;
        let (mut connection, privacy) = login.map_err(|error| with_causes(&error))?;
        let _ = connection.quit().await;
        Ok(exposure(smtp, Some(privacy)))
    }

    fn compose(&self, letter: &Email) -> Result<Message, String> {
        let to = letter.to.parse::<Address>().map_err(|error| error.to_string())?;
        let thread = letter.thread.as_ref();
        let fresh_id = || format!("{}@{}", Uuid::new_v4().simple(), self.own_domain());
        let mut message = Message::builder()
            .from(self.from.0.clone())
            .to(in_punycode(&to).ok_or("the address's domain is not valid")?.into())
            .subject(&letter.subject)
            .message_id(Some(format!(
                "<{}>",
                thread.map_or_else(fresh_id, |thread| self.message_id(thread))
            )));
        if let Some((address, thread)) = self.reply_to.as_ref().zip(thread) {
            message = message
                .reply_to(Mailbox::new(self.from.0.name.clone(), address.with_key(thread.key)?));
        }
        let earlier: Vec<_> =
            thread.iter().flat_map(|thread| &thread.earlier).map(|id| format!("<{id}>")).collect();
        if let Some(latest) = earlier.last() {
            message = message.in_reply_to(latest.clone()).references(earlier.join(" "));
        }
        // So that nobody's out-of-office note answers it, as in RFC 3834.
        let mut headers = vec![("Auto-Submitted", "auto-generated".to_owned())];
        if let Some(key) = letter.unsubscribe_key {
            // One click, as in RFC 8058.
            headers
                .push(("List-Unsubscribe", format!("<{}>", self.url_of(Page::Unsubscribe(key)))));
            headers.push(("List-Unsubscribe-Post", "List-Unsubscribe=One-Click".to_owned()));
        }
        for (name, value) in headers {
            message =
                message.raw_header(HeaderValue::new(HeaderName::new_from_ascii_str(name), value));
        }
        message
            .singlepart(SinglePart::plain(letter.body.clone()))
            .map_err(|error| error.to_string())
    }

    /// RFC 5321 wants a full domain, or else an address.
    fn greeting(&self) -> ClientId {
        let domain = Some(self.own_domain()).filter(|domain| domain.contains('.'));
        domain.map_or(ClientId::Ipv4(std::net::Ipv4Addr::LOCALHOST), ClientId::Domain)
    }

    /// The public URL's, or else the sender's.
    fn own_domain(&self) -> String {
        let url = reqwest::Url::parse(&self.origin).ok();
        let public =
            url.as_ref().and_then(reqwest::Url::domain).filter(|domain| domain.contains('.'));
        public.unwrap_or(self.from.0.email.domain()).to_owned()
    }
}

impl Undelivered {
    pub fn for_now(cause: String) -> Self {
        Self { cause, prospect: Prospect::Later }
    }
}

fn refusal(error: smtp::Error) -> Undelivered {
    let cause = with_causes(&error);
    let prospect = match error.status().map(u16::from) {
        Some(NOT_LOGGED_IN) => Prospect::Later,
        Some(500..)
            if cause.split([' ', '#', '(', ')']).any(|word| BAD_RECIPIENT.contains(&word)) =>
        {
            Prospect::Never
        }
        Some(500..) => Prospect::Unlikely,
        // A mailbox whose name is not ASCII, on a server that lacks SMTPUTF8.
        None if error.is_client() => Prospect::Never,
        _ => Prospect::Later,
    };
    Undelivered { cause, prospect }
}

/// `privacy` is `None` if the server could not be asked.
fn exposure(smtp: &Smtp, privacy: Option<Privacy>) -> Option<String> {
    let place = smtp.place();
    let risk = match privacy {
        _ if !smtp.risks_password() => return None,
        Some(Privacy::Private) => return None,
        Some(Privacy::Unverified) => format!(
            "The certificate of {place} is not trusted, so whoever poses as it gets the SMTP password. Put its \
             authority in SHOWROOM_CA_FILE, and add ?tls=required to SHOWROOM_SMTP_URL."
        ),
        Some(Privacy::Clear) => format!(
            "The SMTP password is sent in clear, because {place} offers no working TLS. Use a port that does, with \
             smtps:// or ?tls=required in SHOWROOM_SMTP_URL."
        ),
        None => format!(
            "The SMTP password is sent in clear unless {place} offers TLS. Add ?tls=required to SHOWROOM_SMTP_URL."
        ),
    };
    Some(risk)
}

/// Few servers take a domain in any other script.
fn in_punycode(address: &Address) -> Option<Address> {
    if address.domain().is_ascii() {
        return Some(address.clone());
    }
    Address::new(address.user(), idna::domain_to_ascii(address.domain()).ok()?).ok()
}
