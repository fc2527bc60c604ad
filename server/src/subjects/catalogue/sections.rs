//! The categories as customers see them.

use std::sync::Arc;

use model::catalogue::{Category, CategoryDetails, Section};

use super::{Range, Shelf, browse::categories_within, categories, category_tree::details};
use crate::{
    Actor, Db, Result,
    services::{cache::Weight, rules::Operation},
};

/// Those of [`categories`] that the shop shows the actor, each after its parent.
pub async fn all(db: &Db, actor: &Actor) -> Result<Arc<Vec<Section>>> {
    let range = Range::of(actor, Shelf::Published, Operation::List)?;
    let read = async {
        let described = details::of(db, &categories_within(db, &range).await?).await?;
        Ok(described.into_iter().map(|each| Section::new(each.name, each.title)).collect())
    };
    db.memos().sections.get(db, &range.key(db, ()).await?, Box::pin(read)).await
}

/// As [`categories`], with what staff have written of each.
pub async fn described(db: &Db, actor: &Actor, shelf: Shelf) -> Result<Vec<CategoryDetails>> {
    details::of(db, &categories(db, actor, shelf).await?).await
}

/// With its description in Markdown. `None` unless a product that the shop shows the actor is in it or below it.
pub async fn find(db: &Db, actor: &Actor, path: &str) -> Result<Option<(Section, String)>> {
    let range = Range::of(actor, Shelf::Published, Operation::List)?;
    let Ok(category) = path.parse::<Category>() else { return Ok(None) };
    let path = category.as_str();
    let key = range.key(db, path).await?;
    let found = db.memos().descriptions.get(db, &key, Box::pin(read(db, &range, path))).await?;
    Ok(Option::as_ref(&found).map(|texts| {
        (Section::new(path.to_owned(), texts.title.clone()), texts.description.clone())
    }))
}

pub(super) struct Texts {
    title: String,
    description: String,
}

async fn read(db: &Db, range: &Range, path: &str) -> Result<Option<Texts>> {
    let below = Category::paths_below(path);
    // The order keeps each range to the index.
    let found = sqlx::query_as!(
        Texts,
        r#"select coalesce(title, '') as "title!", coalesce(description, '') as "description!"
           from (values ($1::text, $1 || ' '), ($2, $3)) as ranges (first, beyond)
           cross join lateral (
               select from current_products own
               where own.category >= first and own.category < beyond
                 and is_published and exists (select from offered_products($4) where id = own.id offset 0)
               order by own.category limit 1
           ) used
           left join category_details on category = $1
           limit 1"#,
        path,
        below.start,
        below.end,
        range.buyers(),
    );
    Ok(found.fetch_optional(&db.pool).await?)
}

impl Weight for Option<Texts> {
    fn weight(&self) -> usize {
        self.as_ref().map_or(0, |texts| texts.title.len() + texts.description.len())
    }
}

impl Weight for Vec<Section> {
    fn weight(&self) -> usize {
        self.iter().map(|each| size_of::<Section>() + each.path.len() + each.title.len()).sum()
    }
}
