//! The stored imports, and asking for one's next step.

use locale::{Language, t};
use model::{
    FieldErrors, Limit, Paged,
    import::{Import, ImportOptions, ImportState, Report, glimpse},
};
use serde::{Deserialize, Serialize};
use sqlx::{Executor, PgExecutor, types::Json};
use uuid::Uuid;

use super::remarks;
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    ground::db::NO_TIME_LIMITS_HERE,
    services::{
        audit::By,
        rules::{Operation, Resource},
    },
    subjects::catalogue::edit::Edit,
};

const NO_SUCH_IMPORT: Error = Error::NotFound("import");

/// Whom a step is carried out for, with what they were allowed when they asked.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Requester {
    by: By,
    pub may_publish: bool,
    /// Whether a feed's schedule asked, and no person.
    #[serde(default)]
    pub is_unattended: bool,
    /// That of the page on which they asked, which the report and the remark are written in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub language: Option<Language>,
}

impl Requester {
    pub fn of(actor: &Actor) -> Self {
        let may_publish = actor.may(Operation::Update, Resource::Publication);
        Self { by: actor.into(), may_publish, is_unattended: false, language: locale::chosen() }
    }

    pub fn unattended(by: By, may_publish: bool) -> Self {
        Self { by, may_publish, is_unattended: true, language: None }
    }

    pub async fn edit<'a>(&self, db: &'a Db) -> Result<Edit<'a>> {
        let mut tx = db.begin_as(&Actor::System).await?;
        tx.execute(NO_TIME_LIMITS_HERE).await?;
        Edit::on_behalf(db, tx, self.by.clone(), self.may_publish).await
    }
}

pub async fn get(db: &Db, actor: &Actor, id: Uuid) -> Result<Import> {
    actor.require(Operation::Get, Resource::Import)?;
    let import = one(&db.pool, id).await?;
    Ok(Import { remark: import.remark.as_deref().map(remarks::translated), ..import })
}

/// The rows that were skipped, as CSV. They are kept for 30 days.
pub async fn bad_rows(db: &Db, actor: &Actor, id: Uuid) -> Result<Vec<u8>> {
    actor.require(Operation::Get, Resource::Import)?;
    let file = sqlx::query_scalar!("select bad_rows from imports where id = $1", id);
    file.fetch_optional(&db.pool).await?.flatten().ok_or(Error::NotFound("file of bad rows"))
}

pub(super) async fn keep_bad_rows(
    executor: impl PgExecutor<'_>,
    id: Uuid,
    file: Option<&[u8]>,
) -> Result {
    sqlx::query!("update imports set bad_rows = $2 where id = $1", id, file)
        .execute(executor)
        .await?;
    Ok(())
}

