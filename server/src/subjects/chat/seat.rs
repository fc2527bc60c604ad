//! A transaction for changing a conversation, which only a member can begin, or for a question one of the team.

use locale::t;
use model::{
    ConversationId, UserId,
    chat::{Outgoing, RoomRole},
};
use sqlx::PgExecutor;

use super::{NO_SUCH_CONVERSATION, bar::Bar};
use crate::{Actor, Db, Error, Result, ground::Tx};

/// It holds the conversation's lock, so nobody joins, leaves or sends meanwhile.
pub(super) struct Seat {
    pub tx: Tx,
    pub id: ConversationId,
    pub me: UserId,
    pub role: RoomRole,
    pub is_room: bool,
    bar: Option<Bar>,
}

impl Seat {
    pub async fn take(db: &Db, me: UserId, id: ConversationId) -> Result<Self> {
        let mut tx = db.begin_as(&Actor::System).await?;
        lock(&mut tx, id).await?;
        let member = sqlx::query!(
            r#"select role as "role!", other_id, bar_to_writing(members) as bar from members where conversation_id = $1 and user_id = $2
               union all
               select 'writer', customer_id, null from questions where id = $1 and may_answer($2)"#,
            id.0,
            me.0
        );
        let member = member.fetch_optional(&mut *tx).await?.ok_or(NO_SUCH_CONVERSATION)?;
        let role = member.role.parse().map_err(Error::internal)?;
        let bar = member.bar.map(|bar| bar.parse()).transpose()?;
        Ok(Self { tx, id, me, role, is_room: member.other_id.is_none(), bar })
    }

    /// For what only a room's admins may do.
    pub async fn take_as_admin(db: &Db, me: UserId, id: ConversationId) -> Result<Self> {
        match Self::take(db, me, id).await? {
            Self { is_room: false, .. } => Err(Error::NotFound("room")),
            seat if seat.role == RoomRole::Admin => Ok(seat),
            _ => Err(Error::Forbidden(t!("Only the room's admins can do this.").to_owned())),
        }
    }

    pub fn require_to_write(&self) -> Result {
        self.bar.map_or(Ok(()), |bar| Err(bar.into()))
    }

    /// Commits, and tells these people that the conversation has changed.
    pub async fn commit(self, db: &Db, concerned: &[UserId]) -> Result {
        self.tx.commit().await?;
        db.bus().tell(concerned, &Outgoing::ConversationChanged { conversation: self.id });
        Ok(())
    }
}

pub(crate) async fn lock(tx: &mut Tx, id: ConversationId) -> Result {
    sqlx::query!("select id from conversations where id = $1 for no key update", id.0)
        .fetch_optional(&mut **tx)
        .await?;
    Ok(())
}

/// The executor must be acting as the system.
pub async fn member_ids(executor: impl PgExecutor<'_>, id: ConversationId) -> Result<Vec<UserId>> {
    let ids = sqlx::query_scalar!("select user_id from members where conversation_id = $1", id.0);
    Ok(ids.fetch_all(executor).await?.into_iter().map(UserId).collect())
}

/// Its members and, for a question, the team. The executor must be acting as the system.
pub async fn audience(executor: impl PgExecutor<'_>, id: ConversationId) -> Result<Vec<UserId>> {
    let ids = sqlx::query_scalar!(r#"select audience_of($1) as "id!""#, id.0);
    Ok(ids.fetch_all(executor).await?.into_iter().map(UserId).collect())
}
