//! Further pages in Markdown, such as a legal notice.

use formats::markdown;
use locale::{mark, t, translate};
use model::{audit::Action, languages::Place, site::PageForm};
use uuid::Uuid;

use super::Change;
use crate::{
    Actor, Db, Error, Result,
    ground::error::OnConstraint,
    services::rules::{Operation, Resource},
    subjects::languages,
};

const MOST_PAGES: i64 = 50;
const NO_SUCH_PAGE: Error = Error::NotFound("page");
const SLUG_IS_TAKEN: &str = mark!("Another page already has this address.");

pub struct Page {
    pub slug: String,
    pub title: String,
    /// Sanitised.
    pub html: String,
    /// Its first words, as plain text.
    pub summary: String,
}

pub async fn get(db: &Db, actor: &Actor, slug: &str) -> Result<Page> {
    let PageForm { slug, title, body } = source(db, actor, slug).await?;
    let title = languages::texts(db).await?.label(&title).to_owned();
    let body = languages::long_text(db, Place::Page(&slug), body).await?;
    Ok(Page { slug, title, html: markdown::to_html(&body), summary: markdown::summary(&body) })
}

/// As it was written.
pub async fn source(db: &Db, actor: &Actor, slug: &str) -> Result<PageForm> {
    actor.require(Operation::Get, Resource::Site)?;
    let page = sqlx::query_as!(
        PageForm,
        "select title, slug, body from pages where slug = $1",
        as_stored(slug)?
    );
    page.fetch_optional(&db.pool).await?.ok_or(NO_SUCH_PAGE)
}

/// Returns its slug.
pub async fn create(db: &Db, actor: &Actor, form: &PageForm) -> Result<String> {
    actor.require(Operation::Update, Resource::Site)?;
    let PageForm { title, slug, body } = form.parse()?;
    let mut change = Change::begin(db, actor).await?;
    let stored = sqlx::query!(
        "insert into pages (id, slug, title, body) select $1, $2, $3, $4 where (select count(*) from pages) < $5",
        Uuid::now_v7(),
        slug,
        title,
        body,
        MOST_PAGES,
    );
    let stored = stored.execute(&mut *change.tx).await;
    if stored
        .on_constraint("pages_slug_is_unique", "slug", translate(SLUG_IS_TAKEN))?
        .rows_affected()
        == 0
    {
        return Err(Error::Refused(t!(
            "There can be {most} pages. Delete one first.",
            most = MOST_PAGES
        )));
    }
    change.commit(Action::PageChanged, &slug, &title).await?;
    Ok(slug)
}

/// Returns its slug as it now is.
pub async fn update(db: &Db, actor: &Actor, former: &str, form: &PageForm) -> Result<String> {
    actor.require(Operation::Update, Resource::Site)?;
    let PageForm { title, slug, body } = form.parse()?;
    let mut change = Change::begin(db, actor).await?;
    let stored = sqlx::query!(
        "update pages set slug = $2, title = $3, body = $4 where slug = $1",
        as_stored(former)?,
        slug,
        title,
        body,
    );
    let stored = stored.execute(&mut *change.tx).await;
    if stored
        .on_constraint("pages_slug_is_unique", "slug", translate(SLUG_IS_TAKEN))?
        .rows_affected()
        == 0
    {
        return Err(NO_SUCH_PAGE);
    }
    languages::rename(&mut change.tx, Place::Page(&as_stored(former)?), Place::Page(&slug)).await?;
    let details = if slug == former { title } else { format!("{title}, moved from {former}") };
    change.commit(Action::PageChanged, &slug, &details).await?;
    Ok(slug)
}

pub async fn delete(db: &Db, actor: &Actor, slug: &str) -> Result {
    actor.require(Operation::Update, Resource::Site)?;
    let mut change = Change::begin(db, actor).await?;
    let title =
        sqlx::query_scalar!("delete from pages where slug = $1 returning title", as_stored(slug)?);
    let title = title.fetch_optional(&mut *change.tx).await?.ok_or(NO_SUCH_PAGE)?;
    languages::forget(&mut *change.tx, Place::Page(&as_stored(slug)?)).await?;
    change.commit(Action::PageDeleted, slug, &title).await
}

/// Postgres refuses a NUL, and no slug has one.
fn as_stored(slug: &str) -> Result<String> {
    (!slug.contains('\0')).then(|| slug.to_lowercase()).ok_or(NO_SUCH_PAGE)
}
