//! Sessions that are waiting to be looked up go to Postgres together.
//!
//! Nothing is kept. Each is read by a statement that begins after it was asked for, so a logout holds from the next
//! request.

use std::time::Duration;

use futures::future::join_all;
use model::organisations::Organisation;
use sqlx::{PgPool, types::Json};
use time::OffsetDateTime;
use tokio::sync::{mpsc, oneshot};
use uuid::Uuid;

use crate::{Error, Result, ground::Lease};

const LARGEST_BATCH: usize = 64;
const LONGEST_QUEUE: usize = 1024;
/// How long a batch waits for the one before it, so that a slow or dead connection holds up no other.
const PATIENCE: Duration = Duration::from_millis(5);

pub(crate) struct SessionLookups(mpsc::Sender<Waiting>);

struct Waiting {
    secret_hash: Vec<u8>,
    counts_unread: bool,
    answer: oneshot::Sender<Result<Option<Found>>>,
}

/// A current session of an active user.
pub(super) struct Found {
    /// In its batch, from 1.
    place: i64,
    pub session: Uuid,
    pub expires_at: OffsetDateTime,
    pub needs_touch: bool,
    pub id: Uuid,
    pub name: String,
    pub email: String,
    pub role: String,
    pub permissions: Vec<String>,
    pub is_verified: bool,
    pub language: Option<String>,
    pub viewing_as: Option<Uuid>,
    pub viewed_name: Option<String>,
    pub organisations: Option<Json<Vec<Organisation>>>,
    pub unread: i64,
    pub edition: i64,
    pub published: i64,
    pub overall: i64,
}

impl SessionLookups {
    pub fn start(pool: &PgPool) -> Self {
        let (sender, queue) = mpsc::channel(LONGEST_QUEUE);
        tokio::spawn(run(pool.clone(), queue));
        Self(sender)
    }

    pub(super) async fn find(
        &self,
        secret_hash: &[u8],
        counts_unread: bool,
    ) -> Result<Option<Found>> {
        let (answer, answered) = oneshot::channel();
        let waiting = Waiting { secret_hash: secret_hash.to_vec(), counts_unread, answer };
        self.0.send(waiting).await.map_err(Error::internal)?;
        answered.await.map_err(Error::internal)?
    }
}

async fn run(pool: PgPool, mut queue: mpsc::Receiver<Waiting>) {
    let (mut batch, mut lease) = (Vec::new(), Lease::of(&pool));
    while lease.waiting_for(queue.recv_many(&mut batch, LARGEST_BATCH)).await > 0 {
        let batch = std::mem::take(&mut batch);
        let answering = tokio::spawn(async move {
            answer(&mut lease, batch).await;
            lease
        });
        lease = match tokio::time::timeout(PATIENCE, answering).await {
            Ok(Ok(returned)) => returned,
            _ => Lease::of(&pool),
        };
    }
}

async fn answer(lease: &mut Lease, mut batch: Vec<Waiting>) {
    let (hashes, counts_unread): (Vec<_>, Vec<_>) = batch
        .iter_mut()
        .map(|each| (std::mem::take(&mut each.secret_hash), each.counts_unread))
        .unzip();
    let found = tokio::select! {
        biased;
        found = read(lease, &hashes, &counts_unread) => found,
        _ = join_all(batch.iter_mut().map(|each| each.answer.closed())) => return,
    };
    match found {
        Ok(found) => {
            let mut found = found.into_iter().peekable();
            for (each, place) in batch.into_iter().zip(1..) {
                let _ = each.answer.send(Ok(found.next_if(|row| row.place == place)));
            }
        }
        Err(error) => batch.into_iter().for_each(|each| _ = each.answer.send(Err(error.shared()))),
    }
}

async fn read(lease: &mut Lease, hashes: &[Vec<u8>], counts_unread: &[bool]) -> Result<Vec<Found>> {
    // The subqueries hide the batch's size from the planner, which then keeps one plan.
    let found = sqlx::query_as!(
        Found,
        r#"select place as "place!", session as "session!", expires_at as "expires_at!", needs_touch as "needs_touch!",
                  id as "id!", name as "name!", email as "email!", role as "role!", permissions as "permissions!",
                  is_verified as "is_verified!", language, viewing_as, viewed_name, organisations as "organisations: _",
                  unread as "unread!", edition as "edition!", published as "published!", overall as "overall!"
           from (select published + (select revision from site_revisions) as edition, published, overall
                 from catalogue_revisions limit 1) revisions,
                unnest((select $1::bytea[]), (select $2::boolean[])) with ordinality as asked (hash, counts_unread, place), lateral (
               select sessions.id as session, expires_at, last_used_at < now() - interval '5 minutes' as needs_touch,
                      users.id, users.name, email, role, email_verified_at is not null as is_verified, language, viewing_as,
                      case when is_staff and owes_two_step(users) then '{}' else permissions end as permissions,
                      case when viewing_as is not null then (select name from organisations where id = viewing_as) end as viewed_name,
                      case when exists (select from memberships where user_id = users.id offset 0) then active_memberships(users.id) end
                          as organisations,
                      case when counts_unread and 'chat' = any (permissions) then unread_count(users.id) else 0 end as unread
               from sessions join users on users.id = user_id join roles on roles.name = role
               where secret_hash = hash and is_current(sessions) and is_active(users) limit 1
           ) own
           order by place"#,
        hashes,
        counts_unread,
    );
    let mut connection = lease.take().await?;
    let found = found.fetch_all(&mut *connection).await?;
    lease.renew(connection);
    Ok(found)
}
