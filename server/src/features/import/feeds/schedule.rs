//! A feed's run: its file is fetched, checked as any upload is, and then applied or left for a person.

use std::time::Duration;

use locale::mark;
use model::{
    import::{ImportOptions, ImportState},
    rules::{Permission, Permissions},
};
use uuid::Uuid;

use super::file_name;
use crate::{
    Db, Result,
    features::import::{
        LARGEST_FILE,
        record::{self, Requester},
        remarks::{NOT_FETCHED, WAITS},
        upload::Pieces,
    },
    ground::Tx,
    services::{
        audit::By,
        mail::{self, Letter},
        outbound::{self, Failure},
    },
};

const TIME_TO_FETCH: Duration = Duration::from_secs(600);

/// Returns whether a feed was due.
pub async fn fetch_next(db: &Db) -> Result<bool> {
    // It is due again soon, in case this node stops or the host is down.
    let feed = sqlx::query!(
        r#"update feeds set due_at = now() + interval '15 minutes', is_fetching = true, last_run_at = now()
           where id = (
               select id from feeds
               where due_at <= now()
                 and not exists (select from imports where feed_id = feeds.id and state in ('checking', 'checked', 'applying'))
               order by due_at limit 1 for no key update skip locked
           )
           returning id, url, owner_id"#
    );
    let Some(feed) = feed.fetch_optional(&db.pool).await? else { return Ok(false) };
    let outcome = match requester(db, feed.owner_id).await? {
        Some(requester) => fetch(db, &feed.url, &requester).await?,
        None => Err(Failure::Final(
            mark!("Whoever it ran for may no longer import. Run it yourself to take it over.")
                .to_owned(),
        )),
    };
    let mut tx = db.pool.begin().await?;
    sqlx::query!(
        "update feeds
         set is_fetching = false, due_at = case when $2 then due_at else last_run_at + make_interval(hours => every_hours) end
         where id = $1",
        feed.id,
        matches!(outcome, Err(Failure::Passing(_))),
    )
    .execute(&mut *tx)
    .await?;
    match outcome {
        Ok(import) => {
            // If the feed has been deleted meanwhile, the file is swept away as any unfinished upload is.
            sqlx::query!("update imports set state = 'checking', feed_id = feeds.id from feeds where imports.id = $1 and feeds.id = $2", import, feed.id)
                .execute(&mut *tx)
                .await?;
        }
        Err(failure) => {
            remark(&mut tx, feed.id, &format!("{NOT_FETCHED} {failure}"), Tell::IfNew).await?
        }
    }
    tx.commit().await?;
    Ok(true)
}

/// The seconds until a feed is due.
pub(crate) async fn due_in(db: &Db) -> Result<Option<f64>> {
    let due = sqlx::query_scalar!(
        "select extract(epoch from min(due_at) - now())::float8 from feeds
         where not exists (select from imports where feed_id = feeds.id and state in ('checking', 'checked', 'applying'))"
    );
    Ok(due.fetch_one(&db.pool).await?)
}

