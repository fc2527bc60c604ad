use catalogue::{
    import::{LARGEST_FILE, PriceFile, PriceOptions, import_prices},
    pricing::agreed,
};
use futures::TryStreamExt;
use model::{
    OrganisationId, Paged,
    catalogue::DecimalMark,
    import::{ImportField, ImportOptions, Report},
    organisations::AgreedPrice,
};

use crate::{
    prelude::*,
    routes::api::shapes::{File, PageQuery},
};

#[derive(Default, Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(default)]
pub struct Choices {
    /// Says what would change, and changes nothing.
    dry_run: bool,
    /// Also ends the agreed prices that the file does not have.
    replace: bool,
    /// The heading of the prices, where the file leaves a doubt.
    price_column: Option<String>,
    #[param(inline)]
    decimal_mark: Option<DecimalMark>,
}

/// The prices agreed with an organisation, by product number. For staff.
#[utoipa::path(get, path = "/organisations/{id}/prices", params(PageQuery), responses((status = 200, body = Paged<AgreedPrice>)))]
pub async fn get(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    query: PageQuery,
) -> Result<Json<Paged<AgreedPrice>>> {
    Ok(Json(agreed::list(db, actor, id, query.after.as_deref(), query.limit()?).await?))
}

/// Imports agreed prices from a spreadsheet of up to 256 MB.
///
/// If the report's `wrong` is above 0, nothing was written.
#[utoipa::path(
    post, path = "/organisations/{id}/prices", params(Choices),
    request_body(content = File, content_type = "application/octet-stream"),
    responses((status = 200, body = Report)),
)]
pub async fn post(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    query: Choices,
) -> Result<Json<Report>> {
    let mut file = PriceFile::begin(actor)?;
    let mut body = std::pin::pin!(event.body_stream_within(LARGEST_FILE)?);
    while let Some(bytes) = body.try_next().await? {
        file.write(&bytes).await?;
    }
    let columns =
        query.price_column.into_iter().map(|heading| (ImportField::Price, heading)).collect();
    let reading =
        ImportOptions { columns, decimal_mark: query.decimal_mark, ..ImportOptions::default() };
    let options = PriceOptions { replaces: query.replace, is_dry_run: query.dry_run };
    Ok(Json(import_prices(db, actor, id, file.path(), &reading, options).await?))
}
