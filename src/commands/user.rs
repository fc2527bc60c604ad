use anyhow::Result;
use model::accounts::SignUpForm;
use server::{Actor::System, Db, people};

use super::{read_password, say};
use crate::{cli::UserCommand, database::with_database, settings::Settings};

pub async fn user(settings: &Settings, command: UserCommand) -> Result<()> {
    match command {
        UserCommand::Add { email, name, role, .. } => {
            let form =
                SignUpForm { name, email, password: read_password()?, ..SignUpForm::default() };
            let account = form.parse_unrepeated()?;
            let user = with_database(settings, async |db| {
                Ok(people::add_user(db, &System, account, &role).await?)
            })
            .await?;
            say(format!("Added {} as {}.", user.email, user.role))
        }
        UserCommand::AddService { name, role } => {
            let add =
                async |db: &Db| Ok(people::add_service_account(db, &System, &name, &role).await?);
            say(with_database(settings, add).await?.email)
        }
        UserCommand::ResetTwoStep { email } => {
            let reset = async |db: &Db| {
                Ok(people::reset_two_step(
                    db,
                    &System,
                    people::find_by_email(db, &System, &email).await?,
                )
                .await?)
            };
            with_database(settings, reset).await?;
            say(format!("Two-step login is off for {email}."))
        }
    }
}
