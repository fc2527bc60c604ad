use crate::{prelude::*, routes::api::description::DESCRIPTION};

/// This description.
#[utoipa::path(get, path = "/openapi.json", responses((status = 200, body = Object)))]
pub fn get() -> Result<Json<&'static serde_json::Value>> {
    Ok(Json(&DESCRIPTION))
}
