use locale::{Language, Part};

use crate::prelude::*;

/// What the browser says in a language, for one part of the site.
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    language: Language,
    part: String,
) -> Result<Response> {
    let part = Part::named(&part).ok_or_else(kit::Error::not_found)?;
    let locale = server::languages::get(db, actor).await?.locale(language);
    if event.query("v") == Some(format!("{:x}", locale.version)) {
        keep_for_good(event);
    }
    Ok(locale.for_browser(part).into_response())
}
