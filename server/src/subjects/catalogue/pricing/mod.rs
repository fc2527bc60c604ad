//! Setting what an organisation pays. `outlook` reads it.

pub mod agreed;
pub mod discounts;

use model::OrganisationId;

use super::edit::Edit;
use crate::{Db, Error, Result};

/// Gives its name, and keeps it from being deleted until the edit ends.
pub(crate) async fn hold_organisation(edit: &mut Edit<'_>, id: OrganisationId) -> Result<String> {
    let name =
        sqlx::query_scalar!("select name from organisations where id = $1 for key share", id.0);
    name.fetch_optional(&mut *edit.tx).await?.ok_or(Error::NotFound("organisation"))
}

async fn require_organisation(db: &Db, id: OrganisationId) -> Result {
    let found = sqlx::query_scalar!("select id from organisations where id = $1", id.0);
    found.fetch_optional(&db.pool).await?.map(drop).ok_or(Error::NotFound("organisation"))
}
