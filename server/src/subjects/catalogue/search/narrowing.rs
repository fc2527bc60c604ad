//! What a filter's category and attributes stand for in the database.

use std::ops::Range;

use formats::fold;
use model::catalogue::{Category, Filter};
use serde_json::{Value, json};

use crate::{Db, Result};

#[derive(Default)]
pub struct Narrowing {
    /// The paths below the category. It is left out if there are none, as one category's index is in number order.
    pub below: Option<Range<String>>,
    /// Each as a product's attributes would contain it.
    pub attributes: Vec<Value>,
}

impl Narrowing {
    /// `None` if no product can pass. To a visitor, a private attribute is one that does not exist.
    pub async fn look_up(db: &Db, filter: &Filter, with_private: bool) -> Result<Option<Self>> {
        let mut narrowing = Self::default();
        if let Some(category) = &filter.category {
            // `!` is the character after a space.
            let below = format!("{category}{}", Category::STEP)..format!("{category} >!");
            let is_used = sqlx::query_scalar!(
                "select category from current_products where category >= $1 and category < $2 order by category limit 1",
                below.start,
                below.end,
            );
            narrowing.below = is_used.fetch_optional(&db.pool).await?.map(|_| below);
        }
        for (name, value) in &filter.attributes {
            let id = sqlx::query_scalar!(
                "select id from attributes where name_key = $1 and (is_public or $2)",
                fold::case(name.as_str()),
                with_private,
            );
            let Some(id) = id.fetch_optional(&db.pool).await? else { return Ok(None) };
            narrowing.attributes.push(json!({ id: value.as_str() }));
        }
        Ok(Some(narrowing))
    }
}
