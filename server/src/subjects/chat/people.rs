use model::{Limit, Paged, SearchText, UserId, accounts::Person};

use crate::{
    Actor, Db, Result,
    ground::patterns,
    services::{
        limits::Pace,
        rules::{Operation, Resource},
    },
};

/// The others whose names hold every word of `search`. With no words it lists the staff, and so
/// never hands out the customer list.
pub async fn find_people(
    db: &Db,
    actor: &Actor,
    search: &str,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Person>> {
    let me = actor.require_user(Operation::List, Resource::Person)?;
    db.keep_pace(Pace::Search, me.id)?;
    let search = search.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?;
    let after = model::cursor::<UserId>(after)?;
    let people = sqlx::query_as!(
        Person,
        "select users.id, users.name, roles.is_staff as staff, picture_id as picture
         from users join roles on roles.name = users.role
         where users.id <> $1 and is_active(users) and not is_service
           and name_key like all ($2) and ((cardinality($2) > 0 and not $5) or roles.is_staff)
           and ($3::uuid is null or (name_key, users.id) > (select name_key, id from users where id = $3))
         order by name_key, users.id
         limit $4",
        me.id.0,
        &patterns::like_folded(&search),
        after.map(|id| id.0),
        limit.with_lookahead(),
        super::open::is_kept_to_staff(&db.pool, me).await?,
    )
    .fetch_all(&db.pool)
    .await?;
    Ok(Paged::of(people, limit, |last| last.id.to_string()))
}
