use std::{
    io::{self, Read},
    process::ExitCode,
};

use anyhow::{Context, Result, ensure};
use server::{
    Actor::System,
    inbox::{self, Received},
    mail::LARGEST_MAIL,
};

use super::say;
use crate::{database::with_database, settings::Settings};

/// As `sysexits.h` has them.
const BAD_DATA: u8 = 65;
const TRY_AGAIN: u8 = 75;

pub async fn receive_mail(settings: &Settings) -> Result<()> {
    let mut bytes = Vec::new();
    io::stdin()
        .lock()
        .take(LARGEST_MAIL as u64 + 1)
        .read_to_end(&mut bytes)
        .context("cannot read the email")?;
    // A mail server runs it with few settings, and a new installation would swallow the mail.
    ensure!(!settings.database.is_missing(), "{} does not exist", settings.database);
    let received =
        with_database(settings, async |db| Ok(inbox::receive(db, &System, bytes).await?)).await?;
    say(match received {
        Received::Started(id) => format!("It started the question {id}."),
        Received::Joined(id) => format!("It joined the question {id}."),
        Received::Bounced(id) => format!("It is a bounce, and was noted on the question {id}."),
        Received::Repeat => "It has been received before.".to_owned(),
        Received::Ignored => "It is an automatic email, and was left out.".to_owned(),
    })
}

/// Only a fault of the email itself sends it back. For any other, the mail server keeps it while that is mended.
pub fn status_for_mail_server(error: &anyhow::Error) -> ExitCode {
    let is_its_own = matches!(error.downcast_ref(), Some(server::Error::Invalid(_)));
    if is_its_own { BAD_DATA } else { TRY_AGAIN }.into()
}
