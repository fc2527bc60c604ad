//! The company's own columns, across all products.

use formats::fold;
use model::{
    audit::Action,
    catalogue::{Attribute, AttributeForm, AttributeName, ProductEvent},
};
use sqlx::PgExecutor;
use uuid::Uuid;

use super::{attribute_register::Register, edit::Edit, reindex};
use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

const NO_SUCH_ATTRIBUTE: Error = Error::NotFound("attribute");

struct Row {
    id: String,
    name: String,
    is_public: bool,
}

/// In their order.
pub async fn list(db: &Db, actor: &Actor) -> Result<Vec<Attribute>> {
    actor.require(Operation::List, Resource::Product)?;
    read_all(&db.pool).await
}

/// Returns it as it now is. Two that are merged are public only if both were.
pub async fn update(db: &Db, actor: &Actor, name: &str, form: AttributeForm) -> Result<Attribute> {
    actor.require(Operation::Update, Resource::Product)?;
    let new_name = form.name.map(|name| name.parse::<AttributeName>()).transpose();
    let new_name = new_name.map_err(|invalid| invalid.at("name"))?;
    let mut edit = Edit::begin_bulk(db, actor).await?;
    let mut own = find(&mut edit, name).await?.ok_or(NO_SUCH_ATTRIBUTE)?;
    edit.is_public = own.is_public;
    if let Some(name) = new_name.filter(|name| name.as_str() != own.name) {
        own = match find(&mut edit, name.as_str()).await?.filter(|other| other.id != own.id) {
            Some(other) => merge(&mut edit, own, other).await?,
            None => rename(&mut edit, own, &name).await?,
        };
    }
    if let Some(is_public) = form.public {
        set_public(&mut edit, &mut own, is_public).await?;
    }
    let mut all = read_all(&mut *edit.tx).await?;
    let place = all.iter().position(|each| each.name == own.name).ok_or(NO_SUCH_ATTRIBUTE)?;
    let attribute = all.remove(place);
    if let Some(position) = form.position {
        all.insert(all.len().min(position as usize), attribute.clone());
        let keys = Vec::from_iter(all.iter().map(|each| fold::case(&each.name)));
        sqlx::query!("update attributes set position = array_position($1, name_key) where name_key = any($1)", &keys)
            .execute(&mut *edit.tx)
            .await?;
    }
    edit.commit().await?;
    Ok(attribute)
}

/// Takes it off every product, whose history keeps the value. Returns how many had it.
pub async fn delete(db: &Db, actor: &Actor, name: &str) -> Result<usize> {
    actor.require(Operation::Update, Resource::Product)?;
    let mut edit = Edit::begin_bulk(db, actor).await?;
    let own = find(&mut edit, name).await?.ok_or(NO_SUCH_ATTRIBUTE)?;
    let changed = sqlx::query_scalar!(
        "with retired as (update attributes set is_retired = true, is_public = false where id = $1)
         update products set attributes = attributes - $1, version = version + 1, updated_at = now()
         where attributes ? $1 returning id",
        own.id,
    );
    let changed = changed.fetch_all(&mut *edit.tx).await?;
    if own.is_public {
        reindex::index(db, &mut edit.tx, &changed).await?;
    }
    edit.record(&changed, ProductEvent::Changed).await?;
    edit.audit(Action::AttributeDeleted, &own.name, &format!("from {} products", changed.len()))
        .await?;
    edit.is_public = own.is_public;
    edit.commit().await?;
    Ok(changed.len())
}

pub(crate) async fn read_all(executor: impl PgExecutor<'_>) -> Result<Vec<Attribute>> {
    let attributes = sqlx::query_as!(
        Attribute,
        r#"select name, is_public as public, coalesce(products, 0) as "products!", coalesce(example, '') as "example!"
           from attributes left join (
               select key, count(*) as products, min(left(value, 80) collate "C") as example
               from current_products own, jsonb_each_text(own.attributes) where own.attributes <> '{}' group by key
           ) used on id = key collate "C"
           where not is_retired or products > 0 order by position, id"#
    );
    Ok(attributes.fetch_all(executor).await?)
}

/// Frees the room of those that no product has, and makes them private.
pub(crate) async fn retire_unused(executor: impl PgExecutor<'_>) -> Result {
    sqlx::query!(
        r#"update attributes set is_retired = true, is_public = false
           where not is_retired and id not in (
               select distinct jsonb_object_keys(own.attributes) collate "C" from current_products own where own.attributes <> '{}'
           )"#
    )
    .execute(executor)
    .await?;
    Ok(())
}

