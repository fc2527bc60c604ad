use formats::fold;
use model::accounts::{DisplayName, Profile};

use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
};

pub async fn profile(db: &Db, actor: &Actor) -> Result<Profile> {
    let me = actor.require_user(Operation::Get, Resource::Account)?;
    let profile = sqlx::query_as!(
        Profile,
        r#"select name, email, role, picture_id as picture, email_verified_at is not null as "is_verified!",
                  password_hash is not null as "has_password!"
           from users where id = $1"#,
        me.id.0
    );
    Ok(profile.fetch_one(&db.pool).await?)
}

pub async fn rename(db: &Db, actor: &Actor, name: &str) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?;
    let name = name.parse::<DisplayName>().map_err(|invalid| invalid.at("name"))?;
    let key = fold::for_finding(name.as_str());
    sqlx::query!(
        "update users set name = $2, name_key = $3 where id = $1 and deleted_at is null",
        me.id.0,
        name.as_str(),
        key
    )
    .execute(&db.pool)
    .await?;
    Ok(())
}
