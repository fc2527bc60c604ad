//! The categories, across all products. One exists for as long as a product is in it or below it.

pub(super) mod details;

use std::collections::{BTreeMap, HashMap};

use formats::fold;
use locale::t;
use model::{
    FieldErrors,
    audit::Action,
    catalogue::{Branch, Category, CategoryDetails, CategoryForm, ProductEvent, Status},
};
use sqlx::PgConnection;
use uuid::Uuid;

use super::{edit::Edit, pricing::discounts, reindex};
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

const MOST_LISTED: i64 = 2000;
const NO_SUCH_CATEGORY: Error = Error::NotFound("category");

/// The first 2,000, each after its parent.
pub async fn list(db: &Db, actor: &Actor) -> Result<Vec<Branch>> {
    actor.require(Operation::List, Resource::Product)?;
    branches(&mut *db.pool.acquire().await?).await
}

/// Its title and description, as they were written.
pub async fn get(db: &Db, actor: &Actor, path: &str) -> Result<CategoryDetails> {
    actor.require(Operation::Get, Resource::Product)?;
    path.parse::<Category>().map_err(|_| NO_SUCH_CATEGORY)?;
    details::of(db, &[path.to_owned()]).await?.pop().ok_or(NO_SUCH_CATEGORY)
}

/// Returns its path as it now is.
pub async fn update(db: &Db, actor: &Actor, path: &str, form: CategoryForm) -> Result<String> {
    actor.require(Operation::Update, Resource::Product)?;
    let mut errors = FieldErrors::default();
    let new_path = errors.check("name", form.name.map(|name| name.parse::<Category>()).transpose());
    let title = errors.check("title", form.title.map(|text| text.parse()).transpose());
    let description =
        errors.check("description", form.description.map(|text| text.parse()).transpose());
    let (new_path, title, description) =
        errors.finish(|| Some((new_path?, title?, description?)))?;
    let mut edit = Edit::begin_bulk(db, actor).await?;
    let (ids, longest) = products_in(&mut edit, path).await?;
    // Before the new name, so that a merger takes nothing from the other category.
    details::set(&mut edit, path, title, description).await?;
    let new_path = new_path.as_ref().map_or(path, Category::as_str);
    if new_path != path {
        if longest - path.chars().count() + new_path.chars().count() > Category::LONGEST {
            let cause = t!("With this name, a path below it would be over 200 characters long.");
            return Err(FieldErrors::one("name", cause).into());
        }
        rename(&mut edit, &ids, path, new_path).await?;
    }
    if let Some(status) = form.status {
        set_status(&mut edit, &ids, new_path, status).await?;
    }
    if let Some(position) = form.position {
        place(&mut edit, new_path, position).await?;
    }
    edit.is_public = true;
    edit.commit().await?;
    Ok(new_path.to_owned())
}

/// Its products, and those below it, go to the category above or to none. Returns how many they are.
pub async fn delete(db: &Db, actor: &Actor, path: &str) -> Result<usize> {
    actor.require(Operation::Update, Resource::Product)?;
    let mut edit = Edit::begin_bulk(db, actor).await?;
    let (ids, _) = products_in(&mut edit, path).await?;
    discounts::refuse_to_lose(&mut edit, path).await?;
    sqlx::query!(
        "with forgotten as (delete from category_positions where starts_with(category || ' > ', $2 || ' > '))
         update products set category = nullif($3, ''), version = version + 1, updated_at = now() where id = any($1)",
        &ids,
        path,
        Category::split(path).0,
    )
    .execute(&mut *edit.tx)
    .await?;
    details::delete(&mut edit, path).await?;
    reindex::index(db, &mut edit.tx, &ids).await?;
    edit.record(&ids, ProductEvent::Changed).await?;
    edit.audit(Action::CategoryDeleted, path, &format!("with {} products", ids.len())).await?;
    edit.is_public = true;
    edit.commit().await?;
    Ok(ids.len())
}

/// The paths with those above them, each after its parent: first as they were placed, and then by name.
pub(super) async fn in_order(
    connection: &mut PgConnection,
    paths: &[String],
) -> Result<Vec<String>> {
    let mut all =
        Vec::from_iter(paths.iter().flat_map(|path| Category::lineage(path)).map(str::to_owned));
    let placed = sqlx::query!(
        "select category, position from category_positions where category = any($1)",
        &all
    );
    let placed: HashMap<_, _> = placed
        .fetch_all(connection)
        .await?
        .into_iter()
        .map(|row| (row.category, row.position))
        .collect();
    let rank = |path: &str| {
        (placed.get(path).copied().unwrap_or(i32::MAX), fold::for_search(path), path.to_owned())
    };
    all.sort_by_cached_key(|path| Vec::from_iter(Category::lineage(path).map(rank)));
    all.dedup();
    Ok(all)
}