/// The newest first. Their reports have the counts, and not the rows.
pub async fn list(
    db: &Db,
    actor: &Actor,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Import>> {
    actor.require(Operation::List, Resource::Import)?;
    let imports = read(&db.pool, None, model::cursor(after)?, limit.with_lookahead()).await?;
    Ok(Paged::of(imports, limit, |last| last.id.to_string()))
}

/// Has the file checked again, with other options.
pub async fn reconsider(
    db: &Db,
    actor: &Actor,
    id: Uuid,
    options: &ImportOptions,
) -> Result<Import> {
    actor.require(Operation::Update, Resource::Import)?;
    let mut tx = db.begin_change(actor).await?;
    lock_in_state(&mut tx, id, ImportState::Checked).await?;
    check_options(options)?;
    sqlx::query!(
        "update imports set options = $2, report = null where id = $1",
        id,
        Json(options) as _
    )
    .execute(&mut *tx)
    .await?;
    request(tx, actor, id, ImportState::Checking).await
}

/// Has it applied, provided that it would still do what its report says. A `fingerprint` names the
/// report that the caller has seen.
pub async fn apply(db: &Db, actor: &Actor, id: Uuid, fingerprint: Option<&str>) -> Result<Import> {
    actor.require(Operation::Update, Resource::Import)?;
    let mut tx = db.begin_change(actor).await?;
    let report = lock_in_state(&mut tx, id, ImportState::Checked).await?.report;
    let Some(report) = report.filter(|report| report.wrong == 0) else {
        return Err(Error::Refused(
            t!("The file has problems, so nothing can be applied.").to_owned(),
        ));
    };
    if fingerprint.is_some_and(|seen| seen != report.fingerprint) {
        return Err(Error::Refused(t!("The preview has changed. Look at it again.").to_owned()));
    }
    request(tx, actor, id, ImportState::Applying).await
}

pub async fn request_undo(db: &Db, actor: &Actor, id: Uuid) -> Result<Import> {
    actor.require(Operation::Update, Resource::Import)?;
    let mut tx = db.begin_change(actor).await?;
    lock_in_state(&mut tx, id, ImportState::Applied).await?;
    request(tx, actor, id, ImportState::Undoing).await
}

/// Removes one that has not been applied, with its file.
pub async fn discard(db: &Db, actor: &Actor, id: Uuid) -> Result {
    actor.require(Operation::Delete, Resource::Import)?;
    let mut tx = db.begin_change(actor).await?;
    lock_in_state(&mut tx, id, ImportState::Checked).await?;
    sqlx::query!("delete from imports where id = $1", id).execute(&mut *tx).await?;
    Ok(tx.commit().await?)
}

pub async fn discard_forgotten(db: &Db) -> Result {
    sqlx::query!(
        "with old as (update imports set bad_rows = null where bad_rows is not null and state <> 'checked' and created_at < now() - interval '30 days')
         delete from imports
         where (state = 'checked' and created_at < now() - interval '7 days')
            or (state = 'uploading' and created_at < now() - interval '12 hours')"
    )
    .execute(&db.pool)
    .await?;
    Ok(())
}

pub(super) fn check_options(options: &ImportOptions) -> Result {
    if options.ignored.len() > formats::sheet::MOST_COLUMNS {
        return Err(FieldErrors::one(
            "ignored",
            t!("These are more columns than a file can have."),
        )
        .into());
    }
    let columns = options.columns.values().map(|choice| ("columns", choice));
    let columns = columns.chain(options.ignored.iter().map(|choice| ("ignored", choice)));
    let others = [("encoding", &options.encoding), ("sheet", &options.sheet)];
    let mut texts =
        columns.chain(others.into_iter().filter_map(|(field, text)| Some((field, text.as_ref()?))));
    match texts.find(|(_, text)| text.chars().count() > 200 || text.contains(char::is_control)) {
        Some((field, _)) => {
            Err(FieldErrors::one(field, t!("This is one line of 200 characters at most.")).into())
        }
        None => Ok(()),
    }
}

pub(super) async fn create(
    executor: impl PgExecutor<'_>,
    requester: &Requester,
    file_name: &str,
    options: &ImportOptions,
) -> Result<Uuid> {
    let id = Uuid::now_v7();
    sqlx::query!(
        "insert into imports (id, file_name, state, requester, options) values ($1, $2, 'uploading', $3, $4)",
        id,
        glimpse(file_name),
        Json(requester) as _,
        Json(options) as _,
    )
    .execute(executor)
    .await?;
    Ok(id)
}

/// Leaves the next step to a job, and commits.
pub(super) async fn request(
    mut tx: Tx,
    actor: &Actor,
    id: Uuid,
    state: ImportState,
) -> Result<Import> {
    sqlx::query!(
        "update imports set state = $2, requester = $3, remark = null, percent = 0, attempts = 0 where id = $1",
        id,
        state.as_str(),
        Json(Requester::of(actor)) as _,
    )
    .execute(&mut *tx)
    .await?;
    let import = one(&mut *tx, id).await?;
    tx.commit().await?;
    Ok(import)
}

/// Ends a step. It fails if another node has taken over the `claim`.
pub(super) async fn settle(
    executor: impl PgExecutor<'_>,
    id: Uuid,
    claim: Option<Uuid>,
    state: ImportState,
    report: Option<&Report>,
    remark: Option<&str>,
) -> Result {
    let settled = sqlx::query!(
        "with pieces as (delete from import_pieces where import_id = $1 and $3 = 'applied')
         update imports
         set state = $3, report = coalesce($4, report), remark = $5, percent = 100, claim = null, claimed_until = '-infinity'
         where id = $1 and claim is not distinct from $2",
        id,
        claim,
        state.as_str(),
        report.map(Json) as _,
        remark,
    );
    let is_ours = settled.execute(executor).await?.rows_affected() == 1;
    is_ours.then_some(()).ok_or_else(|| Error::internal("another node has taken over the import"))
}

pub(super) async fn lock_in_state(tx: &mut Tx, id: Uuid, wanted: ImportState) -> Result<Import> {
    sqlx::query!("select id from imports where id = $1 for no key update", id)
        .fetch_optional(&mut **tx)
        .await?;
    let import = one(&mut **tx, id).await?;
    if import.state != wanted {
        let is_english = locale::language() == Language::ENGLISH;
        let state = if is_english { import.state.as_str() } else { import.state.description() };
        return Err(Error::Refused(t!(
            "That cannot be done to this import, whose state is “{state}”."
        )));
    }
    Ok(import)
}

pub(super) async fn one(executor: impl PgExecutor<'_>, id: Uuid) -> Result<Import> {
    read(executor, Some(id), None, 1).await?.pop().ok_or(NO_SUCH_IMPORT)
}

async fn read(
    executor: impl PgExecutor<'_>,
    only: Option<Uuid>,
    before: Option<Uuid>,
    count: i64,
) -> Result<Vec<Import>> {
    let rows = sqlx::query!(
        r#"select id, file_name, state, percent, options as "options: Json<ImportOptions>", remark, created_at, feed_id,
                  case when $1::uuid is null then report - 'problems' - 'samples' - 'columns' else report end as "report: Json<Report>"
           from imports where id between coalesce($1, $4) and coalesce($1, $2) and id <> $2 and state <> 'uploading'
           order by id desc limit $3"#,
        only,
        before.unwrap_or(Uuid::max()),
        count,
        Uuid::nil(),
    );
    let imports = rows.fetch_all(executor).await?.into_iter().map(|row| {
        Ok(Import {
            id: row.id,
            file_name: row.file_name,
            state: row.state.parse().map_err(Error::internal)?,
            percent: row.percent,
            options: row.options.0,
            report: row.report.map(|report| report.0),
            remark: row.remark,
            created_at: row.created_at,
            feed: row.feed_id,
        })
    });
    imports.collect()
}
