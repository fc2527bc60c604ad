//! Who is online. Each node keeps a row for every user who has a socket on it.

use std::time::Duration;

use model::{UserId, chat::Outgoing};
use tokio::time::{sleep, timeout};
use uuid::Uuid;

use crate::{Actor, Db, Result, ground::Tx};

const HEARTBEAT: Duration = Duration::from_secs(2);
/// So that a reload is not a departure, and a crowd's arrival is a few statements.
const SETTLING: Duration = Duration::from_millis(400);

/// Nodes watch each other only while there are several, and someone is online who would need to hear of a death.
pub enum Pulse {
    Beating,
    Resting,
}

/// Runs until the node stops.
pub async fn keep(db: Db) {
    let mut pause = HEARTBEAT;
    loop {
        let _ = db.pool.close_event().do_until(timeout(pause, db.bus().hub.came_or_went())).await;
        sleep(SETTLING).await;
        if db.pool.is_closed() || db.bus().hub.is_retired() {
            return;
        }
        let users = db.bus().hub.take_movers();
        match record(&db, &users).await {
            Ok(Pulse::Beating) => pause = HEARTBEAT,
            Ok(Pulse::Resting) => pause = Duration::MAX,
            Err(_) => db.bus().hub.note_movers(users),
        }
    }
}

/// For a node that is stopping.
pub async fn retire(db: &Db) -> Result {
    record(db, &db.bus().hub.take_movers()).await?;
    sqlx::query!("delete from nodes where id = $1", db.bus().node).execute(&db.pool).await?;
    Ok(())
}

/// Writes down those who have come or gone, and clears up after nodes that have died.
pub async fn record(db: &Db, movers: &[UserId]) -> Result<Pulse> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let is_new = sqlx::query_scalar!(
        r#"insert into nodes values ($1, now(), $2) on conflict (id) do update set seen_at = now(), listener = $2
           returning xmax = 0 as "is_new!""#,
        db.bus().node,
        db.bus().listener(),
    );
    // A crash of Postgres empties both tables, and so does being taken for dead.
    let everyone =
        if is_new.fetch_one(&mut *tx).await? { db.bus().hub.users() } else { Vec::new() };
    let (here, gone): (Vec<_>, Vec<_>) = movers
        .iter()
        .chain(&everyone)
        .map(|user| user.0)
        .partition(|&user| db.bus().hub.sockets_of(user.into()) > 0);
    let dead = sqlx::query!(
        "delete from nodes where id in (
             select id from nodes
             where id <> $1
               and ((not is_resting and seen_at < now() - interval '30 seconds') or listener not in (select pid from pg_stat_activity))
             for update skip locked)
         returning id, seen_at",
        db.bus().node
    );
    let (dead, last_seen): (Vec<_>, Vec<_>) =
        dead.fetch_all(&mut *tx).await?.into_iter().map(|node| (node.id, node.seen_at)).unzip();
    let changed = sqlx::query_scalar!(
        r#"with stranded as (
               delete from presence using unnest($4::uuid[], $5::timestamptz[]) dead (id, seen_at) where node_id = dead.id returning user_id, seen_at
           ), departed as (
               delete from presence where node_id = $1 and user_id = any($3) returning user_id, now()
           ), arrived as (
               insert into presence select unnest($2::uuid[]), $1 on conflict do nothing returning user_id, now()
           )
           insert into chat_profiles (user_id, last_seen_at)
           select user_id, max(seen_at) from (table stranded union all table departed union all table arrived) moved
           where (select deleted_at is null from users where id = user_id)
           group by user_id order by user_id
           on conflict (user_id) do update set last_seen_at = greatest(chat_profiles.last_seen_at, excluded.last_seen_at)
           returning user_id"#,
        db.bus().node,
        &here,
        &gone,
        &dead,
        &last_seen,
    );
    let changed = changed.fetch_all(&mut *tx).await?;
    let news = if changed.is_empty() { Vec::new() } else { news(&mut tx, &changed).await? };
    let pulse = settle_pulse(&mut tx, db.bus().node).await?;
    tx.commit().await?;
    if !dead.is_empty() {
        // One may have died between committing a message and telling of it.
        db.bus().lose_track();
    }
    news.iter().for_each(|(audience, frame)| db.bus().tell(audience, frame));
    Ok(pulse)
}

/// A node lets only itself rest, and rouses all the others.
async fn settle_pulse(tx: &mut Tx, node: Uuid) -> Result<Pulse> {
    let must_beat = sqlx::query_scalar!(
        r#"with need (must_beat) as (select exists (select from nodes where id <> $1) and exists (select from presence)),
           changed as (
               update nodes set is_resting = not must_beat, seen_at = now() from need
               where id in (select id from nodes, need where is_resting = must_beat and (must_beat or id = $1)
                            for update of nodes skip locked)
           )
           select must_beat as "must_beat!" from need"#,
        node,
    );
    Ok(if must_beat.fetch_one(&mut **tx).await? { Pulse::Beating } else { Pulse::Resting })
}

/// Each user's state, for those who are online and whom they have written to.
async fn news(tx: &mut Tx, users: &[Uuid]) -> Result<Vec<(Vec<UserId>, Outgoing)>> {
    let rows = sqlx::query!(
        r#"select mover as "user!", exists (select from presence where user_id = mover) as "is_online!",
                  array(select other_id from members
                        where user_id = mover and active_at is not null and has_written
                          and exists (select from presence where user_id = other_id)
                          and not exists (select from blocks where blocker = mover and blocked = other_id)) as "audience!"
           from unnest($1::uuid[]) mover"#,
        users,
    );
    let news = rows.fetch_all(&mut **tx).await?.into_iter().map(|row| {
        (
            row.audience.into_iter().map(UserId).collect(),
            Outgoing::Presence { user: row.user.into(), online: row.is_online },
        )
    });
    Ok(news.collect())
}