async fn branches(connection: &mut PgConnection) -> Result<Vec<Branch>> {
    let rows = sqlx::query!(
        r#"select category as "path!", count(*) as "products!", count(*) filter (where not is_published) as "drafts!"
           from current_products where category is not null group by category order by category limit $1"#,
        MOST_LISTED,
    );
    let rows = rows.fetch_all(&mut *connection).await?;
    let mut counts = BTreeMap::<&str, (i64, i64)>::new();
    for row in &rows {
        for path in Category::lineage(&row.path) {
            let (products, drafts) = counts.entry(path).or_default();
            (*products, *drafts) = (*products + row.products, *drafts + row.drafts);
        }
    }
    let paths =
        in_order(connection, &Vec::from_iter(rows.iter().map(|row| row.path.clone()))).await?;
    let mut siblings = HashMap::<String, u32>::new();
    let branch = |path: String| {
        let (products, drafts) = counts.get(&*path).copied().unwrap_or_default();
        let met = siblings.entry(Category::split(&path).0.to_owned()).or_default();
        *met += 1;
        Branch { path, position: *met - 1, products, drafts }
    };
    Ok(paths.into_iter().map(branch).collect())
}

/// Those in the bin too, and the length of their longest path.
async fn products_in(edit: &mut Edit<'_>, path: &str) -> Result<(Vec<Uuid>, usize)> {
    path.parse::<Category>().map_err(|_| NO_SUCH_CATEGORY)?;
    let found = sqlx::query!(
        "select array_agg(id) as ids, max(length(category)) as longest from products
         where starts_with(category || ' > ', $1 || ' > ')",
        path,
    );
    let found = found.fetch_one(&mut *edit.tx).await?;
    found.ids.zip(found.longest.map(|longest| longest as usize)).ok_or(NO_SUCH_CATEGORY)
}

async fn rename(edit: &mut Edit<'_>, ids: &[Uuid], path: &str, new_path: &str) -> Result {
    discounts::follow(edit, path, new_path).await?;
    sqlx::query!(
        "with moved as (
             delete from category_positions where starts_with(category || ' > ', $2 || ' > ') returning *
         ), placed as (
             insert into category_positions select $3 || substr(category, length($2) + 1), position from moved
             on conflict do nothing
         )
         update products set category = $3 || substr(category, length($2) + 1), version = version + 1, updated_at = now()
         where id = any($1)",
        ids,
        path,
        new_path,
    )
    .execute(&mut *edit.tx)
    .await?;
    details::rename(edit, path, new_path).await?;
    reindex::index(edit.db, &mut edit.tx, ids).await?;
    edit.record(ids, ProductEvent::Changed).await?;
    edit.audit(Action::CategoryChanged, path, &format!("renamed to “{new_path}”")).await
}

async fn set_status(edit: &mut Edit<'_>, ids: &[Uuid], path: &str, status: Status) -> Result {
    edit.require_to_publish()?;
    let changed = sqlx::query_scalar!(
        "update products set is_published = $2, version = version + 1, updated_at = now()
         where id = any($1) and is_published <> $2 and deleted_at is null returning id",
        ids,
        status == Status::Published,
    );
    let changed = changed.fetch_all(&mut *edit.tx).await?;
    edit.record(&changed, ProductEvent::Changed).await?;
    edit.audit(
        Action::CategoryChanged,
        path,
        &format!("status {status} for {} products", changed.len()),
    )
    .await
}

async fn place(edit: &mut Edit<'_>, path: &str, position: u32) -> Result {
    let mut siblings =
        Vec::from_iter(branches(&mut edit.tx).await?.into_iter().map(|branch| branch.path));
    siblings.retain(|other| other != path && Category::split(other).0 == Category::split(path).0);
    siblings.insert(siblings.len().min(position as usize), path.to_owned());
    sqlx::query!(
        "insert into category_positions select * from unnest($1::text[]) with ordinality
         on conflict (category) do update set position = excluded.position",
        &siblings,
    )
    .execute(&mut *edit.tx)
    .await?;
    Ok(())
}
