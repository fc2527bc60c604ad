use locale::t;
use model::{FieldErrors, accounts::User};

use super::password;
use crate::{
    Actor, Db, Error, Result,
    services::{
        limits::{self, Throttle},
        rules::{Operation, Resource},
    },
};

/// Makes sure that it is the owner at the keyboard, before a change that could lock them out. Someone
/// with no password must have just come from their provider.
pub async fn reauthenticate<'a>(
    db: &Db,
    actor: &'a Actor,
    operation: Operation,
    current_password: &str,
) -> Result<&'a User> {
    let me = actor.require_user(operation, Resource::Account)?;
    let account = sqlx::query!(
        r#"select password_hash,
                  exists (select from sessions where id = $2 and created_at > now() - interval '10 minutes') as "is_fresh!"
           from users where id = $1"#,
        me.id.0,
        actor.credential_id(),
    )
    .fetch_one(&db.pool)
    .await?;
    let Some(hash) = account.password_hash else {
        let stale = || {
            Error::Refused(t!("Log out and in again, then do this within ten minutes.").to_owned())
        };
        return account.is_fresh.then_some(me).ok_or_else(stale);
    };
    let throttle = [Throttle::Reauthentication(me.id)];
    limits::spend(db, &throttle).await?;
    if !password::verify(current_password, Some(hash)).await? {
        return Err(
            FieldErrors::one("current_password", t!("This is not your current password.")).into()
        );
    }
    limits::refund(db, &throttle).await?;
    Ok(me)
}
