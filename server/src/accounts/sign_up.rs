use model::{
    UserId,
    accounts::{NewAccount, User},
};
use tower_sessions::Session;
use uuid::Uuid;

use super::{identity, password, session};
use crate::{
    Actor, Db, Result,
    db::Tx,
    error::OnConstraint,
    fold,
    rules::{Operation, Resource},
};

const NEWCOMERS_ROLE: &str = "viewer";

/// Makes a viewer, and signs them in.
pub async fn sign_up(db: &Db, session: &Session, account: NewAccount) -> Result<User> {
    let user = store(db, account, NEWCOMERS_ROLE, false).await?;
    session::begin(db, session, user.id).await?;
    Ok(user)
}

/// Makes a user whose address is taken on trust.
pub async fn add_user(db: &Db, actor: &Actor, account: NewAccount, role: &str) -> Result<User> {
    actor.require(Operation::Create, Resource::User)?;
    store(db, account, role, true).await
}

async fn store(db: &Db, account: NewAccount, role: &str, is_verified: bool) -> Result<User> {
    let hash = password::hash(&account.password).await?;
    let mut tx = db.begin_as(&Actor::Visitor).await?;
    let user = insert(&mut tx, &account, &hash, role, is_verified).await?;
    tx.commit().await?;
    Ok(user)
}

pub(super) async fn insert(
    tx: &mut Tx,
    account: &NewAccount,
    hash: &str,
    role: &str,
    is_verified: bool,
) -> Result<User> {
    let id = UserId(Uuid::now_v7());
    sqlx::query!(
        "insert into users (id, name, name_key, email, email_key, password_hash, role, email_verified_at)
         values ($1, $2, $3, $4, $5, $6, $7, case when $8 then now() end)",
        id.0,
        account.name.as_str(),
        fold::for_search(account.name.as_str()),
        account.email.as_str(),
        account.email.key(),
        hash,
        role,
        is_verified,
    )
    .execute(&mut **tx)
    .await
    .on_constraint("users_email_is_unique", "email", "There is already an account with this address.")
    .on_constraint("users_role_exists", "role", "There is no such role.")?;
    identity::user(&mut **tx, id).await
}
