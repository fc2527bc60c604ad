//! Takes a deleted account out of its rooms.

use model::UserId;

use super::members::delete_if_empty;
use crate::{Actor, Db, Result};

/// A room that is left with no admin gets one of its members.
pub async fn leave_all(db: &Db, user: UserId) -> Result {
    let mut tx = db.begin_as(&Actor::System).await?;
    let rooms = sqlx::query_scalar!(
        "select id from conversations where id in (select conversation_id from members where user_id = $1 and other_id is null)
         order by id for no key update",
        user.0
    );
    let rooms = rooms.fetch_all(&mut *tx).await?;
    sqlx::query!(
        "delete from members where user_id = $1 and conversation_id = any($2)",
        user.0,
        &rooms
    )
    .execute(&mut *tx)
    .await?;
    sqlx::query!(
        "update members set role = 'admin' where (conversation_id, user_id) in (
             select distinct on (conversation_id) conversation_id, user_id from members where conversation_id = any($1)
             order by conversation_id, role = 'admin' desc, role = 'writer' desc, read_seq desc
         )",
        &rooms
    )
    .execute(&mut *tx)
    .await?;
    delete_if_empty(&mut tx, &rooms).await?;
    Ok(tx.commit().await?)
}

/// For a deletion that was cut short before [`leave_all`].
pub async fn see_off_deleted_users(db: &Db) -> Result {
    let mut tx = db.begin_as(&Actor::System).await?;
    let left_behind = sqlx::query_scalar!(
        "select id from users where deleted_at > now() - interval '30 days'
           and exists (select from members where user_id = id and other_id is null)"
    );
    let left_behind = left_behind.fetch_all(&mut *tx).await?;
    tx.commit().await?;
    for user in left_behind {
        leave_all(db, user.into()).await?;
    }
    Ok(())
}
