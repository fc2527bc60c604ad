//! Tries everything that an installation depends on, and says what to do about what fails.

mod database;
mod outside;
mod storage;

use std::{path::PathBuf, time::Duration};

use futures::future::OptionFuture;
use model::health::{Checklist, Finding, Verdict};
use time::OffsetDateTime;

use super::backup::Schedule;
use crate::{
    Actor, Db, Error, Result,
    features::certificate,
    services::{
        limits::{self, Throttle},
        mail::{Email, Mailer},
        rules::{Operation, Resource},
    },
    subjects::{accounts::Provider, catalogue},
};

/// For each check. They run side by side.
const PATIENCE: Duration = Duration::from_secs(8);

/// What the settings say that the installation has around it.
#[derive(Clone)]
pub struct Surroundings {
    pub mailer: Mailer,
    pub provider: Option<Provider>,
    /// `None` unless a setting gives it.
    pub public_url: Option<String>,
    pub certificate: Option<certificate::Wanted>,
    pub trusts_a_proxy: bool,
    pub backups: Option<Schedule>,
    /// The private Postgres's.
    pub data_folder: Option<PathBuf>,
}

pub struct Report {
    pub findings: Vec<Finding>,
    has_email: bool,
    has_domain: bool,
    has_backups: bool,
}

type Said = (Verdict, String);

/// `db` is the database, or why it cannot be opened.
pub async fn examine(
    db: Result<&Db, &str>,
    actor: &Actor,
    around: &Surroundings,
) -> Result<Report> {
    actor.require(Operation::Get, Resource::Settings)?;
    let (database, email, mailbox, provider, public_url, certificate, disk, backups, jobs, bucket) = tokio::join!(
        finding("Database", database::state(db, around)),
        finding("Email", outside::email(db.ok(), &around.mailer)),
        OptionFuture::from(
            around.mailer.imap.as_ref().map(|imap| finding("Mailbox", outside::mailbox(imap)))
        ),
        finding("Sign-in provider", outside::provider(around)),
        finding("Public URL", outside::public_url(around)),
        finding("Certificate", outside::certificate(db.ok(), around)),
        finding("Disk space", async { Ok(storage::disk_space(around)) }),
        finding("Backups", storage::backups(db.ok(), around)),
        finding("Jobs", database::jobs(db.ok())),
        bucket(db.ok()),
    );
    let works = |finding: &Finding| matches!(finding.verdict, Verdict::Fine | Verdict::Warning);
    Ok(Report {
        has_email: works(&email),
        has_domain: works(&public_url) && works(&certificate),
        has_backups: works(&backups),
        findings: [database, email]
            .into_iter()
            .chain(mailbox)
            .chain([provider, public_url, certificate, disk, backups, jobs])
            .chain(bucket)
            .collect(),
    })
}

impl Report {
    pub async fn checklist(&self, db: &Db) -> Result<Checklist> {
        let done = sqlx::query!(
            r#"select company_name <> 'Showroom' and exists (select from logo) as "has_name_and_logo!",
                      (select count(*) from users where role in (select name from roles where is_staff)
                         and is_active(users) and not is_service) > 1 or exists (select from invitations) as "has_colleague!"
               from settings"#,
        );
        let done = done.fetch_one(&db.pool).await?;
        Ok(Checklist {
            has_name_and_logo: done.has_name_and_logo,
            has_products: catalogue::has_own_products(db).await?,
            has_colleague: done.has_colleague,
            has_email: self.has_email,
            has_domain: self.has_domain,
            has_backups: self.has_backups,
        })
    }
}

/// To the actor's own address, and not through the queue, so that the server's answer comes back. Gives the address.
pub async fn send_test_email(db: &Db, actor: &Actor, mailer: &Mailer) -> Result<String> {
    let me = actor.require_user(Operation::Update, Resource::Settings)?;
    if mailer.smtp.is_none() {
        return Err(Error::Refused(
            "Set SHOWROOM_SMTP_URL first, and restart Showroom.".to_owned(),
        ));
    }
    limits::spend(db, &[Throttle::EmailBy(me.id)]).await?;
    let body = format!("Email from {} works.\n", mailer.origin);
    let email = Email::new(&me.email, "A test email", body);
    let sent = mailer.send(&email).await;
    sent.map_err(|failure| Error::Refused(format!("It was not sent: {}", failure.cause)))?;
    sqlx::query!("delete from lost_mail").execute(&db.pool).await?;
    Ok(email.to)
}

/// Nothing for an installation that has no use for one.
async fn bucket(db: Option<&Db>) -> Option<Finding> {
    let found = finding("Bucket", storage::bucket(db?)).await;
    (found.verdict != Verdict::Hint).then_some(found)
}

async fn finding(topic: &str, check: impl Future<Output = Result<Said>>) -> Finding {
    let (verdict, text) = match tokio::time::timeout(PATIENCE, Box::pin(check)).await {
        Ok(Ok(said)) => said,
        Ok(Err(error)) => (
            Verdict::Failing,
            format!("It could not be checked, because {error}. Mend that first."),
        ),
        Err(_) => (
            Verdict::Failing,
            "The check took too long. See whether the database is overloaded.".to_owned(),
        ),
    };
    Finding { topic: topic.to_owned(), verdict, text: text.replace(['\r', '\n'], " ") }
}

fn unchecked() -> Result<Said> {
    Ok((Verdict::Hint, "It cannot be checked without the database.".to_owned()))
}

fn in_utc(time: OffsetDateTime) -> String {
    format!("{} {:02}:{:02} UTC", time.date(), time.hour(), time.minute())
}
