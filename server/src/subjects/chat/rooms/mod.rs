//! Rooms: conversations with a name, and any number of members.

mod deleted_users;
mod join;
mod members;
mod readers;

pub(crate) use deleted_users::{leave_all, see_off_deleted_users};
use formats::fold;
pub use join::{join, join_with_key, list_public, set_join_key};
pub use members::{members, remove_member, set_member};
use model::{
    ConversationId,
    chat::{Conversation, RoomForm, RoomName, RoomRole},
};
pub use readers::readers;
use uuid::Uuid;

use super::{
    bar::Bar,
    inbox,
    open::is_kept_to_staff,
    seat::{Seat, member_ids},
};
use crate::{
    Actor, Db, Result,
    services::{
        limits::{self, Pace, Throttle},
        rules::{Operation, Resource},
    },
};

/// The actor is its first admin. It is private unless the form says otherwise.
pub async fn create(db: &Db, actor: &Actor, form: RoomForm) -> Result<Conversation> {
    let me = actor.require_user(Operation::Create, Resource::Conversation)?;
    if is_kept_to_staff(&db.pool, me).await? {
        return Err(Bar::StaffOnly.into());
    }
    let name =
        form.name.unwrap_or_default().parse::<RoomName>().map_err(|invalid| invalid.at("name"))?;
    limits::spend(db, &[Throttle::RoomBy(me.id)]).await?;
    let (id, mut tx) = (Uuid::now_v7(), db.begin_as(&Actor::System).await?);
    sqlx::query!(
        "insert into conversations (id, name, name_key, is_public) values ($1, $2, $3, $4)",
        id,
        name.as_str(),
        fold::for_finding(name.as_str()),
        form.public.unwrap_or(false),
    )
    .execute(&mut *tx)
    .await?;
    members::admit(db, tx, id.into(), me.id, RoomRole::Admin).await
}

pub async fn update(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    form: RoomForm,
) -> Result<Conversation> {
    let me = actor.require_user(Operation::Update, Resource::Conversation)?.id;
    db.keep_pace(Pace::Sending, me)?;
    let mut seat = Seat::take_as_admin(db, me, id).await?;
    let name = form
        .name
        .map(|name| name.parse::<RoomName>())
        .transpose()
        .map_err(|invalid| invalid.at("name"))?;
    sqlx::query!(
        "update conversations
         set name = coalesce($2, name), name_key = coalesce($3, name_key), is_public = coalesce($4, is_public),
             join_key = case when $4 then null else join_key end
         where id = $1",
        id.0,
        name.as_ref().map(RoomName::as_str),
        name.as_ref().map(|name| fold::for_finding(name.as_str())),
        form.public,
    )
    .execute(&mut *seat.tx)
    .await?;
    let (room, members) =
        (inbox::one(&mut seat.tx, me, id).await?, member_ids(&mut *seat.tx, id).await?);
    seat.commit(db, &members).await?;
    Ok(room)
}
