//! What each email says, and sending it. They are plain text, and but for the team's answers to questions they hold
//! nothing that a user wrote.

use locale::{plural, t};
use model::UserId;
use uuid::Uuid;

use super::inbox::{call, email::Answers};
use crate::{
    Actor, Db, PlainToken, Result,
    services::{
        link::{self, Purpose, Target},
        mail::{Change, Due, Email, Letter, Mailer, Outcome, Page, Trouble, Undelivered},
    },
    subjects::{chat::notify::email::Digest, languages},
};

struct Written {
    email: Email,
    link: Option<PlainToken>,
    digest: Option<Digest>,
}

/// Tries the letter that is most overdue, and says whether there was one. A crash just after sending
/// sends it twice.
pub async fn send_next(db: &Db, mailer: &Mailer) -> Result<bool> {
    let Some(due) = Due::claim(db).await? else { return Ok(false) };
    let locale = languages::locale_for(db, readers_language(db, &due).await?.as_deref()).await?;
    let outcome = match &due.letter {
        Ok(Letter::Answer(question)) => {
            locale.speak(Box::pin(attempt_answers(db, mailer, *question, &due))).await?
        }
        Ok(letter) => {
            locale.speak(Box::pin(attempt(db, mailer, *letter, &due.recipient, due.user))).await?
        }
        Err(unknown) => Outcome::Failed(Undelivered::for_now(unknown.to_string())),
    };
    due.settle(outcome).await?;
    Ok(true)
}

/// The one that they have chosen, or else the one in which they asked.
async fn readers_language(db: &Db, due: &Due) -> Result<Option<String>> {
    let question = if let Ok(Letter::Answer(id)) = due.letter { Some(id) } else { None };
    let mut tx = db.begin_as(&Actor::System).await?;
    let language = sqlx::query_scalar!(
        "select coalesce(
             (select coalesce(users.language, questions.language) from questions left join users on users.id = customer_id
              where questions.id = $1),
             (select language from users where id = $2),
             (select language from users where email_key = lower($3) and $1 is null),
             $4)",
        question,
        due.user.map(|user| user.0),
        due.recipient,
        due.language,
    );
    let language = language.fetch_one(&mut *tx).await?;
    tx.commit().await?;
    Ok(language)
}

/// The team is shown a failure, unless there will be another try.
async fn attempt_answers(db: &Db, mailer: &Mailer, question: Uuid, due: &Due) -> Result<Outcome> {
    let Some(answers) = Answers::unseen(db, mailer, question).await? else {
        return Ok(Outcome::Needless);
    };
    let Err(failure) = mailer.send(&answers.email).await else {
        return answers.mark_sent(db, mailer).await.map(|()| Outcome::Sent);
    };
    answers
        .mark_unsent(db, Some(&*failure.cause).filter(|_| !due.is_worth_retrying(failure.prospect)))
        .await?;
    Ok(Outcome::Failed(failure))
}

async fn attempt(
    db: &Db,
    mailer: &Mailer,
    letter: Letter,
    to: &str,
    user: Option<UserId>,
) -> Result<Outcome> {
    let Some(written) = write(db, mailer, letter, to, user).await? else {
        return Ok(Outcome::Needless);
    };
    let Err(failure) = mailer.send(&written.email).await else {
        if let Some(digest) = &written.digest {
            digest.mark_sent(db).await?;
        }
        return Ok(Outcome::Sent);
    };
    if let Some(token) = &written.link {
        link::withdraw(db, token).await?;
    }
    Ok(Outcome::Failed(failure))
}

/// Makes its link, if it has one. `None` if there is nobody to send it to after all.
async fn write(
    db: &Db,
    mailer: &Mailer,
    letter: Letter,
    to: &str,
    user: Option<UserId>,
) -> Result<Option<Written>> {
    let (purpose, target, to) = match (letter, user) {
        (Letter::Changed(change), _) => return Ok(Some(notice(mailer, change, to))),
        (Letter::FeedNeedsYou, _) => return Ok(Some(feed_needs_you(mailer, to))),
        (Letter::OrganisationInvitation(id), _) => {
            return invitation_to_organisation(db, mailer, id, to).await;
        }
        (Letter::Trouble(kind), _) => return trouble(db, mailer, kind, to).await,
        (Letter::ConfirmEmail, Some(user)) => {
            (Purpose::ConfirmEmail, Target::User(user), to.to_owned())
        }
        (Letter::Unread, Some(user)) => {
            return Ok(Digest::of(db, user).await?.map(|digest| unread(mailer, digest)));
        }
        (Letter::Question(reason, id), Some(user)) => {
            let email = call(db, mailer, user, reason, id).await?;
            return Ok(email.map(|email| Written { email, link: None, digest: None }));
        }
        (Letter::ConfirmEmail | Letter::Unread | Letter::Question(..), None)
        | (Letter::Answer(_), _) => return Ok(None),
        (Letter::Invitation(id), _) => (Purpose::Invitation, Target::Invitation(id), to.to_owned()),
        (Letter::ResetPassword, _) => {
            let owner = sqlx::query!(
                "select id, email from users where email_key = $1 and is_active(users) and not is_service",
                to
            );
            let Some(owner) = owner.fetch_optional(&db.pool).await? else { return Ok(None) };
            (Purpose::ResetPassword, Target::User(owner.id.into()), owner.email)
        }
    };
    let Some(token) = link::issue(db, purpose, target, &to).await? else { return Ok(None) };
    let (subject, lead) = match purpose {
        Purpose::ResetPassword => {
            (t!("Reset your password"), t!("To choose a new password, open this link:"))
        }
        Purpose::Invitation => {
            (t!("You are invited to join the staff"), t!("To create your account, open this link:"))
        }
        _ => (
            t!("Confirm your email address"),
            t!("To confirm that this address is yours, open this link:"),
        ),
    };
    let (url, life) = (mailer.link(purpose, &token), purpose.life().in_words());
    let body = format!(
        "{lead}\n\n{url}\n\n{}\n{}\n",
        t!("It works once, and for {duration}.", duration = life),
        t!("If you did not expect this email, you can ignore it.")
    );
    let email = Email::new(to, subject, body);
    Ok(Some(Written { email, link: Some(token), digest: None }))
}

