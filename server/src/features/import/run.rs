//! Importing and undoing at once, where a page or the API leaves it to a job.

use std::path::Path;

use model::import::{Import, ImportOptions, ImportState, Report};
use sqlx::Executor;
use uuid::Uuid;

use super::{
    Progress, check_size,
    plan::Plan,
    record::{self, Requester},
    undo,
};
use crate::{
    Actor, Db, Result,
    ground::db::NO_TIME_LIMITS_HERE,
    services::rules::{Operation, Resource},
};

/// What came of an import.
pub struct Outcome {
    pub report: Report,
    /// Of its record, if anything was written. It is its batch of pictures' too.
    pub id: Option<Uuid>,
    /// The rows that were skipped, as CSV.
    pub bad_rows: Option<Vec<u8>>,
}

/// As [`run_now`], for the report and the id alone.
pub async fn from_file(
    db: &Db,
    actor: &Actor,
    path: &Path,
    name: &str,
    options: &ImportOptions,
    is_dry_run: bool,
    progress: &Progress,
) -> Result<(Report, Option<Uuid>)> {
    let outcome = run_now(db, actor, path, name, options, is_dry_run, progress).await?;
    Ok((outcome.report, outcome.id))
}

/// Imports a file on this machine.
pub async fn run_now(
    db: &Db,
    actor: &Actor,
    path: &Path,
    name: &str,
    options: &ImportOptions,
    is_dry_run: bool,
    progress: &Progress,
) -> Result<Outcome> {
    actor.require(Operation::Create, Resource::Import)?;
    record::check_options(options)?;
    check_size(tokio::fs::metadata(path).await?.len())?;
    let requester = Requester::of(actor);
    if is_dry_run {
        return check(db, &requester, path, options, progress).await;
    }
    let mut edit = requester.edit(db).await?;
    let mut plan = Plan::make(db, &mut edit.tx, &requester, path, options, true, progress).await?;
    let bad_rows = plan.bad_rows.take();
    if !plan.report.has_work() {
        return Ok(Outcome { report: plan.report, id: None, bad_rows });
    }
    let id = record::create(&mut *edit.tx, &requester, name, options).await?;
    let report = plan.carry_out(&mut edit, id, name, progress).await?;
    record::keep_bad_rows(&mut *edit.tx, id, bad_rows.as_deref()).await?;
    record::settle(&mut *edit.tx, id, None, ImportState::Applied, Some(&report), None).await?;
    edit.commit().await?;
    Ok(Outcome { report, id: Some(id), bad_rows })
}

/// Undoes an import here and now, where [`record::request_undo`] leaves it to a job.
pub async fn undo_now(db: &Db, actor: &Actor, id: Uuid, progress: &Progress) -> Result<Import> {
    actor.require(Operation::Update, Resource::Import)?;
    let mut edit = Requester::of(actor).edit(db).await?;
    let import = record::lock_in_state(&mut edit.tx, id, ImportState::Applied).await?;
    let remark = undo::undo(edit, &import, None, progress).await?;
    Ok(Import { state: ImportState::Undone, remark, ..import })
}

pub(super) async fn check(
    db: &Db,
    requester: &Requester,
    path: &Path,
    options: &ImportOptions,
    progress: &Progress,
) -> Result<Outcome> {
    let mut tx = db.pool.begin().await?;
    tx.execute(NO_TIME_LIMITS_HERE).await?;
    let plan = Plan::make(db, &mut tx, requester, path, options, false, progress).await?;
    tx.rollback().await?;
    Ok(Outcome { report: plan.report, id: None, bad_rows: plan.bad_rows })
}
