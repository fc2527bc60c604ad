//! The categories as customers see them.

use std::sync::Arc;

use model::catalogue::{Category, CategoryDetails, Section};

use super::{Shelf, categories, category_tree::details};
use crate::{
    Actor, Db, Result,
    services::{
        cache::Weight,
        rules::{Operation, Resource},
    },
};

/// Those of [`categories`] that are published, each after its parent.
pub async fn all(db: &Db, actor: &Actor) -> Result<Arc<Vec<Section>>> {
    actor.require(Operation::List, Resource::PublishedProduct)?;
    let read = async {
        let described = described(db, actor, Shelf::Published).await?;
        Ok(described.into_iter().map(|each| Section::new(each.name, each.title)).collect())
    };
    db.memos().sections.get(db, "", Box::pin(read)).await
}

/// As [`categories`], with what staff have written of each.
pub async fn described(db: &Db, actor: &Actor, shelf: Shelf) -> Result<Vec<CategoryDetails>> {
    details::of(db, &categories(db, actor, shelf).await?).await
}

/// With its description in Markdown. `None` unless a published product is in it or below it.
pub async fn find(db: &Db, actor: &Actor, path: &str) -> Result<Option<(Section, String)>> {
    actor.require(Operation::List, Resource::PublishedProduct)?;
    let Ok(category) = path.parse::<Category>() else { return Ok(None) };
    let path = category.as_str();
    let found = db.memos().descriptions.get(db, path, Box::pin(read(db, path))).await?;
    Ok(Option::as_ref(&found).map(|texts| {
        (Section::new(path.to_owned(), texts.title.clone()), texts.description.clone())
    }))
}

pub(super) struct Texts {
    title: String,
    description: String,
}

async fn read(db: &Db, path: &str) -> Result<Option<Texts>> {
    let below = Category::paths_below(path);
    // The order keeps each range to the index.
    let found = sqlx::query_as!(
        Texts,
        r#"select coalesce(title, '') as "title!", coalesce(description, '') as "description!"
           from (values ($1::text, $1 || ' '), ($2, $3)) as ranges (first, beyond)
           cross join lateral (
               select from current_products own
               where own.category >= first and own.category < beyond
                 and is_published and exists (select from published_products where id = own.id offset 0)
               order by own.category limit 1
           ) used
           left join category_details on category = $1
           limit 1"#,
        path,
        below.start,
        below.end,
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
