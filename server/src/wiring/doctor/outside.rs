//! What is reached over the network. Each address here is from the settings, and never from a user.

use std::time::Duration;

use model::health::Verdict::{Failing, Fine, Hint, Warning};
use reqwest::{Response, tls::TlsInfo};
use time::OffsetDateTime;
use tokio::time::timeout;

use super::{Said, Surroundings, in_utc, unchecked};
use crate::{
    Db, Result,
    features::certificate,
    ground::{error::with_causes, trust},
    services::mail::{Imap, Mailer},
};

const TIME_TO_ANSWER: Duration = Duration::from_secs(5);
const SILENCE: &str = "no answer in 5 s";

pub async fn email(db: Option<&Db>, mailer: &Mailer) -> Result<Said> {
    let Some(smtp) = &mailer.smtp else {
        return Ok((
            Hint,
            "Email is only written to the log. To send it, set SHOWROOM_SMTP_URL.".to_owned(),
        ));
    };
    let place = smtp.place();
    let tried = timeout(TIME_TO_ANSWER, mailer.try_out(smtp)).await;
    let exposure = match tried.unwrap_or_else(|_| Err(SILENCE.to_owned())) {
        Ok(exposure) => exposure,
        Err(cause) => {
            let advice = "Check SHOWROOM_SMTP_URL, that your host does not block its port, and for a private authority SHOWROOM_CA_FILE.";
            return Ok((Failing, format!("{place} did not let Showroom in: {cause}. {advice}")));
        }
    };
    let trouble = match db {
        Some(db) => trouble_sending(db).await?,
        None => None,
    };
    Ok(match (trouble, exposure) {
        (Some((verdict, text)), exposure) => {
            (verdict, [Some(text), exposure].into_iter().flatten().collect::<Vec<_>>().join(" "))
        }
        (None, Some(exposure)) => (Warning, exposure),
        (None, None) => (Fine, format!("{place} lets Showroom in.")),
    })
}

/// A server that lets us in may still take nothing.
async fn trouble_sending(db: &Db) -> Result<Option<Said>> {
    let mail = sqlx::query!(
        "select (select cause from lost_mail) as lost, max(last_error) as waiting,
                min(created_at) < now() - interval '15 minutes' as is_for_long
         from outbox where attempts > 0"
    );
    let mail = mail.fetch_one(&db.pool).await?;
    let advice = "Check SHOWROOM_SMTP_URL and SHOWROOM_MAIL_FROM, and send a test email.";
    let verdict = if mail.is_for_long == Some(true) { Failing } else { Warning };
    let waiting =
        mail.waiting.map(|cause| format!("Email is waiting to be tried again: {cause}. {advice}"));
    let lost = mail.lost.map(|cause| format!("The last email was given up: {cause}. {advice}"));
    Ok(waiting.or(lost).map(|text| (verdict, text)))
}

pub async fn mailbox(imap: &Imap) -> Result<Said> {
    let place = imap.place();
    Ok(
        match timeout(TIME_TO_ANSWER, imap.open()).await.unwrap_or_else(|_| Err(SILENCE.to_owned()))
        {
            Ok(mailbox) => {
                mailbox.close().await;
                (Fine, format!("{place} lets Showroom read replies."))
            }
            Err(cause) => (
                Failing,
                format!("{place} did not let Showroom in: {cause}. Check SHOWROOM_IMAP_URL."),
            ),
        },
    )
}

pub async fn provider(around: &Surroundings) -> Result<Said> {
    let Some(provider) = &around.provider else {
        let hint = "People log in with passwords. To add Google or another provider, set SHOWROOM_OIDC_ISSUER.";
        return Ok((Hint, hint.to_owned()));
    };
    let (name, tried) = (&provider.name, timeout(TIME_TO_ANSWER, provider.try_out()).await);
    Ok(match tried.unwrap_or_else(|_| Err(SILENCE.to_owned())) {
        Ok(callback) => (Fine, format!("{name} answers. It must allow the redirect to {callback}")),
        Err(cause) => (
            Failing,
            format!(
                "{name} cannot be used: {cause}. Check SHOWROOM_OIDC_ISSUER, letter by letter."
            ),
        ),
    })
}

