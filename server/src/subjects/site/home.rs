//! The home page's words, and the categories and products that it shows.

use std::collections::HashMap;

use locale::t;
use model::{
    FieldErrors, Invalid,
    audit::Action,
    catalogue::Category,
    site::{Home, HomeForm},
};
use uuid::Uuid;

use super::Change;
use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
    subjects::catalogue::{number_key, sections},
};

/// The form as it stands, without what has been withdrawn since.
pub async fn home_form(db: &Db, actor: &Actor) -> Result<HomeForm> {
    actor.require(Operation::Update, Resource::Site)?;
    let site = super::get(db, actor).await?;
    let mut categories = Vec::new();
    for path in &site.categories {
        categories.extend(sections::find(db, actor, path).await?.map(|(section, _)| section.path));
    }
    let numbers = sqlx::query_scalar!(
        r#"select number as "number!" from published_products where id = any($1) order by array_position($1, id)"#,
        &site.products,
    );
    Ok(HomeForm {
        headline: site.headline.clone(),
        introduction: site.introduction.clone(),
        categories,
        products: numbers.fetch_all(&db.pool).await?.join("\n"),
    })
}

pub async fn set_home(db: &Db, actor: &Actor, form: &HomeForm) -> Result {
    actor.require(Operation::Update, Resource::Site)?;
    let Home { headline, introduction, categories, products } = form.parse()?;
    let mut errors = FieldErrors::default();
    let paths = errors.check("categories", paths_of(db, actor, &categories).await?);
    let ids = errors.check("products", ids_of(db, &products).await?);
    let (paths, ids) = errors.finish(|| paths.zip(ids))?;

    let mut change = Change::begin(db, actor).await?;
    // Of these tables, only a change to the settings begins a new edition.
    sqlx::query!(
        "with categories as (update category_details set featured_at = null where featured_at is not null),
              products as (delete from featured_products)
         update settings set headline = $1, introduction = $2",
        headline,
        introduction,
    )
    .execute(&mut *change.tx)
    .await?;
    sqlx::query!(
        "with categories as (
             insert into category_details (category, featured_at) select * from unnest($1::text[]) with ordinality
             on conflict (category) do update set featured_at = excluded.featured_at
         )
         insert into featured_products select id, array_position($2, id) from products where id = any($2)",
        &paths,
        &ids,
    )
    .execute(&mut *change.tx)
    .await?;
    let details = format!("“{headline}”, {} categories, {} products", paths.len(), ids.len());
    change.commit(Action::SettingsChanged, "home page", &details).await
}

async fn paths_of(
    db: &Db,
    actor: &Actor,
    categories: &[Category],
) -> Result<Result<Vec<String>, Invalid>> {
    let mut paths = Vec::new();
    for category in categories {
        let Some((section, _)) = sections::find(db, actor, category.as_str()).await? else {
            return Ok(Err(Invalid::new(t!("No published product is in “{category}”."))));
        };
        if !paths.contains(&section.path) {
            paths.push(section.path);
        }
    }
    Ok(Ok(paths))
}

/// A number may have a comma in it, so a line is a list only if it is not a number.
async fn ids_of(db: &Db, lines: &[String]) -> Result<Result<Vec<Uuid>, Invalid>> {
    let candidates = lines.iter().flat_map(|line| listed_in(line).chain([line.as_str()]));
    let found = sqlx::query!(
        r#"select id as "id!", number_key as "key!" from published_products where number_key = any($1)"#,
        &Vec::from_iter(candidates.map(number_key)),
    );
    let found = found.fetch_all(&db.pool).await?;
    let found: HashMap<_, _> = found.into_iter().map(|row| (row.key, row.id)).collect();
    let (mut ids, mut unknown) = (Vec::new(), Vec::new());
    for line in lines {
        let is_one = found.contains_key(&number_key(line));
        for number in if is_one { vec![line.as_str()] } else { listed_in(line).collect() } {
            match found.get(&number_key(number)) {
                Some(id) if ids.contains(id) => {}
                Some(id) => ids.push(*id),
                None => unknown.push(number),
            }
        }
    }
    let either = |first: String, last: String| t!("{first} or {last}");
    if let Some(number) = unknown.into_iter().map(str::to_owned).reduce(either) {
        let cause = t!("There is no published product {number}.");
        return Ok(Err(Invalid::new(cause)));
    }
    Ok(HomeForm::at_most(ids.len()).map(|()| ids))
}

fn listed_in(line: &str) -> impl Iterator<Item = &str> {
    line.split([',', ';', '\t']).map(model::trim).filter(|number| !number.is_empty())
}
