//! The categories as customers see them.

use std::{collections::HashMap, sync::Arc};

use model::{
    catalogue::{Category, CategoryDetails, Section},
    languages::Place,
};
use sqlx::AssertSqlSafe;

use super::{Range, Shelf, browse::categories_within, categories, category_tree::details};
use crate::{
    Actor, Db, Result,
    services::{cache::Weight, rules::Operation},
    subjects::languages,
};

/// Those of [`categories`] that the shop shows the actor, each after its parent.
pub async fn all(db: &Db, actor: &Actor) -> Result<Arc<Vec<Section>>> {
    let range = Range::of(actor, Shelf::Published, Operation::List)?;
    let read = || async {
        let described = details::of(db, &categories_within(db, &range).await?).await?;
        let texts = languages::texts(db).await?;
        let sections = described
            .into_iter()
            .map(|each| translated(Section::new(each.name, each.title), &texts));
        in_order_of_language(db, sections.collect()).await
    };
    db.memos().sections.get(db, &range.key(db, ()).await?, read).await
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
    let found = db.memos().descriptions.get(db, &key, || read(db, &range, path)).await?;
    let texts = languages::texts(db).await?;
    Ok(Option::as_ref(&found).map(|own| {
        (
            translated(Section::new(path.to_owned(), own.title.clone()), &texts),
            own.description.clone(),
        )
    }))
}

fn translated(section: Section, texts: &languages::Texts) -> Section {
    Section { title: texts.label(&section.title).to_owned(), ..section }
}

/// Those that nobody has placed go by their titles, in the language's own order.
async fn in_order_of_language(db: &Db, mut sections: Vec<Section>) -> Result<Vec<Section>> {
    let Some(language) = languages::setup(db).await?.collating() else { return Ok(sections) };
    let statement = format!(
        r#"select path from unnest($1::text[], $2::text[]) own (path, title) left join category_positions on category = path
           order by position, title collate "{language}-x-icu", path"#
    );
    let (paths, titles): (Vec<_>, Vec<_>) =
        sections.iter().map(|each| (&*each.path, &*each.title)).unzip();
    let ordered: Vec<String> = sqlx::query_scalar(AssertSqlSafe(statement))
        .bind(paths)
        .bind(titles)
        .fetch_all(&db.pool)
        .await?;
    let ranks = HashMap::<&str, usize>::from_iter(ordered.iter().map(String::as_str).zip(0..));
    sections.sort_by_cached_key(|each| {
        Vec::from_iter(Category::lineage(&each.path).map(|step| ranks.get(step).copied()))
    });
    Ok(sections)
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
    let Some(Texts { title, description }) = found.fetch_optional(&db.pool).await? else {
        return Ok(None);
    };
    Ok(Some(Texts {
        title,
        description: languages::long_text(db, Place::Category(path), description).await?,
    }))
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
