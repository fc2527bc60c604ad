//! Importing and undoing at once, where a page or the API leaves it to a job.

use std::path::Path;

use model::import::{Import, ImportOptions, ImportState, Report};
use uuid::Uuid;

use super::{
    Progress, check_size,
    plan::Plan,
    record::{self, Requester},
    undo,
};
use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
};

/// Imports a file on this machine. The id is of the import's record, if anything was written.
pub async fn from_file(
    db: &Db,
    actor: &Actor,
    path: &Path,
    name: &str,
    options: &ImportOptions,
    is_dry_run: bool,
    progress: &Progress,
) -> Result<(Report, Option<Uuid>)> {
    actor.require(Operation::Create, Resource::Import)?;
    record::check_options(options)?;
    check_size(tokio::fs::metadata(path).await?.len())?;
    let requester = Requester::of(actor);
    if is_dry_run {
        return Ok((check(db, &requester, path, options, progress).await?, None));
    }
    let mut edit = requester.edit(db).await?;
    let plan = Plan::make(db, &mut edit.tx, &requester, path, options, true, progress).await?;
    if plan.report.wrong > 0 || plan.report.new + plan.report.changed == 0 {
        return Ok((plan.report, None));
    }
    let id = record::create(&mut *edit.tx, &requester, name, options).await?;
    let report = plan.carry_out(&mut edit, id, name, progress).await?;
    record::settle(&mut *edit.tx, id, None, ImportState::Applied, Some(&report), None).await?;
    edit.commit().await?;
    Ok((report, Some(id)))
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
) -> Result<Report> {
    let mut tx = db.pool.begin().await?;
    let plan = Plan::make(db, &mut tx, requester, path, options, false, progress).await?;
    tx.rollback().await?;
    Ok(plan.report)
}
