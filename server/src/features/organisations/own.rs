//! The organisations that the actor is in.

use model::{
    OrganisationId,
    organisations::{Organisation, OwnMembership},
};

use super::NO_SUCH_ORGANISATION;
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

/// By name.
pub async fn list(db: &Db, actor: &Actor) -> Result<Vec<OwnMembership>> {
    let me = actor.require_user(Operation::List, Resource::OwnOrganisation)?.id;
    let rows = sqlx::query!(
        r#"select id, name, role, status, coalesce(id::text = active_memberships($1) -> 0 ->> 'id', false) as "chosen!"
           from memberships join organisations on id = organisation_id where user_id = $1 order by name_key"#,
        me.0,
    );
    let own = rows.fetch_all(&db.pool).await?.into_iter().map(|row| {
        let organisation = Organisation { id: row.id.into(), name: row.name };
        Ok(OwnMembership {
            organisation,
            role: row.role.parse()?,
            status: row.status.parse()?,
            chosen: row.chosen,
        })
    });
    own.collect::<Result<_, model::Invalid>>().map_err(Error::internal)
}

/// Whose prices they see, and for whom they ask, on all of their devices.
pub async fn choose(db: &Db, actor: &Actor, id: OrganisationId) -> Result {
    let me = actor.require_user(Operation::Update, Resource::OwnOrganisation)?.id;
    let chosen = sqlx::query!(
        "update memberships set chosen_at = now() where organisation_id = $1 and user_id = $2 and status = 'active'",
        id.0,
        me.0,
    );
    (chosen.execute(&db.pool).await?.rows_affected() == 1).then_some(()).ok_or(NO_SUCH_ORGANISATION)
}
