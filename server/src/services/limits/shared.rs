use std::net::IpAddr;

use model::UserId;

use crate::{Db, Error, PlainToken, Result, ground::secret::HashedToken};

/// Something that is limited, and for whom. An `&str` is an address's key.
#[derive(Clone, Copy)]
pub(crate) enum Throttle<'a> {
    /// Wrong passwords from a browser that the account has been used in. Nothing else counts there.
    DeviceLogin(&'a str, &'a PlainToken),
    AccountLoginFrom(&'a str, IpAddr),
    AccountLogin(&'a str),
    LoginFrom(IpAddr),
    /// Wrong passwords from someone who is signed in.
    Reauthentication(UserId),
    SecondStep(UserId),
    SignUpFrom(IpAddr),
    ProviderLoginFrom(IpAddr),
    ResetFrom(IpAddr),
    ResetOf(&'a str),
    EmailBy(UserId),
    InvitationBy(UserId),
    InvitationFor(&'a str),
    PictureBy(UserId),
    CommentBy(UserId),
    AttachmentBy(UserId),
    ReportBy(UserId),
    RoomBy(UserId),
    /// Wrong keys to rooms.
    JoinKeyBy(UserId),
    JoinKeyFrom(IpAddr),
    AskFrom(IpAddr),
    /// Questions whose answers would go to this mailbox.
    AskFor(&'a str),
    GuestMessageFrom(IpAddr),
    GuestFileFrom(IpAddr),
    /// Emails that join one question.
    MailTo(model::ConversationId),
}

impl Throttle<'_> {
    /// The key, the burst, and the seconds that it takes to earn one more.
    fn terms(self) -> (HashedToken, f64, f64) {
        let (key, burst, seconds) = match self {
            Self::DeviceLogin(email, device) => {
                (format!("device {email} {}", device.expose()), 10, 60)
            }
            Self::AccountLoginFrom(email, network) => (format!("login {email} {network}"), 10, 120),
            Self::AccountLogin(email) => (format!("login {email}"), 30, 30),
            Self::LoginFrom(network) => (format!("login {network}"), 200, 10),
            Self::Reauthentication(user) => (format!("reauthentication {user}"), 10, 120),
            Self::SecondStep(user) => (format!("second step {user}"), 10, 300),
            Self::SignUpFrom(network) => (format!("sign-up {network}"), 50, 60),
            Self::ProviderLoginFrom(network) => (format!("provider {network}"), 200, 2),
            Self::ResetFrom(network) => (format!("reset {network}"), 30, 60),
            Self::ResetOf(email) => (format!("reset {email}"), 3, 600),
            Self::InvitationBy(user) => (format!("invitation {user}"), 100, 600),
            Self::InvitationFor(email) => (format!("invitation for {email}"), 5, 3600),
            Self::PictureBy(user) => (format!("picture {user}"), 10, 60),
            Self::CommentBy(user) => (format!("comment {user}"), 30, 20),
            Self::AttachmentBy(user) => (format!("attachment {user}"), 30, 120),
            Self::ReportBy(user) => (format!("report {user}"), 20, 300),
            Self::RoomBy(user) => (format!("room {user}"), 20, 600),
            Self::JoinKeyBy(user) => (format!("join key {user}"), 10, 300),
            Self::JoinKeyFrom(network) => (format!("join key {network}"), 50, 60),
            Self::AskFrom(network) => (format!("ask {network}"), 20, 180),
            Self::AskFor(mailbox) => (format!("ask for {mailbox}"), 8, 1800),
            Self::GuestMessageFrom(network) => (format!("guest message {network}"), 120, 5),
            Self::GuestFileFrom(network) => (format!("guest file {network}"), 20, 600),
            Self::MailTo(question) => (format!("mail to {question}"), 30, 600),
            Self::EmailBy(user) => (format!("email {user}"), 5, 600),
        };
        (HashedToken::of(key.as_bytes()), burst.into(), seconds.into())
    }
}

/// Takes one from each, or from none. It is taken before the attempt, so that many at once cannot overrun it.
pub(crate) async fn spend(db: &Db, throttles: &[Throttle<'_>]) -> Result {
    if db.limits().is_none() {
        return Ok(());
    }
    for (index, throttle) in throttles.iter().enumerate() {
        let (key, burst, seconds) = throttle.terms();
        let row = sqlx::query!(
            r#"with spent as (
                   insert into throttles as held (key, rested_at) values ($1, now() + make_interval(secs => $2))
                   on conflict (key) do update set rested_at = greatest(held.rested_at, now()) + make_interval(secs => $2)
                   where held.rested_at <= now() + make_interval(secs => $3)
                   returning key
               )
               select exists (select from spent) as "is_allowed!",
                      (select extract(epoch from rested_at - now())::float8 - $3 from throttles where key = $1) as wait"#,
            key.as_bytes(),
            seconds,
            // Half a step of slack, because each statement has its own idea of now.
            seconds * (burst - 0.5),
        )
        .fetch_one(&db.pool)
        .await?;
        if !row.is_allowed {
            refund(db, &throttles[..index]).await?;
            return Err(Error::too_fast(row.wait.filter(|&wait| wait > 0.0).unwrap_or(seconds)));
        }
    }
    Ok(())
}

/// Gives back what [`spend`] took, for limits that count only failures.
pub(crate) async fn refund(db: &Db, throttles: &[Throttle<'_>]) -> Result {
    for (key, _, seconds) in
        throttles.iter().filter(|_| db.limits().is_some()).map(|throttle| throttle.terms())
    {
        sqlx::query!(
            "update throttles set rested_at = rested_at - make_interval(secs => $2) where key = $1",
            key.as_bytes(),
            seconds
        )
        .execute(&db.pool)
        .await?;
    }
    Ok(())
}
