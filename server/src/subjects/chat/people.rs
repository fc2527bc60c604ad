use model::{Limit, Paged, SearchText, UserId, accounts::Person};
use uuid::Uuid;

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
    let after = place_of(db, model::cursor(after)?).await?;
    let Some((after_key, after_id)) = after else {
        return Ok(Paged { items: Vec::new(), next: None });
    };
    let (patterns, pieces) = (patterns::like_folded(&search), patterns::name_pieces(&search));
    let people = if pieces.is_empty() || super::open::is_kept_to_staff(&db.pool, me).await? {
        let staff = sqlx::query_as!(
            Person,
            r#"select id as "id!", users.name as "name!", true as "staff!", picture_id as picture
               from (select name from roles where is_staff offset 0) roles, lateral (
                   select * from users
                   where role = roles.name and role <> 'viewer' and is_active(users) and not is_service offset 0
               ) users
               where id <> $1 and name_key like all ($2) and (name_key, id) > ($3, $4)
               order by name_key, id limit $5"#,
            me.id.0,
            &patterns,
            after_key,
            after_id,
            limit.with_lookahead(),
        );
        staff.fetch_all(&db.pool).await?
    } else {
        let anyone = sqlx::query_as!(
            Person,
            r#"select id as "id!", found.name as "name!", is_staff as staff, picture_id as picture
               from people_named($6, $2, $3, $4, $5 + 1::bigint) found join roles on roles.name = role
               where id <> $1 order by name_key collate "C", id limit $5"#,
            me.id.0,
            &patterns,
            after_key,
            after_id,
            limit.with_lookahead(),
            &pieces,
        );
        anyone.fetch_all(&db.pool).await?
    };
    Ok(Paged::of(people, limit, |last| last.id.to_string()))
}

/// Where a page begins in the order of names. `None` after someone who does not exist.
async fn place_of(db: &Db, after: Option<UserId>) -> Result<Option<(String, Uuid)>> {
    let Some(UserId(id)) = after else { return Ok(Some((String::new(), Uuid::nil()))) };
    let key = sqlx::query_scalar!("select name_key from users where id = $1", id);
    Ok(key.fetch_optional(&db.pool).await?.map(|key| (key, id)))
}
