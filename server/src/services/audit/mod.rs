//! Who did what. An entry is written in the transaction of the change, and the database refuses to
//! update or delete it.

mod export;
mod read;

pub use export::export_csv;
use model::{UserId, accounts::User, audit::Action};
pub use read::entries;
use uuid::Uuid;

use crate::{Actor, Client, Result, ground::Tx};

/// Whom an entry is put down to.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct By {
    pub id: Option<Uuid>,
    label: String,
    address: String,
}

impl By {
    /// Someone who has proved who they are, but has no session yet.
    pub fn user(user: &User, client: &Client) -> Self {
        Self { id: Some(user.id.0), label: user.email.clone(), address: client.address.to_string() }
    }

    /// For what runs by itself, because someone set it up.
    pub fn on_schedule(id: Option<Uuid>, owner: &str) -> Self {
        Self { id, label: format!("{owner} (schedule)"), address: String::new() }
    }

    pub fn visitor(client: &Client) -> Self {
        Self { id: None, label: "a visitor".to_owned(), address: client.address.to_string() }
    }
}

impl From<&Actor> for By {
    fn from(actor: &Actor) -> Self {
        let Some(identity) = actor.identity() else {
            return Self { id: None, label: "the system".to_owned(), address: String::new() };
        };
        let (email, credential) = (&identity.user.email, &identity.credential);
        let label = match &credential.name {
            Some(name) if credential.is_agent => format!("{name} (agent of {email})"),
            Some(_) => format!("{email} (token)"),
            None => email.clone(),
        };
        Self { id: Some(identity.user.id.0), label, address: identity.address.to_string() }
    }
}

pub(crate) async fn record(
    tx: &mut Tx,
    by: impl Into<By>,
    action: Action,
    subject: &str,
    details: &str,
) -> Result {
    let by = by.into();
    sqlx::query!(
        "insert into audit_log (actor_id, actor, address, action, subject, details) values ($1, $2, $3, $4, $5, $6)",
        by.id,
        by.label,
        by.address,
        action.as_str(),
        subject,
        details,
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

/// For someone whose deletion has just been recorded. In time, [`entries`] no longer shows their addresses.
pub(crate) async fn forget_in_time(tx: &mut Tx, user: UserId) -> Result {
    sqlx::query!("select from note_former_addresses($1)", user.0).execute(&mut **tx).await?;
    Ok(())
}