pub async fn public_url(around: &Surroundings) -> Result<Said> {
    let Some(url) = &around.public_url else {
        let hint = "To open on your own domain, set SHOWROOM_DOMAIN, or behind a proxy SHOWROOM_PUBLIC_URL.";
        return Ok((Hint, format!("Links lead to {}. {hint}", around.mailer.origin)));
    };
    let answer = match visit(url).await {
        Ok(answer) => answer,
        Err(cause) => {
            let advice = "Check that Showroom is running, that DNS leads to this server, and that the port is open.";
            return Ok((Failing, format!("{url} does not answer: {cause}. {advice}")));
        }
    };
    let is_behind_a_proxy = url.starts_with("https:") && around.certificate.is_none();
    Ok(if !answer.status().is_success() || !answer.headers().contains_key("x-request-id") {
        let status = answer.status();
        (
            Failing,
            format!(
                "Something other than Showroom answers at {url}, with {status}. Check DNS and any proxy."
            ),
        )
    } else if is_behind_a_proxy && !around.trusts_a_proxy {
        (
            Warning,
            format!(
                "{url} answers, but all visitors share the proxy's rate limits. Set SHOWROOM_TRUSTED_PROXIES."
            ),
        )
    } else {
        (Fine, format!("{url} answers."))
    })
}

pub async fn certificate(db: Option<&Db>, around: &Surroundings) -> Result<Said> {
    let Some(wanted) = &around.certificate else { return proxys_certificate(around).await };
    let Some(db) = db else { return unchecked() };
    let stored = sqlx::query!(
        "select expires_at, due_at, last_error from certificates where directory = $1 and names = $2",
        wanted.directory,
        wanted.names.all()
    );
    let Some(stored) = stored.fetch_optional(&db.pool).await? else {
        return Ok((Failing, "There is none yet. Start Showroom, which gets it.".to_owned()));
    };
    let next = in_utc(stored.due_at);
    let valid = stored.expires_at.filter(|&end| end > OffsetDateTime::now_utc()).map(in_utc);
    Ok(match (valid, stored.last_error) {
        (Some(end), None) => {
            (Fine, format!("It is valid until {end}, and will be renewed at {next}."))
        }
        (valid, Some(cause)) => {
            let state = valid.map_or("There is no valid one.".to_owned(), |end| {
                format!("It cannot be renewed, and ends at {end}.")
            });
            (Failing, format!("{state} {cause} (The next try is at {next}.)"))
        }
        (None, None) => {
            (Failing, "There is no valid one yet. Start Showroom, and give it a minute.".to_owned())
        }
    })
}

async fn proxys_certificate(around: &Surroundings) -> Result<Said> {
    let Some(url) = around.public_url.as_ref().filter(|url| url.starts_with("https:")) else {
        return Ok((
            Hint,
            "There is no HTTPS. With SHOWROOM_DOMAIN set, Showroom gets a certificate by itself."
                .to_owned(),
        ));
    };
    let answer = visit(url).await.ok();
    let shown =
        answer.as_ref().and_then(|answer| answer.extensions().get::<TlsInfo>()?.peer_certificate());
    Ok(match shown.map(certificate::expiry).transpose()? {
        None => (
            Hint,
            "It is the proxy's, and cannot be checked until the public URL answers.".to_owned(),
        ),
        Some(end) if end - OffsetDateTime::now_utc() < time::Duration::days(2) => {
            (Warning, format!("The proxy's ends at {}. See that it is renewed.", in_utc(end)))
        }
        Some(end) => (Fine, format!("The proxy's is valid until {}.", in_utc(end))),
    })
}

async fn visit(origin: &str) -> Result<Response, String> {
    let client = trust::http_client().tls_info(true).no_proxy().timeout(TIME_TO_ANSWER).build();
    let visit = async { client?.get(format!("{origin}/healthz")).send().await };
    visit.await.map_err(|error| with_causes(&error.without_url()))
}
