use model::{Limit, Paged, SearchText, UserId, accounts::Email, people::Member};

use crate::{
    Actor, Db, Error, Result,
    ground::patterns,
    services::rules::{Operation, Resource},
};

/// Everyone, by name. `search` looks in names and roles, and in addresses for those who may see them.
pub async fn members(
    db: &Db,
    actor: &Actor,
    search: &str,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Member>> {
    actor.require(Operation::List, Resource::Standing)?;
    let search = search.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?;
    let after = model::cursor(after)?;
    let found = find(db, actor, None, &patterns::like_folded(&search), after, limit).await?;
    Ok(Paged::of(found, limit, |last| last.id.to_string()))
}

pub async fn member(db: &Db, actor: &Actor, id: UserId) -> Result<Member> {
    actor.require(Operation::Get, Resource::Standing)?;
    find(db, actor, Some(id), &[], None, Limit::of(1)).await?.pop().ok_or(Error::NotFound("user"))
}

pub async fn find_by_email(db: &Db, actor: &Actor, email: &Email) -> Result<UserId> {
    actor.require(Operation::Get, Resource::User)?;
    let id = sqlx::query_scalar!("select id from users where email_key = $1", email.key());
    Ok(id.fetch_optional(&db.pool).await?.ok_or(Error::NotFound("user"))?.into())
}

async fn find(
    db: &Db,
    actor: &Actor,
    only: Option<UserId>,
    patterns: &[String],
    after: Option<UserId>,
    limit: Limit,
) -> Result<Vec<Member>> {
    let members = sqlx::query_as!(
        Member,
        r#"select id, name, case when $1 then email end as email, email_verified_at is not null as "is_verified!", role,
                  is_service, totp_last_step is not null as "has_two_step!", is_banned,
                  case when suspended_until > now() then suspended_until end as suspended_until
           from users
           where deleted_at is null and ($2::uuid is null or id = $2)
             and concat_ws(' ', name_key, role, case when $1 then email_key end) like all ($3)
             and ($4::uuid is null or (name_key, id) > (select name_key, id from users where id = $4))
           order by name_key, id limit $5"#,
        actor.may(Operation::Get, Resource::User),
        only.map(|id| id.0),
        patterns,
        after.map(|id| id.0),
        limit.with_lookahead(),
    );
    Ok(members.fetch_all(&db.pool).await?)
}
