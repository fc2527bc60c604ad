use anyhow::Result;
use model::accounts::Email;
use server::{
    Actor::System,
    Db, people,
    tokens::{self, NewToken},
};

use super::say;
use crate::{cli::TokenCommand, database::with_database, settings::Settings};

pub async fn token(settings: &Settings, command: TokenCommand) -> Result<()> {
    with_database(settings, async |db| match command {
        TokenCommand::Create { email, name, scopes, expires } => {
            let owner = people::find_by_email(db, &System, &email).await?;
            say(tokens::create(
                db,
                &System,
                NewToken { owner, name: &name, scopes, life: expires, current_password: "" },
            )
            .await?
            .expose())
        }
        TokenCommand::List { email } => list(db, email).await,
        TokenCommand::Revoke { id } => Ok(tokens::revoke(db, &System, id).await?),
    })
    .await
}

async fn list(db: &Db, email: Option<Email>) -> Result<()> {
    let owner = match email {
        Some(email) => Some(people::find_by_email(db, &System, &email).await?),
        None => None,
    };
    let mut after = None;
    loop {
        let page = tokens::list(db, &System, owner, after.as_deref()).await?;
        for token in page.items {
            say(format!(
                "{}\t{}\t{}\t{}\t{}",
                token.id,
                token.owner,
                token.scopes.join(","),
                token.expires_at.date(),
                token.name
            ))?;
        }
        after = page.next;
        if after.is_none() {
            return Ok(());
        }
    }
}
