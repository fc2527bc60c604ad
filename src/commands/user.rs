use std::io::{self, BufRead, Read};

use anyhow::{Context, Result};
use model::accounts::SignUpForm;
use server::{Actor, accounts};

use super::say;
use crate::{cli::NewUser, database::with_database, settings::Settings};

/// More than the longest password can take.
const LONGEST_LINE: u64 = 4096;

pub async fn add_user(
    settings: &Settings,
    NewUser { email, name, role, .. }: NewUser,
) -> Result<()> {
    let account = SignUpForm { name, email, password: read_password()?, ..SignUpForm::default() }
        .parse_unrepeated()?;
    let role = role.trim().to_lowercase();
    let user = with_database(settings, async |db| {
        Ok(accounts::add_user(db, &Actor::System, account, &role).await?)
    })
    .await?;
    say(format!("Added {} as {}.", user.email, user.role))
}

/// Without the line ending and byte-order mark that an editor or `echo` adds.
fn read_password() -> Result<String> {
    let mut line = String::new();
    io::stdin()
        .lock()
        .take(LONGEST_LINE)
        .read_line(&mut line)
        .context("cannot read the password")?;
    Ok(line.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']).to_owned())
}
