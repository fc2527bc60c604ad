//! The member of staff whom to ask about a product.

use model::{UserId, accounts::Person, catalogue::Product};

use super::MOST_CHOICES;
use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
};

/// Those who can be a product's contact: staff who can be written to.
pub async fn contacts(db: &Db, actor: &Actor) -> Result<Vec<Person>> {
    actor.require(Operation::List, Resource::Product)?;
    reachable_staff(&db.pool, None).await
}

/// A product's contact, unless they have left.
pub async fn contact(db: &Db, product: &Product) -> Result<Option<Person>> {
    let Some(id) = product.contact else { return Ok(None) };
    Ok(reachable_staff(&db.pool, Some(id)).await?.pop())
}

pub(super) async fn reachable_staff(
    executor: impl sqlx::PgExecutor<'_>,
    only: Option<UserId>,
) -> Result<Vec<Person>> {
    let staff = sqlx::query_as!(
        Person,
        "select users.id, users.name, is_staff as staff, picture_id as picture
         from roles join users on role = roles.name
         where is_staff and 'chat' = any (permissions) and is_active(users) and not is_service
           and ($1::uuid is null or users.id = $1)
         order by name_key limit $2",
        only.map(|id| id.0),
        MOST_CHOICES,
    );
    Ok(staff.fetch_all(executor).await?)
}
