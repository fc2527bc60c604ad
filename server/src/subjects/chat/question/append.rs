//! Adding a message to a question. They are few, and each moves the question on, so they share no commit.

use model::{
    ConversationId, UserId,
    audit::Action,
    chat::{Message, NewMessage},
};
use sqlx::types::Json;

use super::words;
use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::{audit, bus},
    subjects::{
        catalogue::number_key,
        chat::{queue::Outcome, seat},
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Customer,
    Company,
}

pub(crate) struct Entry {
    pub sender: UserId,
    pub side: Side,
    pub message: NewMessage,
    pub folded: Option<String>,
}

/// Someone who could write on either side is the customer, unless `side` says otherwise or it is only shared with them.
pub(crate) async fn say(
    db: &Db,
    actor: &Actor,
    sender: UserId,
    side: Option<Side>,
    id: ConversationId,
    message: NewMessage,
) -> Result<Outcome> {
    let mut tx = db.begin_as(&Actor::System).await?;
    sqlx::query!(
        "select id from conversations where id = $1 and is_question for no key update",
        id.0
    )
    .fetch_optional(&mut *tx)
    .await?;
    let standing = sqlx::query!(
        r#"select exists (select from members where conversation_id = $1 and user_id = $2) as "is_customer!",
                  is_shared and customer_id <> $2 as "is_colleague!",
                  may_answer($2) as "may_answer!",
                  (select message_json(messages) from messages where conversation_id = $1 and sender = $2 and client_id = $3)
                      as "earlier: Json<Message>",
                  $4::bigint is null or exists (select from messages where conversation_id = $1 and seq = $4) as "has_quoted!",
                  $5::uuid is null or exists (
                      select from attachments where id = $5 and conversation_id = $1 and uploader = $2 and not is_sent
                  ) as "has_file!"
           from questions where id = $1"#,
        id.0,
        sender.0,
        message.client_id,
        message.reply_to,
        message.attachment,
    );
    let Some(standing) = standing.fetch_optional(&mut *tx).await? else {
        return Ok(Outcome::Outsider);
    };
    let side = match side {
        None if standing.is_colleague && standing.may_answer => Side::Company,
        None | Some(Side::Customer) if standing.is_customer => Side::Customer,
        None | Some(Side::Company) if standing.may_answer => Side::Company,
        _ => return Ok(Outcome::Outsider),
    };
    let outcome = match standing.earlier {
        Some(earlier) => Outcome::Repeat(earlier.0),
        None if !standing.has_quoted => Outcome::NoSuchMessage,
        None if !standing.has_file => Outcome::NoSuchAttachment,
        None => {
            Outcome::Sent(append(&mut tx, id, Entry { sender, side, message, folded: None }).await?)
        }
    };
    if actor.is_agent() && matches!(outcome, Outcome::Sent(_)) {
        audit::record(&mut tx, actor, Action::QuestionAnswered, &id.to_string(), "").await?;
    }
    tx.commit().await?;
    Ok(outcome)
}

/// `tx` must be the system's. Every node tells its sockets when it commits.
pub(crate) async fn append(tx: &mut Tx, id: ConversationId, entry: Entry) -> Result<Message> {
    seat::lock(tx, id).await?;
    let Entry { sender, side, message: new, folded } = entry;
    let stored = sqlx::query_scalar!(
        r#"with bumped as (
               update conversations
               set last_seq = last_seq + 1, rev = rev + 1, active_at = clock_timestamp(), push_is_due = push_is_due or $8
               where id = $1 returning last_seq, rev, active_at
           ), attached as (
               update attachments set is_sent = true where id = $6
           )
           insert into messages (conversation_id, seq, rev, sender, client_id, body, sent_at, reply_to, attachment_id, product_id, is_answer, folded)
           select $1, last_seq, rev, $2, $3, $4, active_at, $5, $6, (select id from published_products where number_key = $7), $8, $9
           from bumped returning message_json(messages) as "message!: Json<Message>""#,
        id.0,
        sender.0,
        new.client_id,
        new.body,
        new.reply_to,
        new.attachment,
        new.product.as_ref().map(|number| number_key(number.as_str())),
        side == Side::Company,
        folded,
    );
    let Json(message) = stored.fetch_one(&mut **tx).await?;
    move_marks(tx, &message, new.leaves_unread).await?;
    match side {
        Side::Company => note_answer(tx, &message, new.leaves_unread).await?,
        Side::Customer => reopen(tx, &message).await?,
    }
    words::add_message(tx, &message).await?;
    record_events(tx, &message).await?;
    bus::announce_message(tx, id, message.seq).await?;
    Ok(message)
}

