use crate::prelude::*;

/// The database answers.
pub async fn get(db: &Db) -> Result<&'static str> {
    db.ping().await.or_else(|_| error(503, "The database is not answering."))?;
    Ok("ok")
}
