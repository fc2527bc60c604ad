//! Reading the translations of the company's own texts. A product's are in its row.

use std::{collections::HashMap, sync::Arc};

use model::languages::Place;
use sqlx::PgExecutor;

use super::Memos;
use crate::{Db, Result, services::cache::Weight};

/// The short ones, in the current language.
#[derive(Default)]
pub struct Texts(HashMap<String, String>);

pub async fn texts(db: &Db) -> Result<Arc<Texts>> {
    let Some(language) = locale::chosen() else { return Ok(Arc::default()) };
    let read = || async {
        let rows = sqlx::query!(
            "select place, translation from translations where language = $1 and place !~ '^(page|category):'",
            language.code()
        );
        let rows = rows.fetch_all(&db.pool).await?;
        Ok(Texts(rows.into_iter().map(|row| (row.place, row.translation)).collect()))
    };
    db.part::<Memos>().texts.get(db, language.code(), read).await
}

impl Texts {
    /// A text that has been removed stays so in every language.
    pub fn at<'a>(&'a self, place: Place, original: &'a str) -> &'a str {
        if self.0.is_empty() || original.is_empty() {
            return original;
        }
        self.0.get(&place.key()).map_or(original, String::as_str)
    }

    pub fn label<'a>(&'a self, original: &'a str) -> &'a str {
        self.at(Place::Label(original), original)
    }
}

/// As [`Texts::at`], for a page's body or a category's description.
pub(crate) async fn long_text(db: &Db, place: Place<'_>, original: String) -> Result<String> {
    let Some(language) = locale::chosen().filter(|_| !original.is_empty()) else {
        return Ok(original);
    };
    let found = sqlx::query_scalar!(
        "select translation from translations where language = $1 and place = $2",
        language.code(),
        place.key()
    );
    Ok(found.fetch_optional(&db.pool).await?.unwrap_or(original))
}

/// A category takes those below it along. In a merger, the one that was there keeps what it has.
pub(crate) async fn rename(tx: &mut sqlx::PgConnection, from: Place<'_>, to: Place<'_>) -> Result {
    // Two statements, because a new path may be another's old one.
    let moved = sqlx::query_scalar!(
        "with moved as (delete from translations where starts_with(place || ' > ', $1 || ' > ') returning *)
         select jsonb_agg(moved)::text from moved",
        from.key(),
    );
    let moved = moved.fetch_one(&mut *tx).await?;
    sqlx::query!(
        "insert into translations select language, $2 || substr(place, length($1) + 1), translation, original_hash
         from jsonb_populate_recordset(null::translations, $3::text::jsonb) on conflict do nothing",
        from.key(),
        to.key(),
        moved,
    )
    .execute(tx)
    .await?;
    Ok(())
}

/// With those below it.
pub(crate) async fn forget(tx: impl PgExecutor<'_>, place: Place<'_>) -> Result {
    sqlx::query!(
        "delete from translations where starts_with(place || ' > ', $1 || ' > ')",
        place.key()
    )
    .execute(tx)
    .await?;
    Ok(())
}

impl Weight for Texts {
    fn weight(&self) -> usize {
        self.0.iter().map(|(place, text)| 2 * size_of::<String>() + place.len() + text.len()).sum()
    }
}