/// For products that come back from the bin with values of those that were retired meanwhile.
pub(super) async fn revive(executor: impl PgExecutor<'_>, products: &[Uuid]) -> Result {
    sqlx::query!(
        "update attributes known set is_retired = false
         where is_retired and exists (select from products own where own.id = any($1) and own.attributes ? known.id)",
        products,
    )
    .execute(executor)
    .await?;
    Ok(())
}

/// By its present name.
async fn find(edit: &mut Edit<'_>, name: &str) -> Result<Option<Row>> {
    let Ok(name) = name.parse::<AttributeName>() else { return Ok(None) };
    let row = sqlx::query_as!(
        Row,
        "select id, name, is_public from attributes where name_key = $1 and not is_retired",
        fold::case(name.as_str()),
    );
    Ok(row.fetch_optional(&mut *edit.tx).await?)
}

async fn rename(edit: &mut Edit<'_>, own: Row, name: &AttributeName) -> Result<Row> {
    let (former_key, key) = (fold::case(&own.name), fold::case(name.as_str()));
    // One that is out of use may have the name, and histories must go on telling the two apart.
    let holder = sqlx::query_scalar!(
        "select id from attributes where name_key = $1 and id <> $2",
        key,
        own.id
    );
    if let Some(holder) = holder.fetch_optional(&mut *edit.tx).await? {
        let start: String = name.as_str().chars().take(AttributeName::LONGEST - 20).collect();
        set_name(edit, &holder, &format!("{} (earlier, {holder})", start.trim_end())).await?;
    }
    set_name(edit, &own.id, name.as_str()).await?;
    if former_key != key {
        sqlx::query!(
            "insert into attributes (id, name, name_key, position, is_retired, successor) values ($1, $2, $3, 0, true, $4)",
            Register::load(&mut *edit.tx).await?.next_id(),
            own.name,
            former_key,
            own.id,
        )
        .execute(&mut *edit.tx)
        .await?;
    }
    edit.audit(Action::AttributeChanged, &own.name, &format!("renamed to “{name}”")).await?;
    Ok(Row { name: name.to_string(), ..own })
}

async fn set_name(edit: &mut Edit<'_>, id: &str, name: &str) -> Result {
    sqlx::query!(
        "update attributes set name = $2, name_key = $3 where id = $1",
        id,
        name,
        fold::case(name)
    )
    .execute(&mut *edit.tx)
    .await?;
    Ok(())
}

/// A product that has both keeps both values, if they differ and fit.
async fn merge(edit: &mut Edit<'_>, own: Row, mut other: Row) -> Result<Row> {
    let changed = sqlx::query_scalar!(
        "with retired as (
             update attributes set is_retired = true, is_public = false, successor = $2 where $1 in (id, successor)
         )
         update products
         set attributes = attributes - $1 || jsonb_build_object($2, case
                 when not attributes ? $2 then attributes ->> $1
                 when attributes -> $1 = attributes -> $2 or length(concat(attributes ->> $1, attributes ->> $2)) > 15998
                     then attributes ->> $2
                 else concat(attributes ->> $2, ', ', attributes ->> $1)
             end),
             version = version + 1, updated_at = now()
         where attributes ? $1 returning id",
        own.id,
        other.id,
    );
    let changed = changed.fetch_all(&mut *edit.tx).await?;
    edit.record(&changed, ProductEvent::Changed).await?;
    if own.is_public != other.is_public {
        edit.require_to_publish()?;
        set_public(edit, &mut other, false).await?;
    }
    if own.is_public {
        reindex::index(edit.db, &mut edit.tx, &changed).await?;
    }
    edit.audit(Action::AttributeChanged, &own.name, &format!("merged into “{}”", other.name))
        .await?;
    Ok(other)
}

async fn set_public(edit: &mut Edit<'_>, own: &mut Row, is_public: bool) -> Result {
    if own.is_public == is_public {
        return Ok(());
    }
    edit.require_to_publish()?;
    sqlx::query!("update attributes set is_public = $2 where id = $1", own.id, is_public)
        .execute(&mut *edit.tx)
        .await?;
    reindex::index_holders(edit.db, &mut edit.tx, std::slice::from_ref(&own.id)).await?;
    (own.is_public, edit.is_public) = (is_public, true);
    edit.audit(
        Action::AttributeChanged,
        &own.name,
        if is_public { "made public" } else { "made private" },
    )
    .await
}
