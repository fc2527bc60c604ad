//! What a customer does with their own questions.

use model::{
    ConversationId, Limit, Paged, accounts::Email, chat::Conversation, inbox::OwnQuestion,
};

use super::{NO_SUCH_QUESTION, blocks, erase::erase, guests, terms};
use crate::{
    Actor, Db, Error, PlainToken, Result,
    ground::TimeCursor,
    services::{
        limits::{self, Throttle},
        rules::Operation,
    },
    subjects::chat::{self, Window, question::words, seat},
};

/// Besides the one that it was asked on. A further one takes the place of the oldest.
const MOST_DEVICES: i64 = 10;

/// The most recently active first.
pub async fn list(
    db: &Db,
    actor: &Actor,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Conversation>> {
    let me = actor.require_customer(Operation::List)?;
    let before = model::cursor(after)?.unwrap_or(TimeCursor::LATEST);
    let mut tx = db.begin_as(actor).await?;
    let places = sqlx::query_as!(
        TimeCursor,
        r#"select active_at as "at!", conversation_id as id from members
           where user_id = $1 and other_id = company_id() and active_at is not null and (active_at, conversation_id) < ($2, $3)
           order by active_at desc, conversation_id desc limit $4"#,
        me.0,
        before.at,
        before.id,
        limit.with_lookahead(),
    );
    let places = Paged::of(places.fetch_all(&mut *tx).await?, limit, ToString::to_string);
    let ids: Vec<_> = places.items.iter().map(|place| place.id).collect();
    let questions = chat::describe(&mut tx, me, &ids).await?;
    tx.commit().await?;
    Ok(places.with_items(questions))
}

/// With its newest messages, or those `before` a `seq`.
pub async fn get(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    before: Option<i64>,
) -> Result<OwnQuestion> {
    let me = actor.require_customer(Operation::Get)?;
    let mut tx = db.begin_as(actor).await?;
    let own = sqlx::query!(
        r#"select members.read_seq, questions.read_seq as seen_seq,
                  case when wants_email and customer_id = $2 then coalesce(email, (select email from users where id = $2)) end as email,
                  customer_id = $2 and is_guests as "may_set_email!",
                  case when is_guests then (select guests_kept_days from settings) end as kept_days
           from questions join members on conversation_id = id and user_id = $2,
                lateral (select exists (select from guests where id = customer_id)) owner (is_guests)
           where id = $1"#,
        id.0,
        me.0,
    );
    let own = own.fetch_optional(&mut *tx).await?.ok_or(NO_SUCH_QUESTION)?;
    tx.commit().await?;
    Ok(OwnQuestion {
        id,
        messages: chat::history(
            db,
            actor,
            id,
            Window { before, limit: Some(100), ..Window::default() },
        )
        .await?,
        read_seq: own.read_seq,
        seen_seq: own.seen_seq,
        email: own.email,
        may_set_email: own.may_set_email,
        kept_days: own.kept_days,
        availability: terms::availability(db, actor).await?,
    })
}

/// For the guest who asked. A blank stops the emails. What went to another address opens nothing any more.
pub async fn set_email(db: &Db, actor: &Actor, id: ConversationId, typed: &str) -> Result {
    let me = actor.require_customer(Operation::Update)?;
    if !get(db, actor, id, Some(1)).await?.may_set_email {
        return Err(Error::Forbidden(
            "Only the guest who asked can change its address.".to_owned(),
        ));
    }
    let email = Some(typed).filter(|typed| !model::trim(typed).is_empty()).map(str::parse::<Email>);
    let email = email.transpose().map_err(|invalid| invalid.at("email"))?;
    if let (Some(email), Actor::Guest(guest)) = (&email, actor) {
        limits::spend(
            db,
            &[Throttle::AskFrom(guest.network), Throttle::AskFor(&blocks::mailbox(email))],
        )
        .await?;
    }
    let mut tx = db.begin_as(&Actor::System).await?;
    seat::lock(&mut tx, id).await?;
    sqlx::query!(
        "with changed as (
             update questions
             set email = $3, wants_email = true, bounce = null, mail_ids = '{}', mailed_seq = 0, unmailed_since = now(),
                 reply_key = gen_random_uuid(), stop_key = gen_random_uuid()
             where id = $1 and email is distinct from $3 returning id
         )
         delete from members where conversation_id in (table changed) and user_id <> $2",
        id.0,
        me.0,
        email.as_ref().map(Email::as_str),
    )
    .execute(&mut *tx)
    .await?;
    words::renew(&mut tx, id).await?;
    Ok(tx.commit().await?)
}

/// For everyone, with its messages, files and notes.
pub async fn delete(db: &Db, actor: &Actor, id: ConversationId) -> Result {
    actor.require_customer(Operation::Delete)?;
    get(db, actor, id, Some(1)).await?;
    let mut tx = db.begin_as(&Actor::System).await?;
    erase(&mut tx, &[id.0]).await?;
    Ok(tx.commit().await?)
}

/// Lets whoever has the link from an email into that one question. A visitor becomes a guest, and is given a secret.
pub async fn follow_link(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    link: &PlainToken,
) -> Result<Option<PlainToken>> {
    let known = if matches!(actor, Actor::Visitor) {
        None
    } else {
        Some(actor.require_customer(Operation::Update)?)
    };
    let (link, mut tx) = (link.hashed(), db.begin_as(&Actor::System).await?);
    seat::lock(&mut tx, id).await?;
    let found = sqlx::query!(
        r#"select person_json(customer_id) ->> 'name' as name, customer_id,
                  exists (select from members where conversation_id = id and user_id = $3) as "is_in!",
                  exists (
                      select from question_links link where secret_hash = $2 and question_id = id and expires_at > now()
                        and link.email = coalesce(questions.email, (select email from users where id = customer_id))
                  ) as "is_good!"
           from questions where id = $1"#,
        id.0,
        link.as_bytes(),
        known.map(|known| known.0),
    );
    let found = found
        .fetch_optional(&mut *tx)
        .await?
        .filter(|found| found.is_in || found.is_good)
        .ok_or(Error::DeadLink)?;
    let secret = known.is_none().then(|| PlainToken::generate("")).transpose()?;
    let me = match known {
        Some(_) if found.is_in => return Ok(None),
        Some(me) => me,
        None => guests::create(&mut tx, secret.as_ref(), found.name.as_deref()).await?,
    };
    sqlx::query!(
        "with oldest as (
             delete from members where conversation_id = $1 and user_id in (
                 select user_id from members where conversation_id = $1 and user_id <> $3 order by user_id desc offset $4::bigint - 1
             )
         )
         insert into members (conversation_id, user_id, other_id, read_seq, unread, active_at)
         select $1, $2, other_id, read_seq, unread + own_past_mark, active_at from members where conversation_id = $1 and user_id = $3",
        id.0,
        me.0,
        found.customer_id,
        MOST_DEVICES,
    )
    .execute(&mut *tx)
    .await?;
    tx.commit().await?;
    Ok(secret)
}

/// For whoever has the key from an email. Says whether it is a question's.
pub async fn stop_emails(db: &Db, key: &str) -> Result<bool> {
    let mut tx = db.begin_as(&Actor::System).await?;
    let stopped = sqlx::query!(
        "update questions set wants_email = false where stop_key = $1",
        key.parse::<uuid::Uuid>().ok()
    );
    let is_known = stopped.execute(&mut *tx).await?.rows_affected() == 1;
    tx.commit().await?;
    Ok(is_known)
}
