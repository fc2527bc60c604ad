//! What a filter's category, attributes and prices stand for in the database.

use std::{collections::BTreeMap, ops::Range};

use formats::fold;
use model::catalogue::{Category, Filter, SortKey};

use super::{terms, tiers::lexeme, window::Windows};
use crate::{Db, Result, subjects::catalogue::Outlook};

#[derive(Default)]
pub struct Narrowing {
    /// The paths below the category. It is left out if there are none, as one category's index is in number order.
    pub below: Option<Range<String>>,
    /// By an attribute's id, the values of which a product must have one.
    pub attributes: BTreeMap<String, Vec<String>>,
    /// A `tsquery` for each filter whose values are among a product's terms. It matches all that pass, and maybe more.
    pub choices: Vec<String>,
    /// For a member's list that goes by price.
    pub windows: Option<Windows>,
}

impl Narrowing {
    /// `None` if no product can pass. To a visitor, a private attribute is one that does not exist.
    pub async fn look_up(db: &Db, filter: &Filter, outlook: &Outlook) -> Result<Option<Self>> {
        let mut narrowing = Self::default();
        if let Some(payer) =
            outlook.payer.filter(|_| filter.has_price() || filter.sort == Some(SortKey::Price))
        {
            narrowing.windows = Some(Windows::of(db, payer).await?);
        }
        if let Some(category) = &filter.category {
            let below = Category::paths_below(category.as_str());
            let is_used = sqlx::query_scalar!(
                "select category from current_products where category >= $1 and category < $2 order by category limit 1",
                below.start,
                below.end,
            );
            narrowing.below = is_used.fetch_optional(&db.pool).await?.map(|_| below);
        }
        let mut private = Vec::new();
        for (name, value) in &filter.attributes {
            let row = sqlx::query!(
                "select id, is_public from attributes where name_key = $1 and (is_public or $2)",
                fold::case(name.as_str()),
                outlook.range.has_drafts(),
            );
            let Some(row) = row.fetch_optional(&db.pool).await? else { return Ok(None) };
            private.extend((!row.is_public).then(|| row.id.clone()));
            narrowing.attributes.entry(row.id).or_default().push(value.to_string());
        }
        let brands = Vec::from_iter(filter.brands.iter().map(ToString::to_string));
        let public = narrowing
            .attributes
            .iter()
            .filter(|(id, _)| !private.contains(id))
            .map(|(_, values)| values);
        narrowing.choices =
            public.chain([&brands]).filter_map(|values| any_choice(values)).collect();
        Ok(Some(narrowing))
    }

    pub fn without_choices(&self) -> Self {
        Self { below: self.below.clone(), ..Self::default() }
    }
}

fn any_choice(values: &[String]) -> Option<String> {
    let terms =
        Vec::from_iter(values.iter().map(|value| lexeme("", &terms::of_choice(value), false)));
    (!terms.is_empty()).then(|| format!("({})", terms.join("|")))
}