/// Takes the next step for a run that nobody attends, after a job has done one.
pub async fn follow_up(db: &Db, import: Uuid) -> Result {
    let mut tx = db.pool.begin().await?;
    let feed = sqlx::query!(
        r#"select feeds.id, price_limit, most_skipped, feeds.options is not null as "has_run!", has_recalled
           from imports join feeds on feeds.id = feed_id where imports.id = $1 and requester -> 'is_unattended' = 'true'
           for no key update of imports"#,
        import,
    );
    let Some(feed) = feed.fetch_optional(&mut *tx).await? else { return Ok(()) };
    let run = record::one(&mut *tx, import).await?;
    let report = run.report.unwrap_or_default();
    let hindrance = match (feed.has_run, feed.has_recalled) {
        (false, _) => Some(mark!("This is its first run.").to_owned()),
        (true, true) => run
            .remark
            .or_else(|| report.needs_a_person(feed.price_limit, feed.most_skipped.cast_unsigned())),
        (true, false) => Some(mark!("Its headings or its address have changed.").to_owned()),
    };
    match (run.state, hindrance) {
        (ImportState::Applied, _) => {
            remark(&mut tx, feed.id, &format!("{}.", report.counts()), Tell::Nobody).await?
        }
        (ImportState::Checked, Some(hindrance)) => {
            let waits = format!("{WAITS} {hindrance}");
            sqlx::query!("update imports set remark = $2, requester = requester - 'is_unattended' where id = $1", import, waits)
                .execute(&mut *tx)
                .await?;
            remark(&mut tx, feed.id, &waits, if feed.has_run { Tell::Owner } else { Tell::Nobody })
                .await?;
        }
        (ImportState::Checked, None) if report.has_work() => {
            sqlx::query!(
                "update imports set state = 'applying', percent = 0, attempts = 0 where id = $1",
                import
            )
            .execute(&mut *tx)
            .await?;
        }
        (ImportState::Checked, None) => {
            sqlx::query!("delete from imports where id = $1", import).execute(&mut *tx).await?;
            remark(&mut tx, feed.id, &format!("{}.", report.counts()), Tell::Nobody).await?;
        }
        _ => {}
    }
    Ok(tx.commit().await?)
}

/// For a node that stopped between a step and [`follow_up`].
pub async fn follow_up_on_all(db: &Db) -> Result {
    let runs = sqlx::query_scalar!(
        "select id from imports where feed_id is not null and state = 'checked' and requester -> 'is_unattended' = 'true'"
    );
    for run in runs.fetch_all(&db.pool).await? {
        follow_up(db, run).await?;
    }
    Ok(())
}

/// With what the owner may do now. `None` if that is not to import.
async fn requester(db: &Db, owner: Option<Uuid>) -> Result<Option<Requester>> {
    let Some(id) = owner else {
        return Ok(Some(Requester::unattended(By::on_schedule(None, "the system"), true)));
    };
    let owner = sqlx::query!(
        "select email, permissions from users join roles on roles.name = role where id = $1 and is_active(users)",
        id
    );
    Ok(owner.fetch_optional(&db.pool).await?.and_then(|owner| {
        let permissions = Permissions::from(owner.permissions);
        let by = By::on_schedule(Some(id), &owner.email);
        permissions
            .has(Permission::ImportProducts)
            .then(|| Requester::unattended(by, permissions.has(Permission::PublishProducts)))
    }))
}

/// Gives the import that holds the file.
async fn fetch(db: &Db, url: &str, requester: &Requester) -> Result<Result<Uuid, Failure>> {
    let mut download = match outbound::download(db, url, "*/*", LARGEST_FILE, TIME_TO_FETCH).await {
        Ok(download) => download,
        Err(failure) => return Ok(Err(failure)),
    };
    let id =
        record::create(&db.pool, requester, &file_name(url), &ImportOptions::default()).await?;
    let mut pieces = Pieces::of(id);
    loop {
        match download.next().await {
            Ok(Some(bytes)) => pieces.write(db, &bytes).await?,
            Ok(None) => return pieces.save(db).await.map(|()| Ok(id)),
            Err(failure) => {
                sqlx::query!("delete from imports where id = $1", id).execute(&db.pool).await?;
                return Ok(Err(failure));
            }
        }
    }
}

#[derive(PartialEq)]
enum Tell {
    Nobody,
    Owner,
    /// The owner, unless the last run ended in the same way.
    IfNew,
}

async fn remark(tx: &mut Tx, feed: Uuid, remark: &str, tell: Tell) -> Result {
    let owner = sqlx::query!(
        "with remarked as (update feeds set remark = $2 where id = $1)
         select users.id, email, remark is distinct from $2 as is_new from feeds join users on users.id = owner_id
         where feeds.id = $1 and is_active(users) and not is_service",
        feed,
        remark,
    );
    match owner.fetch_optional(&mut **tx).await? {
        Some(owner)
            if tell == Tell::Owner || (tell == Tell::IfNew && owner.is_new == Some(true)) =>
        {
            mail::queue(&mut **tx, &owner.email, Some(owner.id.into()), Letter::FeedNeedsYou).await
        }
        _ => Ok(()),
    }
}
