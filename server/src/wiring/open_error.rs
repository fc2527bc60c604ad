/// Why a database cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error("cannot connect to the database at {place}: {cause}")]
    Unreachable { place: String, cause: String },
    #[error(
        "the database was upgraded by a newer Showroom: it has migration {version} ({name}), \
         which this version does not know"
    )]
    Newer { version: i64, name: String },
    #[error(
        "the database did not pass on a NOTIFY, so DATABASE_URL leads to a transaction pooler; use the provider's \
         direct address, or a pooler in session mode"
    )]
    Pooler,
    #[error("the database has no schema that this user may use; make the user its owner")]
    NoSchema,
    #[error(
        "pg_trgm is in the schema {0}, which this user may not use; have its owner run: grant usage on schema {0} to public"
    )]
    ClosedSchema(String),
    #[error("the database's encoding is {0}; Showroom needs UTF8")]
    Encoding(String),
    #[error("the database's currency, {0}, is unknown to this version")]
    Currency(String),
    #[error("cannot upgrade the database: {0}")]
    Migration(#[from] sqlx::migrate::MigrateError),
    #[error("cannot prepare the database: {0}")]
    Query(#[from] sqlx::Error),
    #[error("cannot index the products: {0}")]
    Indexing(#[from] crate::Error),
}
