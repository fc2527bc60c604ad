use model::{audit::Action, rules::Permission};

use crate::{Actor, Result, ground::Tx, services::audit};

/// Withdraws those whose sender could not send them now, so that a dismissal leaves no way back in.
pub async fn withdraw_unbacked_invitations(tx: &mut Tx, actor: &Actor) -> Result {
    let withdrawn = sqlx::query_scalar!(
        "delete from invitations
         where invited_by is not null and not exists (
             select from users join roles own on own.name = users.role, roles offered
             where users.id = invited_by and offered.name = invitations.role and is_active(users)
               and own.permissions @> (offered.permissions || $1::text)
         )
         returning email",
        Permission::ManagePeople.as_str(),
    );
    for email in withdrawn.fetch_all(&mut **tx).await? {
        audit::record(
            tx,
            actor,
            Action::InvitationWithdrawn,
            &email,
            "its sender may no longer grant it",
        )
        .await?;
    }
    Ok(())
}
