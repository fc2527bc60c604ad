use anyhow::Result;
use server::{
    Actor::System,
    Progress,
    seed::{self, Order},
};

use super::{progress::with_bar, read_password, say};
use crate::{cli::SeedArguments, database::with_database, settings::Settings};

pub async fn seed(settings: &Settings, arguments: SeedArguments) -> Result<()> {
    let SeedArguments { users, products, messages, seed, force, password_stdin } = arguments;
    let password = if password_stdin { Some(read_password()?.parse()?) } else { None };
    let order = Order {
        users: users.into(),
        products: products.into(),
        messages: messages.into(),
        seed,
        may_add: force,
        password,
    };
    let progress = Progress::default();
    with_database(settings, async |db| {
        Ok(with_bar("Seeding", &progress, seed::seed(db, &System, &order, &progress)).await?)
    })
    .await?;
    say(format!("Added {users} users, {products} products and {messages} messages."))
}