/// Spam causes none. The first message brings the question's own, so that this has its text.
async fn record_events(tx: &mut Tx, message: &Message) -> Result {
    sqlx::query!(
        "select count(record_event(kind, case kind when 'question.created' then question_json(questions) else $3 end, id, null))
         from questions, unnest(array['question.created', 'message.created']) kind
         where id = $1 and state <> 'spam' and (kind = 'message.created' or $2)
           and exists (select from webhooks where is_enabled and kind = any (events))",
        message.conversation.0,
        message.seq == 1,
        Json(message) as _,
    )
    .fetch_one(&mut **tx)
    .await?;
    Ok(())
}

/// Makes someone the customer of a shared question. Answers are emailed to them from now on. The last one can still reply
/// to theirs, for as long as they have a seat.
pub(crate) async fn hand_to(tx: &mut Tx, id: ConversationId, customer: UserId) -> Result {
    sqlx::query!(
        "with links as (delete from question_links where question_id = $1),
              kept as (
                  insert into former_reply_keys select reply_key, id, user_id
                  from questions join members on conversation_id = id and user_id = customer_id where id = $1
              )
         update questions
         set customer_id = $2, client_id = gen_random_uuid(), network = null, bounce = null, mail_ids = '{}',
             reply_key = gen_random_uuid(), stop_key = gen_random_uuid()
         where id = $1",
        id.0,
        customer.0,
    )
    .execute(&mut **tx)
    .await?;
    words::renew(tx, id).await
}

/// What a customer writes on one device is not news on another.
async fn move_marks(tx: &mut Tx, message: &Message, leaves_unread: bool) -> Result {
    sqlx::query!(
        "update members set active_at = $4, has_written = has_written or user_id = $3, (read_seq, own_past_mark, unread) = (
             select case when has_read then $2 else read_seq end,
                    case when has_read then 0 else own_past_mark + is_own::integer end,
                    case when has_read then 0 else unread + (not is_own)::integer end
             from (values (user_id = $3 and not $5)) sender (is_own),
                  lateral (values (not $5 and (read_seq = $2::bigint - 1 or (is_own and not $6)))) mark (has_read)
         )
         where conversation_id = $1",
        message.conversation.0,
        message.seq,
        message.sender.0,
        message.sent_at,
        message.answer,
        leaves_unread,
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

/// Whoever answers a question that nobody has, has it. Its clocks run on while something in it is unread.
async fn note_answer(tx: &mut Tx, answer: &Message, leaves_unread: bool) -> Result {
    sqlx::query!(
        "with draft as (delete from draft_answers where question_id = $1)
         update questions
         set active_at = $4, answered_at = coalesce(answered_at, $4), assignee = coalesce(assignee, $3),
             unmailed_since = coalesce(unmailed_since, $4), (read_seq, untold_since, waiting_since, is_overdue) = (
                 select case when has_unread then read_seq else $2 end, case when has_unread then untold_since end,
                        case when has_unread then waiting_since end, has_unread and is_overdue
                 from (select $5 and exists (
                     select from messages where conversation_id = $1 and seq > read_seq and not is_answer and not deleted
                 )) team (has_unread)
             )
         where id = $1",
        answer.conversation.0,
        answer.seq,
        answer.sender.0,
        answer.sent_at,
        leaves_unread,
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

/// The team is told once of what it has not read. Spam stays spam, and bothers nobody. A colleague who writes carries it on.
async fn reopen(tx: &mut Tx, message: &Message) -> Result {
    let is_colleague = sqlx::query_scalar!(
        "update questions
         set active_at = $3, state = case when state = 'spam' then state else 'open' end,
             assignee = case when may_answer(assignee) then assignee end,
             untold_since = case when state <> 'spam' and (read_seq = $2::bigint - 1 or state <> 'open') then $3 else untold_since end,
             waiting_since = case when state <> 'spam' then coalesce(waiting_since, $3) end
         where id = $1 returning is_shared and customer_id <> $4",
        message.conversation.0,
        message.seq,
        message.sent_at,
        message.sender.0,
    );
    if is_colleague.fetch_one(&mut **tx).await? == Some(true) {
        hand_to(tx, message.conversation, message.sender).await?;
    }
    Ok(())
}
