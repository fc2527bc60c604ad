//! Carries out the steps that were asked for on a page or through the API.

use std::{path::Path, time::Duration};

use locale::{Locale, t, translate};
use model::import::{Import, ImportState, Report};
use sqlx::types::Json;
use uuid::Uuid;

use super::{
    Progress, choices, feeds,
    plan::Plan,
    record::{self, Requester},
    run, undo, upload,
};
use crate::{Db, Error, Result};

const HEARTBEAT: Duration = Duration::from_millis(400);
/// A file that has brought down this many nodes is not tried again.
const MOST_ATTEMPTS: i32 = 3;

struct Job<'a> {
    db: &'a Db,
    import: Import,
    claim: Option<Uuid>,
    requester: Requester,
    progress: Progress,
}

/// Returns whether there was anything to do.
pub async fn work_on_next(db: &Db) -> Result<bool> {
    let claimed = sqlx::query!(
        r#"update imports set claim = gen_random_uuid(), claimed_until = now() + interval '20 seconds', attempts = attempts + 1
           where id = (select id from imports where state in ('checking', 'applying', 'undoing') and claimed_until < now()
                       order by id limit 1 for no key update skip locked)
           returning id, claim, attempts, requester as "requester: Json<Requester>""#
    );
    let Some(claimed) = claimed.fetch_optional(&db.pool).await? else { return Ok(false) };
    let import = record::one(&db.pool, claimed.id).await?;
    let job = Job {
        db,
        import,
        claim: claimed.claim,
        requester: claimed.requester.0,
        progress: Progress::default(),
    };
    let locale = Locale::of(job.requester.language.unwrap_or_default());
    // Boxed, because `speak` would hold a large future twice.
    locale.speak(Box::pin(job.attempt(claimed.attempts))).await?;
    if job.requester.is_unattended {
        feeds::follow_up(db, claimed.id).await?;
    }
    Ok(true)
}

/// The seconds until a step can be claimed.
pub(crate) async fn due_in(db: &Db) -> Result<Option<f64>> {
    let due = sqlx::query_scalar!(
        "select extract(epoch from min(greatest(claimed_until, now())) - now())::float8 from imports
         where state in ('checking', 'applying', 'undoing')"
    );
    Ok(due.fetch_one(&db.pool).await?)
}

impl Job<'_> {
    async fn attempt(&self, attempts: i32) -> Result {
        let outcome = tokio::select! {
            outcome = self.work(), if attempts <= MOST_ATTEMPTS => outcome,
            () = self.keep_claim(), if attempts <= MOST_ATTEMPTS => return Ok(()),
            else => Err(Error::Refused(t!("The server stopped each time that it tried this.").to_owned())),
        };
        if let Err(error) = outcome {
            self.give_up(&error).await?;
        }
        Ok(())
    }

    async fn give_up(&self, error: &Error) -> Result {
        if error.status() == 500 {
            tracing::error!(%error, import = %self.import.id, "an import failed");
        }
        let before = if self.import.state == ImportState::Undoing {
            ImportState::Applied
        } else {
            ImportState::Checked
        };
        let remark = format!("{} {}", t!("Nothing was changed."), error.public_message());
        record::settle(&self.db.pool, self.import.id, self.claim, before, None, Some(&remark)).await
    }

    async fn work(&self) -> Result {
        let Self { db, import, claim, requester, progress } = self;
        if import.state == ImportState::Undoing {
            return undo::undo(requester.edit(db).await?, import, *claim, progress).await.map(drop);
        }
        let file = upload::download(db, import.id).await?;
        match import.state {
            ImportState::Checking => self.check(file.path()).await,
            _ => self.apply(file.path()).await,
        }
    }

    async fn check(&self, file: &Path) -> Result {
        let Self { db, import, requester, progress, .. } = self;
        let recalled = choices::recall(db, import.id, file).await?;
        let options = recalled.as_ref().unwrap_or(&import.options);
        let mut outcome = run::check(db, requester, file, options, progress).await?;
        outcome.report.notes.splice(..0, recalled.map(|_| translate(choices::RECALLED).to_owned()));
        self.show_preview(&outcome.report, outcome.bad_rows.as_deref(), None).await
    }

    async fn apply(&self, file: &Path) -> Result {
        let Self { db, import, claim, requester, progress } = self;
        let mut edit = match requester.edit(db).await {
            // Another import holds the catalogue. When the claim runs out, this is taken up again.
            Err(Error::Refused(_)) if requester.is_unattended => {
                sqlx::query!("update imports set attempts = 0 where id = $1", import.id)
                    .execute(&db.pool)
                    .await?;
                return Ok(());
            }
            edit => edit?,
        };
        let mut plan =
            Plan::make(db, &mut edit.tx, requester, file, &import.options, true, progress).await?;
        let bad_rows = plan.bad_rows.take();
        let previewed = import.report.as_ref().map(|report| &report.fingerprint);
        if plan.report.wrong > 0 || previewed != Some(&plan.report.fingerprint) {
            edit.tx.rollback().await?;
            // A feed's new preview is judged as its first was.
            let remark = t!(
                "The catalogue changed after the preview, so nothing was applied. This is the new preview."
            );
            let remark = Some(remark).filter(|_| !requester.is_unattended);
            return self.show_preview(&plan.report, bad_rows.as_deref(), remark).await;
        }
        let report = plan.carry_out(&mut edit, import.id, &import.file_name, progress).await?;
        if requester.is_unattended {
            feeds::note_applied(&mut edit.tx, import.id, &report.counts()).await?;
        } else {
            choices::keep(db, &mut edit.tx, import, file, &report, edit.by.id).await?;
        }
        record::keep_bad_rows(&mut *edit.tx, import.id, bad_rows.as_deref()).await?;
        record::settle(&mut *edit.tx, import.id, *claim, ImportState::Applied, Some(&report), None)
            .await?;
        edit.commit().await
    }

    async fn show_preview(
        &self,
        report: &Report,
        bad_rows: Option<&[u8]>,
        remark: Option<&str>,
    ) -> Result {
        let (mut tx, id) = (self.db.pool.begin().await?, self.import.id);
        record::keep_bad_rows(&mut *tx, id, bad_rows).await?;
        record::settle(&mut *tx, id, self.claim, ImportState::Checked, Some(report), remark)
            .await?;
        Ok(tx.commit().await?)
    }

    /// Never ends. If the claim is lost all the same, the work fails when it comes to commit.
    async fn keep_claim(&self) {
        loop {
            tokio::time::sleep(HEARTBEAT).await;
            let renewal = sqlx::query!(
                "update imports set percent = $3, claimed_until = now() + interval '20 seconds' where id = $1 and claim = $2",
                self.import.id,
                self.claim,
                self.progress.percent(),
            );
            let _ = renewal.execute(&self.db.pool).await;
        }
    }
}
