use formats::currency;
use locale::Language;
use model::catalogue::Currency;
use sqlx::PgConnection;

use super::open_error::OpenError;

const DEFAULT: &str = "USD";

/// The database's currency, which is `wanted` if it had none. Changing it would relabel every price. A new database
/// also gets its `language` here.
pub(super) async fn settle(
    connection: &mut PgConnection,
    wanted: Option<Currency>,
    language: Option<Language>,
) -> Result<Currency, OpenError> {
    let wanted = wanted.map(|currency| currency.code);
    sqlx::query!(
        "insert into settings (currency, language) values ($1, $2) on conflict do nothing",
        wanted.as_deref().unwrap_or(DEFAULT),
        language.unwrap_or_default().code(),
    )
    .execute(&mut *connection)
    .await?;
    let stored = sqlx::query_scalar!("select currency from settings").fetch_one(connection).await?;
    if let Some(wanted) = wanted.filter(|wanted| *wanted != stored) {
        tracing::warn!(
            "this database's prices are in {stored}; the setting {wanted} applies to a new database only"
        );
    }
    currency(&stored).map_err(|_| OpenError::Currency(stored))
}
