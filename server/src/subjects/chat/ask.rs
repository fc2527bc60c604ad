use locale::t;
use model::{catalogue::ProductNumber, chat::Conversation};

use super::open::open_with;
use crate::{
    Actor, Db, Error, Result, Stored,
    services::rules::{Operation, Resource},
    subjects::catalogue::{self, Shelf},
};

/// The conversation in which to ask about a product: with its contact, or else someone who answers questions.
pub async fn ask_about(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
) -> Result<Stored<Conversation>> {
    let me = actor.require_user(Operation::Create, Resource::Conversation)?.id;
    let product = catalogue::get(db, actor, Shelf::Published, number).await?;
    let mut tx = db.begin_as(actor).await?;
    // Of those who answer questions: support before admins, someone they know, someone who is there,
    // and then whoever spreads the work evenly.
    let chosen = sqlx::query_scalar!(
        "with contact as (
             select coalesce(own.contact_id, (select contact_id from products where id = own.variant_of)) as id
             from products own where own.id = $2
         )
         select users.id from contact, roles join users on role = roles.name
         where is_staff and 'chat' = any (permissions) and is_active(users) and not is_service and users.id <> $1
           and (users.id = contact.id or 'answer_questions' = any (permissions))
           and not exists (select from blocks where (blocker, blocked) in (($1, users.id), (users.id, $1)))
         order by users.id is not distinct from contact.id desc, 'manage_people' = any (permissions),
                  exists (select from conversations where last_seq > 0
                          and (first_user, second_user) = (least($1, users.id), greatest($1, users.id))) desc,
                  exists (select from presence where user_id = users.id) desc, md5(users.id::text || $1::text)
         limit 1",
        me.0,
        product.id.0,
    );
    let chosen = chosen.fetch_optional(&mut *tx).await?;
    tx.commit().await?;
    let nobody =
        || Error::Refused(t!("There is nobody to take your question just now.").to_owned());
    open_with(db, actor, chosen.ok_or_else(nobody)?.into(), false).await
}
