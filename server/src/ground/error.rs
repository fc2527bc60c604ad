use locale::{in_english, plural, t};
use model::{FieldErrors, catalogue::Product};

pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// Why a verb did nothing. Each message but the last two is for the person who asked.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{}", t!("Log in first."))]
    NotSignedIn,
    #[error("The token is unknown, revoked or expired.")]
    BadToken,
    #[error("This needs a token, sent as Authorization: Bearer.")]
    TokenRequired,
    #[error("{}", t!("The email address or the password is wrong."))]
    WrongCredentials,
    #[error("This account has two-step login. Send its code too.")]
    CodeRequired,
    #[error("{}", t!("The code is wrong, or has been used."))]
    WrongCode,
    #[error("{0}")]
    Forbidden(String),
    /// The actor may, but things are not in a state to allow it.
    #[error("{0}")]
    Refused(String),
    #[error("{}", try_again_in(*.seconds))]
    TooFast { seconds: u64 },
    #[error("{}", provider_failed(.0))]
    ProviderFailed(String),
    /// Also for what exists, but not for this actor to see.
    #[error("{}", no_such(.0))]
    NotFound(&'static str),
    #[error("{}", t!("This link has expired or has been used."))]
    DeadLink,
    #[error(transparent)]
    Invalid(#[from] FieldErrors),
    #[error("{}", changed_meanwhile(.0.version))]
    StaleProduct(Box<Product>),
    #[error("This client_id was used for another message.")]
    ClientIdReused,
    #[error("{}", t!("The server is too busy just now. Try again in a moment."))]
    Busy,
    #[error("the database failed: {0}")]
    Database(#[from] sqlx::Error),
    #[error("{0}")]
    Internal(String),
}

impl Error {
    /// The HTTP status that says the same.
    pub fn status(&self) -> u16 {
        match self {
            Self::NotSignedIn
            | Self::BadToken
            | Self::TokenRequired
            | Self::WrongCredentials
            | Self::CodeRequired
            | Self::WrongCode => 401,
            Self::Forbidden(_) => 403,
            Self::NotFound(_) | Self::DeadLink => 404,
            Self::Refused(_) | Self::StaleProduct(_) | Self::ClientIdReused => 409,
            Self::TooFast { .. } => 429,
            Self::ProviderFailed(_) => 502,
            Self::Invalid(_) => 422,
            Self::Busy => 503,
            Self::Database(error) if is_outage(error) => 503,
            Self::Database(_) | Self::Internal(_) => 500,
        }
    }

    /// What anyone may be told of it.
    pub fn public_message(&self) -> String {
        match self.status() {
            503 if !matches!(self, Self::Busy) => {
                t!("The database is not answering. Try again in a moment.").to_owned()
            }
            500 => t!("Something went wrong on our side.").to_owned(),
            _ => self.to_string(),
        }
    }

    /// The same failure, for another of those who shared the statement.
    pub(crate) fn shared(&self) -> Self {
        match self.status() {
            503 => Self::outage(in_english(|| self.to_string())),
            _ => Self::internal(self),
        }
    }

    pub(crate) fn outage(cause: String) -> Self {
        Self::Database(sqlx::Error::Io(std::io::Error::other(cause)))
    }

    pub(crate) fn unreachable() -> Self {
        Self::Database(sqlx::Error::Io(std::io::ErrorKind::NotConnected.into()))
    }

    pub(crate) fn too_fast(wait_in_seconds: f64) -> Self {
        Self::TooFast { seconds: wait_in_seconds.ceil().max(1.0) as u64 }
    }

    pub(crate) fn internal(cause: impl std::fmt::Display) -> Self {
        Self::Internal(in_english(|| cause.to_string()))
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Internal(format!("a temporary file failed: {error}"))
    }
}

/// An error and its sources, where a library keeps the reason.
pub(crate) fn with_causes(error: &dyn std::error::Error) -> String {
    let causes = std::iter::successors(error.source(), |cause| cause.source());
    causes.map(ToString::to_string).fold(error.to_string(), |line, cause| {
        if line.contains(&cause) { line } else { format!("{line}: {cause}") }
    })
}

fn try_again_in(seconds: u64) -> String {
    match seconds {
        ..=90 => plural!(
            seconds,
            "That is too many in a short time. Try again in a second.",
            "That is too many in a short time. Try again in {count} seconds."
        ),
        _ => plural!(
            seconds.div_ceil(60),
            "That is too many in a short time. Try again in a minute.",
            "That is too many in a short time. Try again in {count} minutes."
        ),
    }
}

fn provider_failed(provider: &str) -> String {
    t!("Signing in with {provider} did not work. Try again, or log in with a password.")
}

fn changed_meanwhile(version: i32) -> String {
    t!("Someone else changed this product meanwhile. It is now at version {version}.")
}

/// A noun that no page shows needs no sentence of its own.
fn no_such(noun: &str) -> String {
    let sentence = match noun {
        "agreed price" => t!("There is no such agreed price."),
        "answer" => t!("There is no such answer."),
        "attribute" => t!("There is no such attribute."),
        "batch of pictures" => t!("There is no such batch of pictures."),
        "category" => t!("There is no such category."),
        "comment" => t!("There is no such comment."),
        "conversation" => t!("There is no such conversation."),
        "delivery" => t!("There is no such delivery."),
        "discount" => t!("There is no such discount."),
        "document" => t!("There is no such document."),
        "draft" => t!("There is no such draft."),
        "feed" => t!("There is no such feed."),
        "file" => t!("There is no such file."),
        "file of bad rows" => t!("There is no such file of bad rows."),
        "held text" => t!("There is no such held text."),
        "import" => t!("There is no such import."),
        "invitation" => t!("There is no such invitation."),
        "member" => t!("There is no such member."),
        "message" => t!("There is no such message."),
        "organisation" => t!("There is no such organisation."),
        "page" => t!("There is no such page."),
        "person" => t!("There is no such person."),
        "picture" => t!("There is no such picture."),
        "product" => t!("There is no such product."),
        "question" => t!("There is no such question."),
        "report" => t!("There is no such report."),
        "role" => t!("There is no such role."),
        "room" => t!("There is no such room."),
        "saved reply" => t!("There is no such saved reply."),
        "service account" => t!("There is no such service account."),
        "session" => t!("There is no such session."),
        "token" => t!("There is no such token."),
        "user" => t!("There is no such user."),
        "version" => t!("There is no such version."),
        "webhook" => t!("There is no such webhook."),
        _ => return format!("There is no such {noun}."),
    };
    sentence.to_owned()
}

fn is_outage(error: &sqlx::Error) -> bool {
    match error {
        // The classes for a lost connection, a deadlock, exhausted resources and a shutdown.
        sqlx::Error::Database(error) => error.code().is_some_and(|code| {
            ["08", "40", "53", "57P"].iter().any(|class| code.starts_with(class))
        }),
        other => matches!(
            other,
            sqlx::Error::Io(_) | sqlx::Error::PoolTimedOut | sqlx::Error::PoolClosed
        ),
    }
}

/// Lets a constraint speak, so that there is no race between a check and a write.
pub(crate) trait OnConstraint<T> {
    fn on_constraint(self, name: &str, field: &'static str, message: &str) -> Result<T>;
}

impl<T, E: Into<Error>> OnConstraint<T> for Result<T, E> {
    fn on_constraint(self, name: &str, field: &'static str, message: &str) -> Result<T> {
        self.map_err(|error| match error.into() {
            Error::Database(error) if violates(&error, name) => {
                FieldErrors::one(field, message).into()
            }
            other => other,
        })
    }
}

/// Whether a statement ran into its time limit.
pub(crate) fn is_too_slow(error: &sqlx::Error) -> bool {
    error.as_database_error().is_some_and(|error| error.code().as_deref() == Some("57014"))
}

pub(crate) fn violates(error: &sqlx::Error, constraint: &str) -> bool {
    error.as_database_error().is_some_and(|error| error.constraint() == Some(constraint))
}
