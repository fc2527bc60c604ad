//! What someone is to an organisation, and so what they may do there.

use locale::t;
use model::{
    OrganisationId, UserId,
    organisations::{Organisation, OrganisationRole},
};
use sqlx::PgConnection;

use super::NO_SUCH_ORGANISATION;
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::rules::{Operation, Resource},
};

pub(super) struct Standing {
    pub organisation: Organisation,
    pub me: Option<UserId>,
    /// Their role, while they are active.
    pub role: Option<OrganisationRole>,
    /// They manage every organisation.
    pub is_staff: bool,
}

/// For a page, which offers only what would be allowed.
#[derive(Clone, Copy)]
pub struct Powers {
    /// The highest role that they may give, or act on. `None` if they manage nobody.
    pub reach: Option<OrganisationRole>,
    pub is_staff: bool,
}

pub async fn powers(db: &Db, actor: &Actor, id: OrganisationId) -> Result<Powers> {
    let standing = Standing::look_up(db, actor, id).await?;
    Ok(Powers { reach: standing.reach(), is_staff: standing.is_staff })
}

impl Standing {
    /// To an outsider, and to a suspended member, there is no such organisation.
    pub async fn look_up(db: &Db, actor: &Actor, id: OrganisationId) -> Result<Self> {
        actor.require(Operation::Get, Resource::OwnOrganisation)?;
        Self::read(&mut *db.pool.acquire().await?, actor, id, Operation::Get).await?.inside()
    }

    /// With the system's transaction, which holds the organisation's lock. The actor may be an outsider.
    pub async fn begin(db: &Db, actor: &Actor, id: OrganisationId) -> Result<(Tx, Self)> {
        actor.require(Operation::Update, Resource::OwnOrganisation)?;
        let mut tx = db.begin_as(&Actor::System).await?;
        crate::services::rules::hold(&mut tx, actor).await?;
        let standing = Self::lock(&mut tx, actor, id).await?;
        Ok((tx, standing))
    }

    pub async fn lock(tx: &mut Tx, actor: &Actor, id: OrganisationId) -> Result<Self> {
        sqlx::query!("select id from organisations where id = $1 for no key update", id.0)
            .fetch_optional(&mut **tx)
            .await?;
        Self::read(tx, actor, id, Operation::Update).await
    }

    async fn read(
        connection: &mut PgConnection,
        actor: &Actor,
        id: OrganisationId,
        operation: Operation,
    ) -> Result<Self> {
        let me = actor.user().map(|user| user.id);
        let row = sqlx::query!(
            "select name, (select role from memberships where organisation_id = $1 and user_id = $2 and status = 'active')
             from organisations where id = $1",
            id.0,
            me.map(|me| me.0),
        );
        let row = row.fetch_optional(connection).await?.ok_or(NO_SUCH_ORGANISATION)?;
        Ok(Self {
            organisation: Organisation { id, name: row.name },
            me,
            role: row.role.map(|role| role.parse()).transpose().map_err(Error::internal)?,
            is_staff: actor.may(operation, Resource::Organisation),
        })
    }

    pub fn inside(self) -> Result<Self> {
        (self.is_staff || self.role.is_some()).then_some(self).ok_or(NO_SUCH_ORGANISATION)
    }

    pub fn reach(&self) -> Option<OrganisationRole> {
        let own = self.role.filter(|&role| role >= OrganisationRole::Admin);
        if self.is_staff { Some(OrganisationRole::Owner) } else { own }
    }

    /// Nobody gives, or acts on the holder of, a role above their own.
    pub fn require_reach(&self, role: OrganisationRole) -> Result {
        match self.reach() {
            Some(reach) if reach >= role => Ok(()),
            Some(_) => Err(Error::Forbidden(
                t!("Only an owner can make an owner, or act on one.").to_owned(),
            )),
            None => Err(Error::Forbidden(
                t!("Only the organisation's owners and admins can do this.").to_owned(),
            )),
        }
    }
}
