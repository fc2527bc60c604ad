use anyhow::Result;
use server::{Actor, accounts};

use super::say;
use crate::{cli::NewToken, database::with_database, settings::Settings};

pub async fn create_token(
    settings: &Settings,
    NewToken { email, scopes, expires }: NewToken,
) -> Result<()> {
    let owner = email.parse()?;
    let create = async |db: &_| {
        Ok(accounts::create_token(db, &Actor::System, &owner, &scopes, expires).await?)
    };
    say(with_database(settings, create).await?.expose())
}
