//! An organisation's discounts on categories.

use locale::t;
use model::{
    FieldErrors, OrganisationId,
    audit::Action,
    catalogue::Category,
    organisations::{Discount, DiscountForm},
};

use super::{hold_organisation, require_organisation};
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
    subjects::catalogue::edit::Edit,
};

const MOST_DISCOUNTS: i64 = 500;

/// By their categories' paths.
pub async fn list(db: &Db, actor: &Actor, organisation: OrganisationId) -> Result<Vec<Discount>> {
    actor.require(Operation::List, Resource::AgreedPrice)?;
    require_organisation(db, organisation).await?;
    let discounts = sqlx::query_as!(
        Discount,
        r#"select category, trim_scale(percent)::text as "percent!" from discounts where organisation_id = $1 order by category"#,
        organisation.0,
    );
    Ok(discounts.fetch_all(&db.pool).await?)
}

pub async fn set(
    db: &Db,
    actor: &Actor,
    organisation: OrganisationId,
    category: &str,
    form: &DiscountForm,
) -> Result<Discount> {
    actor.require(Operation::Update, Resource::AgreedPrice)?;
    let mut edit = Edit::begin(db, actor).await?;
    let name = hold_organisation(&mut edit, organisation).await?;
    let (category, percent) = form.parse(category)?;
    // A mistyped path would give no discount, and nobody would notice.
    if !is_in_use(&mut edit, category.as_str()).await? {
        return Err(FieldErrors::one("category", t!("No product is in this category.")).into());
    }
    let written = sqlx::query!(
        "insert into discounts select $1, $2, $3
         where (select count(*) from discounts where organisation_id = $1 and category <> $2) < $4
         on conflict (organisation_id, category) do update set percent = $3",
        organisation.0,
        category.as_str(),
        percent,
        MOST_DISCOUNTS,
    );
    if written.execute(&mut *edit.tx).await?.rows_affected() == 0 {
        return Err(Error::Refused(t!(
            "An organisation can have {most} discounts.",
            most = MOST_DISCOUNTS
        )));
    }
    edit.audit(Action::PricesAgreed, &name, &format!("{percent}% off {category}")).await?;
    edit.commit().await?;
    Ok(Discount { category: category.to_string(), percent: percent.to_string() })
}

pub async fn remove(
    db: &Db,
    actor: &Actor,
    organisation: OrganisationId,
    category: &str,
) -> Result {
    actor.require(Operation::Update, Resource::AgreedPrice)?;
    let category = category.parse::<Category>().map_err(|_| Error::NotFound("discount"))?;
    let mut edit = Edit::begin(db, actor).await?;
    let name = hold_organisation(&mut edit, organisation).await?;
    let removed = sqlx::query_scalar!(
        "delete from discounts where organisation_id = $1 and category = $2 returning percent",
        organisation.0,
        category.as_str(),
    );
    let was = removed.fetch_optional(&mut *edit.tx).await?.ok_or(Error::NotFound("discount"))?;
    edit.audit(
        Action::PricesAgreed,
        &name,
        &format!("no longer {}% off {category}", was.normalize()),
    )
    .await?;
    edit.commit().await
}

/// Discounts follow a category to a new name. Call it before the products have moved.
pub(crate) async fn follow(edit: &mut Edit<'_>, path: &str, new_path: &str) -> Result {
    if is_in_use(edit, new_path).await? {
        return refuse_to_lose(edit, path).await;
    }
    // Two statements, because a new path may be another's old one.
    let moved = sqlx::query_scalar!(
        "with moved as (delete from discounts where starts_with(category || ' > ', $1 || ' > ') returning *)
         select jsonb_agg(moved)::text from moved",
        path,
    );
    let moved = moved.fetch_one(&mut *edit.tx).await?;
    sqlx::query!(
        "insert into discounts select organisation_id, $2 || substr(category, length($1) + 1), percent
         from jsonb_populate_recordset(null::discounts, $3::text::jsonb)
         on conflict (organisation_id, category) do update set percent = excluded.percent",
        path,
        new_path,
        moved,
    )
    .execute(&mut *edit.tx)
    .await?;
    Ok(())
}

/// For a category that is to be merged or deleted, which would widen a discount or end it.
pub(crate) async fn refuse_to_lose(edit: &mut Edit<'_>, path: &str) -> Result {
    let holder = sqlx::query!(
        "select name, category from discounts join organisations on id = organisation_id
         where starts_with(category || ' > ', $1 || ' > ') order by name_key limit 1",
        path,
    );
    holder.fetch_optional(&mut *edit.tx).await?.map_or(Ok(()), |holder| {
        let (organisation, category) = (holder.name, holder.category);
        Err(Error::Refused(t!(
            "{organisation} has a discount on {category}. That must be removed first."
        )))
    })
}

async fn is_in_use(edit: &mut Edit<'_>, path: &str) -> Result<bool> {
    let below = Category::paths_below(path);
    let is_in_use = sqlx::query_scalar!(
        r#"select exists (select from current_products where category = $1 or (category >= $2 and category < $3)) as "is_in_use!""#,
        path,
        below.start,
        below.end,
    );
    Ok(is_in_use.fetch_one(&mut *edit.tx).await?)
}
