//! What each email says, and sending it. They are plain text, and but for the team's answers to questions they hold
//! nothing that a user wrote.

use model::UserId;
use uuid::Uuid;

use super::inbox::{call, email::Answers};
use crate::{
    Db, PlainToken, Result,
    services::{
        link::{self, Purpose, Target},
        mail::{Change, Due, Email, Letter, Mailer, Outcome, Page, Trouble, Undelivered},
    },
    subjects::chat::notify::email::Digest,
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
    let outcome = match &due.letter {
        Ok(Letter::Answer(question)) => attempt_answers(db, mailer, *question, &due).await?,
        Ok(letter) => attempt(db, mailer, *letter, &due.recipient, due.user).await?,
        Err(unknown) => Outcome::Failed(Undelivered::for_now(unknown.to_string())),
    };
    due.settle(outcome).await?;
    Ok(true)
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
            ("Reset your password", "To choose a new password, open this link:")
        }
        Purpose::Invitation => {
            ("You are invited to join the staff", "To create your account, open this link:")
        }
        _ => {
            ("Confirm your email address", "To confirm that this address is yours, open this link:")
        }
    };
    let (url, life) = (mailer.link(purpose, &token), purpose.life().in_words());
    let body = format!(
        "{lead}\n\n{url}\n\nIt works once, and for {life}.\nIf you did not expect this email, you can ignore it.\n"
    );
    let email = Email::new(to, subject, body);
    Ok(Some(Written { email, link: Some(token), digest: None }))
}

fn unread(mailer: &Mailer, digest: Digest) -> Written {
    let waiting = if digest.count == 1 {
        "An unread message is".to_owned()
    } else {
        format!("{} unread messages are", digest.count)
    };
    let page =
        if let [only] = digest.conversations[..] { Page::Conversation(only) } else { Page::Inbox };
    let body = format!(
        "{waiting} waiting for you:\n\n{}\n\nYou can mute a conversation in its details. To stop all of these emails:\n\n{}\n",
        mailer.url_of(page),
        mailer.url_of(Page::Unsubscribe(digest.unsubscribe_key)),
    );
    let email = Email {
        unsubscribe_key: Some(digest.unsubscribe_key),
        ..Email::new(&digest.email, "You have unread messages", body)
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
        let body = format!(
            "You are invited to join {} at {}, and so to see its products and prices. To accept, log in or sign up with this \
             address, and open:\n\n{}\n\nIt is open for {}.\nIf you did not expect this email, you can ignore it.\n",
            names.name,
            names.company_name,
            mailer.url_of(Page::OwnOrganisations),
            Purpose::Invitation.life().in_words(),
        );
        let email = Email::new(to, format!("You are invited to join {}", names.name), body);
        Written { email, link: None, digest: None }
    }))
}

fn feed_needs_you(mailer: &Mailer, to: &str) -> Written {
    let body = format!(
        "A supplier's feed could not be fetched, or its last run waits for someone to look at it:\n\n{}\n",
        mailer.url_of(Page::Feeds)
    );
    let email = Email::new(to, "A product feed needs you", body);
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
    let (subject, cause) = match kind {
        Trouble::Backup => ("A backup failed", causes.backup),
        Trouble::Certificate => ("The HTTPS certificate could not be renewed", causes.certificate),
        Trouble::Webhook => ("A webhook was switched off", causes.webhook),
    };
    let (advice, page) = match kind {
        Trouble::Webhook => ("It is told of nothing until you switch it on again:", Page::Webhooks),
        Trouble::Backup | Trouble::Certificate => {
            ("It will be tried again. To see how things stand:", Page::Admin)
        }
    };
    let link = mailer.url_of(page);
    Ok(cause.map(|cause| {
        let body = format!("{subject} at {}.\n\n{cause}\n\n{advice}\n\n{link}\n", mailer.origin);
        let email = Email::new(to, subject, body);
        Written { email, link: None, digest: None }
    }))
}

fn notice(mailer: &Mailer, change: Change, to: &str) -> Written {
    let subject = match change {
        Change::Password => "Your password was changed",
        Change::Email => "Your email address was changed",
        Change::TwoStep => "Your two-step login was changed",
        Change::Provider => "A sign-in provider was joined to your account",
    };
    let body = format!(
        "{subject} at {}.\n\nIf you did not do this or ask for it, tell us at once.\n",
        mailer.origin
    );
    let email = Email::new(to, subject, body);
    Written { email, link: None, digest: None }
}
