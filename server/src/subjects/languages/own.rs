//! A person's own language.

use locale::{Language, Locale};

use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
};

/// A blank code follows the site's language.
pub async fn choose(db: &Db, actor: &Actor, code: &str) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?;
    let language = Some(code).filter(|code| !code.is_empty()).map(model::languages::language);
    let language = language.transpose().map_err(|invalid| invalid.at("language"))?;
    sqlx::query!(
        "update users set language = $2 where id = $1",
        me.id.0,
        language.map(Language::code)
    )
    .execute(&db.pool)
    .await?;
    Ok(())
}

/// For an email or a push to someone for whom `stored` is kept. Its links lead to pages in that language.
pub(crate) async fn locale_for(db: &Db, stored: Option<&str>) -> Result<Locale> {
    let setup = super::setup(db).await?;
    let language = stored.and_then(|code| code.parse().ok()).unwrap_or(setup.languages.first);
    Ok(Locale { is_in_url: language != setup.languages.first, ..setup.locale(language) })
}
