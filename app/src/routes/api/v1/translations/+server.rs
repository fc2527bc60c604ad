use model::{
    Paged,
    languages::{Translatable, TranslatableForm},
};

use crate::prelude::*;

#[derive(Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Target {
    /// The one to translate into, such as `de`.
    language: String,
}

impl Target {
    fn of(event: &Event) -> Result<locale::Language> {
        let Self { language } = event.parse_query()?;
        Ok(model::languages::language(&language).map_err(|invalid| invalid.at("language"))?)
    }
}

/// The categories' titles and descriptions and the public attributes' names, each with its translation. A product has its own.
#[utoipa::path(get, path = "/translations", params(Target), responses((status = 200, body = Paged<Translatable>)))]
pub async fn get(event: &Event, db: &Db, actor: &Actor) -> Result<Json<Paged<Translatable>>> {
    server::translating::require_to_read(actor)?;
    let language = Target::of(event)?;
    Ok(Json(Paged { items: server::translating::texts(db, actor, language).await?, next: None }))
}

/// Sets or removes one of those translations.
#[utoipa::path(put, path = "/translations", params(Target), request_body = TranslatableForm, responses((status = 200, body = Translatable)))]
pub async fn put(
    event: &Event,
    db: &Db,
    actor: &Actor,
    json: TranslatableForm,
) -> Result<Json<Translatable>> {
    server::translating::require_to_write(actor)?;
    Ok(Json(server::translating::translate(db, actor, Target::of(event)?, &json).await?))
}
