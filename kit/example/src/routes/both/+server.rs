use kit::{Result, server::Json};

pub fn get() -> Result<Json<&'static str>> {
    Ok(Json("the endpoint"))
}
