//! Users that are programs. They have a role and tokens, and no way to log in.

use formats::fold;
use locale::t;
use model::{
    Invalid,
    accounts::{DisplayName, User},
};

use super::roles::grantable;
use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
    subjects::accounts::sign_up::Newcomer,
};

/// It is known by a made-up address, such as `stock-sync@service.invalid` for "Stock sync".
pub async fn add_service_account(db: &Db, actor: &Actor, name: &str, role: &str) -> Result<User> {
    actor.require(Operation::Create, Resource::ServiceAccount)?;
    let name = name.parse::<DisplayName>().map_err(|invalid| invalid.at("name"))?;
    let folded = fold::for_search(name.as_str());
    let words: Vec<_> = folded
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let email = format!("{}@service.invalid", words.join("-")).parse();
    let email = email.map_err(|_| {
        Invalid::new(t!("Use a short name with letters or digits in it.")).at("name")
    })?;
    let mut tx = db.begin_change(actor).await?;
    let role = grantable(&mut *tx, actor, role).await?;
    let user = Newcomer { is_service: true, ..Newcomer::new(name, email, &role) }
        .insert(&mut tx, |_| actor.into())
        .await?;
    tx.commit().await?;
    Ok(user)
}

pub async fn service_accounts(db: &Db, actor: &Actor) -> Result<Vec<User>> {
    actor.require(Operation::List, Resource::ServiceAccount)?;
    let accounts = sqlx::query_as!(
        User,
        "select id, users.name, email, role, permissions from users join roles on roles.name = role
         where is_service and deleted_at is null order by name_key"
    );
    Ok(accounts.fetch_all(&db.pool).await?)
}
