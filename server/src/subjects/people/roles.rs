use locale::t;
use model::{
    FieldErrors,
    audit::Action,
    people::{Role, RoleName},
    rules::Permissions,
};
use sqlx::PgExecutor;

use crate::{
    Actor, Db, Error, Result,
    ground::{
        Tx,
        error::{OnConstraint, violates},
    },
    services::{
        audit,
        bus::{self, Revoked},
        rules::{Operation, Resource},
    },
};

/// The built-in ones first, from the weakest.
pub async fn roles(db: &Db, actor: &Actor) -> Result<Vec<Role>> {
    actor.require(Operation::List, Resource::Role)?;
    let roles = sqlx::query_as!(
        Role,
        "select name, permissions, is_built_in from roles
         order by not is_built_in, case when is_built_in then cardinality(permissions) end, name"
    );
    Ok(roles.fetch_all(&db.pool).await?)
}

pub async fn create_role(db: &Db, actor: &Actor, name: &str, permissions: Permissions) -> Result {
    actor.require(Operation::Create, Resource::Role)?;
    let name = name.parse::<RoleName>().map_err(|invalid| invalid.at("name"))?;
    actor.require_to_hold(&permissions)?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!(
        "insert into roles (name, permissions) values ($1, $2)",
        name.as_str(),
        &permissions.names()
    )
    .execute(&mut *tx)
    .await
    .on_constraint(
        "roles_name_is_unique",
        "name",
        t!("There is already a role with this name."),
    )?;
    audit::record(
        &mut tx,
        actor,
        Action::RoleCreated,
        name.as_str(),
        &permissions.names().join(", "),
    )
    .await?;
    Ok(tx.commit().await?)
}

pub async fn update_role(
    db: &Db,
    actor: &Actor,
    name: &RoleName,
    permissions: Permissions,
) -> Result {
    actor.require(Operation::Update, Resource::Role)?;
    actor.require_to_hold(&permissions)?;
    let mut tx = db.begin_change(actor).await?;
    let before = lock_changeable(&mut tx, actor, name).await?;
    sqlx::query!(
        "update roles set permissions = $2 where name = $1",
        name.as_str(),
        &permissions.names()
    )
    .execute(&mut *tx)
    .await?;
    super::withdraw_unbacked_invitations(&mut tx, actor).await?;
    bus::revoke(&mut *tx, Revoked::Role(name.to_string())).await?;
    let details =
        format!("from [{}] to [{}]", before.names().join(", "), permissions.names().join(", "));
    audit::record(&mut tx, actor, Action::RoleChanged, name.as_str(), &details).await?;
    Ok(tx.commit().await?)
}

pub async fn delete_role(db: &Db, actor: &Actor, name: &RoleName) -> Result {
    actor.require(Operation::Delete, Resource::Role)?;
    let mut tx = db.begin_change(actor).await?;
    lock_changeable(&mut tx, actor, name).await?;
    let in_use =
        || Error::Refused(t!("Some people have this role. Give them another first.").to_owned());
    let deleted =
        sqlx::query!("delete from roles where name = $1", name.as_str()).execute(&mut *tx).await;
    deleted.map_err(
        |error| if violates(&error, "users_role_exists") { in_use() } else { error.into() },
    )?;
    audit::record(&mut tx, actor, Action::RoleDeleted, name.as_str(), "").await?;
    Ok(tx.commit().await?)
}

/// The stored name of a role that the actor may give to someone.
pub(super) async fn grantable(
    executor: impl PgExecutor<'_>,
    actor: &Actor,
    typed: &str,
) -> Result<String> {
    let unknown = || FieldErrors::one("role", t!("There is no such role."));
    let name = typed.parse::<RoleName>().map_err(|_| unknown())?;
    let permissions = sqlx::query_scalar!(
        "select permissions from roles where name = $1 for key share",
        name.as_str()
    );
    actor.require_to_hold(
        &permissions.fetch_optional(executor).await?.ok_or_else(unknown)?.into(),
    )?;
    Ok(name.to_string())
}

async fn lock_changeable(tx: &mut Tx, actor: &Actor, name: &RoleName) -> Result<Permissions> {
    let role = sqlx::query_as!(
        Role,
        "select name, permissions, is_built_in from roles where name = $1 for no key update",
        name.as_str()
    );
    let role = role.fetch_optional(&mut **tx).await?.ok_or(Error::NotFound("role"))?;
    let refusal = if role.is_built_in {
        t!("A built-in role cannot be changed.")
    } else if actor.user().is_some_and(|me| me.role == role.name) {
        t!("You cannot change your own role.")
    } else {
        return actor.require_to_hold(&role.permissions).map(|()| role.permissions);
    };
    Err(Error::Forbidden(refusal.to_owned()))
}
