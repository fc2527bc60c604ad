//! Everything that is held about a user, as one JSON document.

use futures::{Stream, StreamExt, stream};
use model::UserId;
use uuid::Uuid;

use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
};

const PAGE: i64 = 500;

/// The long lists are read a page at a time, so a slow download holds no connection and little memory.
pub async fn export_data(
    db: &Db,
    actor: &Actor,
) -> Result<impl Stream<Item = Result<String>> + use<>> {
    let me = actor.require_user(Operation::Get, Resource::Account)?.id;
    let opening = format!(r#"{{"account": {}, "activity": ["#, account(db, actor, me).await?);
    let activity = joined(db, actor, 0, move |db, actor, after| activity(db, actor, me, after));
    let messages =
        joined(db, actor, (Uuid::nil(), 0), move |db, actor, after| messages(db, actor, me, after));
    let comments = joined(db, actor, Uuid::nil(), move |db, _, after| comments(db, me, after));
    let quote_lines =
        joined(db, actor, (Uuid::nil(), 0), move |db, _, after| quote_lines(db, me, after));
    let text = |text: &str| stream::iter([Ok(text.to_owned())]);
    Ok(text(&opening)
        .chain(activity)
        .chain(text(r#"], "messages": ["#))
        .chain(messages)
        .chain(text(r#"], "comments": ["#))
        .chain(comments)
        .chain(text(r#"], "quote_lines": ["#))
        .chain(quote_lines)
        .chain(text("]}\n")))
}

/// Every page's JSON values, with commas between them. Each value comes with the cursor that follows it.
fn joined<Cursor, Page, Read>(
    db: &Db,
    actor: &Actor,
    start: Cursor,
    read: Read,
) -> impl Stream<Item = Result<String>> + use<Cursor, Page, Read>
where
    Read: Fn(Db, Actor, Cursor) -> Page,
    Page: Future<Output = Result<Vec<(Cursor, String)>>>,
{
    let (db, actor) = (db.clone(), actor.clone());
    stream::try_unfold((start, ""), move |(after, lead)| {
        let page = read(db.clone(), actor.clone(), after);
        async move {
            let (mut cursors, values): (Vec<_>, Vec<_>) = page.await?.into_iter().unzip();
            Ok(cursors.pop().map(|last| (format!("{lead}{}", values.join(",\n")), (last, ",\n"))))
        }
    })
}

async fn account(db: &Db, actor: &Actor, me: UserId) -> Result<String> {
    let mut tx = db.begin_as(actor).await?;
    let account = sqlx::query_scalar!(
        r#"select jsonb_pretty(jsonb_build_object(
               'id', id, 'name', name, 'email', email, 'email_verified_at', email_verified_at, 'role', role, 'language', language,
               'created_at', created_at, 'has_two_step_login', totp_last_step is not null,
               'picture_png_base64', (select encode(png, 'base64') from user_pictures where user_id = $1),
               'sessions', array(select to_jsonb(s) from (
                   select browser, address, created_at, last_used_at from sessions where user_id = $1) s),
               'tokens', array(select to_jsonb(t) from (
                   select name, scopes, created_at, expires_at from tokens where user_id = $1) t),
               'blocked', array(select blocked from blocks where blocker = $1),
               'reports', array(select to_jsonb(r) from (
                   select conversation_id, seq, reason from reports where reporter = $1) r),
               'chat', (select to_jsonb(c) from (
                   select last_seen_at, wants_email from chat_profiles where user_id = $1) c),
               'questions', array(select to_jsonb(q) from (
                   select id as conversation, email, network, language, asked_at from questions where customer_id = $1) q),
               'organisations', array(select to_jsonb(m) from (
                   select name, memberships.role, status, joined_at from memberships
                   join organisations on organisations.id = organisation_id where user_id = $1) m),
               'held_messages', array(select body from held_messages where sender = $1),
               'push_endpoints', array(select endpoint from push_subscriptions where user_id = $1),
               'providers', array(select to_jsonb(p) from (
                   select issuer, subject from provider_identities where user_id = $1) p)
           )) as "json!" from users where id = $1"#,
        me.0
    );
    let account = account.fetch_one(&mut *tx).await?;
    tx.commit().await?;
    Ok(account)
}

/// Only what and when: the rest of an entry may be about other people.
async fn activity(db: Db, actor: Actor, me: UserId, after: i64) -> Result<Vec<(i64, String)>> {
    let mut tx = db.begin_as(&actor).await?;
    let rows = sqlx::query!(
        r#"select id, json_build_object('at', at, 'action', action, 'address', address)::text as "json!"
           from audit_log where actor_id = $1 and id > $2 order by id limit $3"#,
        me.0,
        after,
        PAGE,
    );
    let rows = rows.fetch_all(&mut *tx).await?;
    tx.commit().await?;
    Ok(rows.into_iter().map(|row| (row.id, row.json)).collect())
}

async fn comments(db: Db, me: UserId, after: Uuid) -> Result<Vec<(Uuid, String)>> {
    let rows = sqlx::query!(
        r#"select id, json_build_object('product', product_id, 'at', created_at, 'body', body)::text as "json!"
           from comments where author_id = $1 and id > $2 and body is not null order by id limit $3"#,
        me.0,
        after,
        PAGE,
    );
    Ok(rows.fetch_all(&db.pool).await?.into_iter().map(|row| (row.id, row.json)).collect())
}

/// As the system, because the table is otherwise the team's alone.
async fn quote_lines(db: Db, me: UserId, after: (Uuid, i32)) -> Result<Vec<((Uuid, i32), String)>> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let rows = sqlx::query!(
        r#"select question_id, position,
                  json_build_object('conversation', question_id, 'number', number, 'name', name, 'quantity', quantity)::text as "json!"
           from quote_lines join questions on questions.id = question_id
           where customer_id = $1 and (question_id, position) > ($2, $3)
           order by question_id, position limit $4"#,
        me.0,
        after.0,
        after.1,
        PAGE,
    );
    let rows = rows.fetch_all(&mut *tx).await?;
    tx.commit().await?;
    Ok(rows.into_iter().map(|row| ((row.question_id, row.position), row.json)).collect())
}

async fn messages(
    db: Db,
    actor: Actor,
    me: UserId,
    after: (Uuid, i64),
) -> Result<Vec<((Uuid, i64), String)>> {
    let mut tx = db.begin_as(&actor).await?;
    let rows = sqlx::query!(
        r#"select members.conversation_id, page.seq as "seq!",
                  json_build_object('conversation', members.conversation_id, 'seq', page.seq, 'from', person_json(page.sender) -> 'name',
                                    'is_own', page.sender = $1, 'sent_at', page.sent_at, 'body', page.body, 'folded', page.folded,
                                    'attachment', attachment_json(page.attachment_id))::text as "json!"
           from members
           cross join lateral (
               select * from messages
               where conversation_id = members.conversation_id
                 and seq > case when members.conversation_id = $2 then $3::bigint else 0 end
               order by seq limit $4
           ) page
           where members.user_id = $1 and (active_at is not null or other_id is null) and members.conversation_id >= $2
           order by members.conversation_id, page.seq limit $4"#,
        me.0,
        after.0,
        after.1,
        PAGE,
    );
    let rows = rows.fetch_all(&mut *tx).await?;
    tx.commit().await?;
    Ok(rows.into_iter().map(|row| ((row.conversation_id, row.seq), row.json)).collect())
}
