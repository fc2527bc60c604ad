//! What several endpoints have in common.

use model::Limit;
use server::Stored;

use crate::prelude::*;

/// The query of a list.
#[derive(Deserialize)]
pub struct ListQuery {
    #[serde(default)]
    pub q: String,
    pub after: Option<String>,
    limit: Option<i64>,
}

impl ListQuery {
    pub fn limit(&self) -> Result<Limit> {
        Ok(Limit::requested(self.limit)?)
    }
}

/// 201 for what was just made, and 200 for a repeat.
pub fn created<T>(stored: Stored<T>) -> (StatusCode, Json<T>) {
    (if stored.is_new { StatusCode::CREATED } else { StatusCode::OK }, Json(stored.value))
}
