//! One email for a batch of unread messages, and no other until those have been read.

use std::time::Duration;

use model::UserId;
use uuid::Uuid;

use crate::{
    Actor, Db, Error, Result,
    services::rules::{Operation, Resource},
};

/// What a user has not read or been told of.
pub(crate) struct Digest {
    pub email: String,
    pub count: i64,
    pub unsubscribe_key: Uuid,
    user: UserId,
    pub conversations: Vec<Uuid>,
    last_seqs: Vec<i64>,
}

pub async fn is_wanted(db: &Db, actor: &Actor) -> Result<bool> {
    let me = actor.require_user(Operation::Get, Resource::Account)?.id;
    let wanted =
        sqlx::query_scalar!("select wants_email from chat_profiles where user_id = $1", me.0);
    Ok(wanted.fetch_optional(&db.pool).await?.unwrap_or(true))
}

pub async fn set_wanted(db: &Db, actor: &Actor, is_wanted: bool) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?.id;
    sqlx::query!(
        "insert into chat_profiles (user_id, wants_email) values ($1, $2) on conflict (user_id) do update set wants_email = $2",
        me.0,
        is_wanted
    )
    .execute(&db.pool)
    .await?;
    Ok(())
}

/// For whoever has the link from an email.
pub async fn unsubscribe(db: &Db, key: &str) -> Result {
    let done = sqlx::query!(
        "update chat_profiles set wants_email = false where unsubscribe_key = $1",
        key.parse::<Uuid>().ok()
    );
    (done.execute(&db.pool).await?.rows_affected() == 1).then_some(()).ok_or(Error::DeadLink)
}

/// Queues a letter to each member who has left a message unread for `delay`. Returns whether there may be more.
pub(crate) async fn queue_due(db: &Db, delay: Duration) -> Result<bool> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let due = sqlx::query_scalar!(
        "select id from conversations where unmailed_since <= now() - make_interval(secs => $1)
         order by unmailed_since limit 20 for no key update skip locked",
        delay.as_secs_f64(),
    );
    let due = due.fetch_all(&mut *tx).await?;
    if !due.is_empty() {
        sqlx::query!(
            r#"with behind as (
                   select members.conversation_id, user_id, sent_at, sent_at <= now() - make_interval(secs => $2) as is_due
                   from members, lateral (
                       select sent_at from messages where conversation_id = members.conversation_id and seq = read_seq + 1 limit 1
                   ) first_unread
                   where conversation_id = any($1) and not is_muted and mailed_seq <= read_seq
                     and (select email_verified_at is not null and is_active(users) from users where id = user_id)
                     and not exists (select from chat_profiles where user_id = members.user_id and not wants_email offset 0)
               ), letters as (
                   insert into outbox (id, recipient, user_id, letter)
                   select gen_random_uuid(), '', user_id, '"unread"' from (select distinct user_id from behind where is_due) late
                   where not exists (select from outbox where user_id = late.user_id and letter = '"unread"')
               )
               update conversations set unmailed_since = (select min(sent_at) from behind where conversation_id = id and not is_due)
               where id = any($1)"#,
            &due,
            delay.as_secs_f64(),
        )
        .execute(&mut *tx)
        .await?;
    }
    tx.commit().await?;
    Ok(!due.is_empty())
}

/// The seconds until a message has been unread for `delay`.
pub(crate) async fn due_in(db: &Db, delay: Duration) -> Result<Option<f64>> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let due = sqlx::query_scalar!(
        "select extract(epoch from min(unmailed_since) - now())::float8 + $1 from conversations",
        delay.as_secs_f64()
    );
    let due = due.fetch_one(&mut *tx).await?;
    tx.commit().await?;
    Ok(due)
}

impl Digest {
    /// `None` if there is nothing to tell, or they are not to be told.
    pub async fn of(db: &Db, user: UserId) -> Result<Option<Self>> {
        let mut tx = db.begin_as(&Actor::System).await?;
        sqlx::query!(
            "insert into chat_profiles (user_id) values ($1) on conflict do nothing",
            user.0
        )
        .execute(&mut *tx)
        .await?;
        let rows = sqlx::query!(
            r#"select email, unsubscribe_key, conversation_id, last_seq,
                      last_seq - read_seq - own_past_mark - deleted_unread(conversation_id, $1, read_seq) as "count!"
               from users join roles on roles.name = users.role join chat_profiles on user_id = users.id
               join members using (user_id) join conversations on conversations.id = conversation_id
               where users.id = $1 and is_active(users) and email_verified_at is not null and not is_service
                 and wants_email and 'chat' = any (permissions)
                 and (has_unread or other_id is null) and read_seq < last_seq and mailed_seq <= read_seq and not is_muted
                 and not is_question and exists (
                     select from messages
                     where conversation_id = conversations.id and seq > read_seq and not deleted and sender <> users.id offset 0
                 )"#,
            user.0,
        );
        let rows = rows.fetch_all(&mut *tx).await?;
        tx.commit().await?;
        let (conversations, last_seqs) =
            rows.iter().map(|row| (row.conversation_id, row.last_seq)).unzip();
        let count = rows.iter().map(|row| row.count).sum();
        let first = rows.into_iter().next();
        Ok(first.map(|row| Self {
            email: row.email,
            count,
            unsubscribe_key: row.unsubscribe_key,
            user,
            conversations,
            last_seqs,
        }))
    }

    pub async fn mark_sent(&self, db: &Db) -> Result {
        // One at a time, because senders lock these rows in an order of their own.
        for (conversation, seq) in self.conversations.iter().zip(&self.last_seqs) {
            let mut tx = db.begin_as(&Actor::System).await?;
            sqlx::query!(
                "update members set mailed_seq = $3 where conversation_id = $1 and user_id = $2",
                conversation,
                self.user.0,
                seq
            )
            .execute(&mut *tx)
            .await?;
            tx.commit().await?;
        }
        Ok(())
    }
}