fn unread(mailer: &Mailer, digest: Digest) -> Written {
    let waiting = plural!(
        digest.count,
        "An unread message is waiting for you:",
        "{count} unread messages are waiting for you:"
    );
    let page =
        if let [only] = digest.conversations[..] { Page::Conversation(only) } else { Page::Inbox };
    let body = format!(
        "{waiting}\n\n{}\n\n{}\n\n{}\n",
        mailer.url_of(page),
        t!("You can mute a conversation in its details. To stop all of these emails:"),
        mailer.url_of(Page::Unsubscribe(digest.unsubscribe_key)),
    );
    let email = Email {
        unsubscribe_key: Some(digest.unsubscribe_key),
        ..Email::new(&digest.email, t!("You have unread messages"), body)
    };
    Written { email, link: None, digest: Some(digest) }
}

/// `None` if it has been withdrawn. Staff chose the name, so it is no customer's text.
async fn invitation_to_organisation(
    db: &Db,
    mailer: &Mailer,
    id: Uuid,
    to: &str,
) -> Result<Option<Written>> {
    let names = sqlx::query!(
        "select name, company_name from organisation_invitations own join organisations on organisations.id = organisation_id, settings
         where own.id = $1",
        id
    );
    Ok(names.fetch_optional(&db.pool).await?.map(|names| {
        let (organisation, company) = (names.name, names.company_name);
        let body = format!(
            "{} {}\n\n{}\n\n{}\n{}\n",
            t!("You are invited to join {organisation} at {company}, and so to see its products and prices."),
            t!("To accept, log in or sign up with this address, and open:"),
            mailer.url_of(Page::OwnOrganisations),
            t!("It is open for {duration}.", duration = Purpose::Invitation.life().in_words()),
            t!("If you did not expect this email, you can ignore it."),
        );
        let email = Email::new(to, t!("You are invited to join {organisation}"), body);
        Written { email, link: None, digest: None }
    }))
}

fn feed_needs_you(mailer: &Mailer, to: &str) -> Written {
    let body = format!(
        "{}\n\n{}\n",
        t!(
            "A supplier's feed could not be fetched, or its last run waits for someone to look at it:"
        ),
        mailer.url_of(Page::Feeds)
    );
    let email = Email::new(to, t!("A product feed needs you"), body);
    Written { email, link: None, digest: None }
}

/// `None` if it has mended meanwhile.
async fn trouble(db: &Db, mailer: &Mailer, kind: Trouble, to: &str) -> Result<Option<Written>> {
    let causes = sqlx::query!(
        "select last_error as backup, (select last_error from certificates order by tried_at desc nulls last limit 1) as certificate,
                (select string_agg(split_part(url, '?', 1) || E'\\n' || cause, E'\\n\\n') from webhooks where not is_enabled) as webhook
         from backup_schedule"
    );
    let causes = causes.fetch_one(&db.pool).await?;
    let site = &mailer.origin;
    let (subject, lead, cause) = match kind {
        Trouble::Backup => (t!("A backup failed"), t!("A backup failed at {site}."), causes.backup),
        Trouble::Certificate => (
            t!("The HTTPS certificate could not be renewed"),
            t!("The HTTPS certificate could not be renewed at {site}."),
            causes.certificate,
        ),
        Trouble::Webhook => (
            t!("A webhook was switched off"),
            t!("A webhook was switched off at {site}."),
            causes.webhook,
        ),
    };
    let (advice, page) = match kind {
        Trouble::Webhook => {
            (t!("It is told of nothing until you switch it on again:"), Page::Webhooks)
        }
        Trouble::Backup | Trouble::Certificate => {
            (t!("It will be tried again. To see how things stand:"), Page::Admin)
        }
    };
    let link = mailer.url_of(page);
    Ok(cause.map(|cause| {
        let body = format!("{lead}\n\n{cause}\n\n{advice}\n\n{link}\n");
        let email = Email::new(to, subject, body);
        Written { email, link: None, digest: None }
    }))
}

fn notice(mailer: &Mailer, change: Change, to: &str) -> Written {
    let site = &mailer.origin;
    let (subject, lead) = match change {
        Change::Password => {
            (t!("Your password was changed"), t!("Your password was changed at {site}."))
        }
        Change::Email => {
            (t!("Your email address was changed"), t!("Your email address was changed at {site}."))
        }
        Change::TwoStep => (
            t!("Your two-step login was changed"),
            t!("Your two-step login was changed at {site}."),
        ),
        Change::Provider => (
            t!("A sign-in provider was joined to your account"),
            t!("A sign-in provider was joined to your account at {site}."),
        ),
    };
    let body =
        format!("{lead}\n\n{}\n", t!("If you did not do this or ask for it, tell us at once."));
    let email = Email::new(to, subject, body);
    Written { email, link: None, digest: None }
}
