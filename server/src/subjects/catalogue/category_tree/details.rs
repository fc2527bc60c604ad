//! A category's own title and description, and its place on the home page.

use model::{
    audit::Action,
    catalogue::{CategoryDescription, CategoryDetails, CategoryTitle},
    languages::Place,
};

use crate::{
    Db, Result,
    subjects::{catalogue::edit::Edit, languages},
};

/// One for each path, in their order.
pub async fn of(db: &Db, paths: &[String]) -> Result<Vec<CategoryDetails>> {
    let details = sqlx::query_as!(
        CategoryDetails,
        r#"select path as "name!", coalesce(title, '') as "title!", coalesce(description, '') as "description!"
           from unnest($1::text[]) with ordinality as wanted (path, place) left join category_details on category = path
           order by place"#,
        paths,
    );
    Ok(details.fetch_all(&db.pool).await?)
}

/// `None` leaves that one alone.
pub(super) async fn set(
    edit: &mut Edit<'_>,
    path: &str,
    title: Option<CategoryTitle>,
    description: Option<CategoryDescription>,
) -> Result {
    let changed = sqlx::query_scalar!(
        "insert into category_details (category, title, description)
         select $1, coalesce($2, title, ''), coalesce($3, description, '')
         from (select) one left join category_details on category = $1
         where $2 <> coalesce(title, '') or $3 <> coalesce(description, '')
         on conflict (category) do update set title = excluded.title, description = excluded.description
         returning title",
        path,
        title.as_ref().map(CategoryTitle::as_str),
        description.as_ref().map(CategoryDescription::as_str),
    );
    let Some(title) = changed.fetch_optional(&mut *edit.tx).await? else { return Ok(()) };
    edit.audit(Action::CategoryChanged, path, &format!("described, with the title “{title}”")).await
}

/// With those below it. In a merger, the category that was there keeps what it has.
pub(super) async fn rename(edit: &mut Edit<'_>, path: &str, new_path: &str) -> Result {
    // Two statements, because a new path may be another's old one.
    let moved = sqlx::query_scalar!(
        "with moved as (delete from category_details where starts_with(category || ' > ', $1 || ' > ') returning *)
         select jsonb_agg(moved)::text from moved",
        path,
    );
    let moved = moved.fetch_one(&mut *edit.tx).await?;
    sqlx::query!(
        "insert into category_details as own (category, title, description, featured_at)
         select $2 || substr(category, length($1) + 1), title, description, featured_at
         from jsonb_populate_recordset(null::category_details, $3::text::jsonb)
         on conflict (category) do update
         set title = coalesce(nullif(own.title, ''), excluded.title),
             description = coalesce(nullif(own.description, ''), excluded.description),
             featured_at = coalesce(own.featured_at, excluded.featured_at)",
        path,
        new_path,
        moved,
    )
    .execute(&mut *edit.tx)
    .await?;
    languages::rename(&mut edit.tx, Place::Category(path), Place::Category(new_path)).await
}

/// With those below it.
pub(super) async fn delete(edit: &mut Edit<'_>, path: &str) -> Result {
    sqlx::query!(
        "delete from category_details where starts_with(category || ' > ', $1 || ' > ')",
        path
    )
    .execute(&mut *edit.tx)
    .await?;
    languages::forget(&mut *edit.tx, Place::Category(path)).await
}
