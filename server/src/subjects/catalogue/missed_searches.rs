//! The searches that found nothing, counted with no record of who made them.

use locale::t;
use model::{FieldErrors, SearchText, audit::Action, catalogue::MissedSearch, rules::Permission};

use crate::{
    Actor, Db, Result,
    services::{
        audit,
        rules::{Operation, Resource},
    },
};

const KEPT_DAYS: i32 = 90;
const MOST_KEPT: i64 = 10_000;
/// A full table is cut down to this, so that it is sorted for only one newcomer in a hundred.
const KEPT_AFTER_PRUNING: i64 = 9_900;
const MOST_LISTED: i64 = 200;

/// Which searches to take off the list.
#[derive(Clone, Copy)]
pub enum Dismissed<'a> {
    One(&'a str),
    All,
}

/// Counts it only if it does find nothing, so that the caller need not be believed.
pub async fn count(db: &Db, actor: &Actor, search: &str) -> Result {
    actor.require(Operation::Create, Resource::Search)?;
    match countable(actor, search) {
        Some(search) if super::is_missed(db, &search).await? => add(db, &search).await,
        _ => Ok(()),
    }
}

/// As [`count`], for a caller that has just made the search.
pub async fn count_known(db: &Db, actor: &Actor, search: &str) -> Result {
    actor.require(Operation::Create, Resource::Search)?;
    match countable(actor, search) {
        Some(search) => add(db, &search).await,
        None => Ok(()),
    }
}

/// The commonest 200.
pub async fn list(db: &Db, actor: &Actor) -> Result<Vec<MissedSearch>> {
    actor.require(Operation::List, Resource::Search)?;
    let rows = sqlx::query_as!(
        MissedSearch,
        r#"select search, count, to_char(last_day, 'YYYY-MM-DD') as "last_day!"
           from missed_searches where last_day > current_date - $1::integer
           order by count desc, last_day desc, search limit $2"#,
        KEPT_DAYS,
        MOST_LISTED,
    );
    Ok(rows.fetch_all(&db.pool).await?)
}

/// A search that misses again is counted afresh.
pub async fn dismiss(db: &Db, actor: &Actor, which: Dismissed<'_>) -> Result {
    actor.require(Operation::Delete, Resource::Search)?;
    let search = match which {
        Dismissed::One(search) => Some(as_kept(search).ok_or_else(|| {
            FieldErrors::one("search", t!("Name a search, of up to 200 characters."))
        })?),
        Dismissed::All => None,
    };
    let mut tx = db.begin_change(actor).await?;
    let gone =
        sqlx::query!("delete from missed_searches where $1::text is null or search = $1", search);
    let gone = gone.execute(&mut *tx).await?.rows_affected();
    if gone > 0 {
        // Without the words, which the log would keep for ever.
        let details = format!("{gone} dismissed");
        audit::record(&mut tx, actor, Action::SettingsChanged, "missed searches", &details).await?;
    }
    Ok(tx.commit().await?)
}

fn countable(actor: &Actor, search: &str) -> Option<String> {
    let is_editor =
        actor.user().is_some_and(|user| user.permissions.has(Permission::MaintainProducts));
    as_kept(search).filter(|search| !is_editor && !could_name_someone(search))
}

fn as_kept(search: &str) -> Option<String> {
    let search = search.to_lowercase().parse::<SearchText>().ok()?.to_string();
    Some(search).filter(|search| !search.is_empty())
}

/// An email address, or a phone number with its country. Other digits may well be a barcode.
fn could_name_someone(search: &str) -> bool {
    let is_phone_number = |rest: &str| {
        let dialled =
            rest.chars().take_while(|&mark| mark.is_numeric() || " -–./()".contains(mark));
        dialled.filter(|mark| mark.is_numeric()).count() >= 7
    };
    search.contains(['@', '＠']) || search.split(['+', '＋']).skip(1).any(is_phone_number)
}

async fn add(db: &Db, search: &str) -> Result {
    let count = sqlx::query_scalar!(
        "insert into missed_searches as own (search) values ($1)
         on conflict (search) do update
         set count = case when own.last_day > current_date - $2::integer then own.count + 1 else 1 end,
             last_day = current_date
         returning count",
        search,
        KEPT_DAYS,
    );
    if count.fetch_one(&db.pool).await? == 1 { prune(db, search).await } else { Ok(()) }
}

/// Says how many are left. Rows that are locked are passed over, so no two callers wait for each other.
pub(crate) async fn discard_old(db: &Db) -> Result<i64> {
    let left = sqlx::query_scalar!(
        r#"with stale as (
               delete from missed_searches where search in (
                   select search from missed_searches where last_day <= current_date - $1::integer for update skip locked
               )
           )
           select count(*) as "left!" from missed_searches where last_day > current_date - $1::integer"#,
        KEPT_DAYS,
    );
    Ok(left.fetch_one(&db.pool).await?)
}

/// From a full table, the rarest and oldest go.
async fn prune(db: &Db, newcomer: &str) -> Result {
    let left = discard_old(db).await?;
    if left > MOST_KEPT {
        sqlx::query!(
            "delete from missed_searches where search = any(array(
                 select search from missed_searches where search <> $1
                 order by count, last_day limit $2 for update skip locked
             ))",
            newcomer,
            left - KEPT_AFTER_PRUNING,
        )
        .execute(&db.pool)
        .await?;
    }
    Ok(())
}
