//! The organisations themselves.

use formats::fold;
use locale::{mark, t, translate};
use model::{
    FieldErrors, Limit, OrganisationId, Paged, SearchText,
    audit::Action,
    organisations::{Organisation, OrganisationForm, OrganisationName},
};
use uuid::Uuid;

use super::{members, standing::Standing};
use crate::{
    Actor, Db, Result,
    ground::{error::OnConstraint, patterns},
    services::{
        audit,
        cache::{Memo, Weight},
        rules::{Operation, Resource},
    },
    subjects::catalogue,
};

const NAME_IS_UNIQUE: &str = "organisations_name_is_unique";
const NAME_IS_TAKEN: &str = mark!("Another organisation already has this name.");

pub(crate) struct Existence(bool);

/// Whether there is any. Until there is, no page speaks of them but the one that creates the first.
pub async fn exist(db: &Db, actor: &Actor) -> Result<bool> {
    actor.require(Operation::Get, Resource::Site)?;
    let read = || async {
        let any = sqlx::query_scalar!("select id from organisations limit 1");
        Ok(Existence(any.fetch_optional(&db.pool).await?.is_some()))
    };
    Ok(db.part::<Memo<Existence>>().get(db, "", read).await?.0)
}

/// By name.
pub async fn list(
    db: &Db,
    actor: &Actor,
    search: &str,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Organisation>> {
    actor.require(Operation::List, Resource::Organisation)?;
    let search = search.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?;
    let after = model::cursor::<OrganisationName>(after)?;
    let found = sqlx::query_as!(
        Organisation,
        "select id, name from organisations where name_key > $1 and name_key like all ($2) order by name_key limit $3",
        after.as_ref().map(key).unwrap_or_default(),
        &patterns::like(&fold::case(search.as_str())),
        limit.with_lookahead(),
    );
    Ok(Paged::of(found.fetch_all(&db.pool).await?, limit, |last| last.name.clone()))
}

/// Those of `ids` that still exist, by name.
pub async fn named(db: &Db, actor: &Actor, ids: &[OrganisationId]) -> Result<Vec<Organisation>> {
    actor.require(Operation::List, Resource::Organisation)?;
    let found = sqlx::query_as!(
        Organisation,
        "select id, name from organisations where id = any($1) order by name_key",
        &Vec::from_iter(ids.iter().map(|id| id.0)),
    );
    Ok(found.fetch_all(&db.pool).await?)
}

/// By its name in any case, or by its id.
pub async fn find(db: &Db, actor: &Actor, typed: &str) -> Result<Organisation> {
    actor.require(Operation::List, Resource::Organisation)?;
    let name = typed.parse::<OrganisationName>().map_err(|invalid| invalid.at("organisation"))?;
    let found = sqlx::query_as!(
        Organisation,
        "select id, name from organisations where name_key = $1 or id = $2",
        key(&name),
        name.as_str().parse::<Uuid>().ok(),
    );
    let unknown =
        || FieldErrors::one("organisation", t!("There is no organisation “{name}”.")).into();
    found.fetch_optional(&db.pool).await?.ok_or_else(unknown)
}

pub async fn get(db: &Db, actor: &Actor, id: OrganisationId) -> Result<Organisation> {
    Ok(Standing::look_up(db, actor, id).await?.organisation)
}

pub async fn create(db: &Db, actor: &Actor, form: &OrganisationForm) -> Result<Organisation> {
    actor.require(Operation::Create, Resource::Organisation)?;
    let (id, name) = (Uuid::now_v7(), parse(form)?);
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!("insert into organisations values ($1, $2, $3)", id, name.as_str(), key(&name))
        .execute(&mut *tx)
        .await
        .on_constraint(NAME_IS_UNIQUE, "name", translate(NAME_IS_TAKEN))?;
    audit::record(&mut tx, actor, Action::OrganisationCreated, name.as_str(), "").await?;
    tx.commit().await?;
    db.doubt_edition();
    Ok(Organisation { id: id.into(), name: name.to_string() })
}

/// For staff alone, because the inbox and their spreadsheets go by the name.
pub async fn rename(
    db: &Db,
    actor: &Actor,
    id: OrganisationId,
    form: &OrganisationForm,
) -> Result<Organisation> {
    let (mut tx, standing) = Standing::begin(db, actor, id).await?;
    let before = standing.inside()?.organisation.name;
    actor.require(Operation::Update, Resource::Organisation)?;
    let name = parse(form)?;
    sqlx::query!(
        "update organisations set name = $2, name_key = $3 where id = $1",
        id.0,
        name.as_str(),
        key(&name)
    )
    .execute(&mut *tx)
    .await
    .on_constraint(NAME_IS_UNIQUE, "name", translate(NAME_IS_TAKEN))?;
    audit::record(&mut tx, actor, Action::OrganisationRenamed, &before, &format!("to “{name}”"))
        .await?;
    tx.commit().await?;
    Ok(Organisation { id, name: name.to_string() })
}

/// With its prices and memberships. The products that were limited to it stay limited.
pub async fn delete(db: &Db, actor: &Actor, id: OrganisationId) -> Result {
    let (mut tx, standing) = Standing::begin(db, actor, id).await?;
    let organisation = standing.inside()?.organisation;
    actor.require(Operation::Delete, Resource::Organisation)?;
    members::dissolve(&mut tx, &organisation).await?;
    sqlx::query!("delete from organisations where id = $1", id.0).execute(&mut *tx).await?;
    audit::record(&mut tx, actor, Action::OrganisationDeleted, &organisation.name, "").await?;
    tx.commit().await?;
    db.doubt_edition();
    catalogue::refresh_members_pages(db).await
}

fn parse(form: &OrganisationForm) -> Result<OrganisationName, FieldErrors> {
    form.name.parse().map_err(|invalid: model::Invalid| invalid.at("name"))
}

fn key(name: &OrganisationName) -> String {
    fold::case(name.as_str())
}

impl Weight for Existence {
    fn weight(&self) -> usize {
        size_of::<Self>()
    }
}
