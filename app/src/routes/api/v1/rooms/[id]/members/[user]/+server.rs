use model::{
    ConversationId, UserId,
    chat::{Member, RoomRole},
};

use crate::prelude::*;

#[derive(Deserialize, ToSchema)]
pub struct Membership {
    /// `writer` by default.
    role: Option<RoomRole>,
}

/// Invites someone, or changes a member's role. For the room's admins.
#[utoipa::path(put, path = "/rooms/{id}/members/{user}", request_body = Membership, responses((status = 200, body = Member)))]
pub async fn put(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    user: UserId,
    json: Membership,
) -> Result<Json<Member>> {
    Ok(Json(
        chat::rooms::set_member(db, actor, id, user, json.role.unwrap_or(RoomRole::Writer)).await?,
    ))
}

/// Removes a member or, with the caller's own id, leaves.
#[utoipa::path(delete, path = "/rooms/{id}/members/{user}", responses((status = 204)))]
pub async fn delete(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    user: UserId,
) -> Result<StatusCode> {
    chat::rooms::remove_member(db, actor, id, user).await?;
    Ok(StatusCode::NO_CONTENT)
}
