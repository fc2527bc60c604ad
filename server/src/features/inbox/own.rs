//! What a customer does with their own questions.

use locale::t;
use model::{
    ConversationId, Limit, Paged,
    chat::Conversation,
    inbox::{AskedProduct, OwnQuestion},
    organisations::Organisation,
};
use sqlx::types::Json;
use uuid::Uuid;

use super::{NO_SUCH_QUESTION, blocks, erase::erase, terms};
use crate::{
    Actor, Db, Error, Result,
    ground::TimeCursor,
    services::rules::Operation,
    subjects::{
        catalogue::Range,
        chat::{self, Window},
    },
};

/// What a question is to one of its customers.
pub(super) struct Standing {
    read_seq: i64,
    seen_seq: i64,
    stopped: Vec<String>,
    email: Option<String>,
    pub may_set_email: bool,
    may_delete: bool,
    kept_days: Option<i32>,
    product: Option<Json<AskedProduct>>,
    pub organisation_id: Option<Uuid>,
    organisation_name: Option<String>,
    pub is_shared: bool,
    pub may_share: bool,
}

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
    let own = standing(db, actor, id).await?;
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
        email: own.email.filter(|email| !blocks::is_among(email, &own.stopped)),
        may_delete: own.may_delete,
        may_set_email: own.may_set_email,
        kept_days: own.kept_days,
        availability: terms::availability(db, actor).await?,
        product: own.product.map(|product| product.0),
        organisation: own
            .organisation_id
            .zip(own.organisation_name)
            .map(|(id, name)| Organisation { id: id.into(), name }),
        shared: own.is_shared,
        may_share: own.may_share,
    })
}

/// For everyone, with its messages, files and notes. A link may have gone astray, so it is enough only for a question
/// that came by email.
pub async fn delete(db: &Db, actor: &Actor, id: ConversationId) -> Result {
    actor.require_customer(Operation::Delete)?;
    let own = standing(db, actor, id).await?;
    if !own.may_delete {
        let advice = if own.is_shared {
            t!("It is your colleagues' too. Ask us to delete it.")
        } else {
            t!("Delete it where you asked it, or ask us to.")
        };
        return Err(Error::Forbidden(advice.to_owned()));
    }
    let mut tx = db.begin_as(&Actor::System).await?;
    erase(&mut tx, &[id.0]).await?;
    Ok(tx.commit().await?)
}

pub(super) async fn standing(db: &Db, actor: &Actor, id: ConversationId) -> Result<Standing> {
    let me = actor.require_customer(Operation::Get)?;
    let (range, mut tx) = (Range::in_shop(actor), db.begin_as(actor).await?);
    let own = sqlx::query_as!(
        Standing,
        r#"select members.read_seq, questions.read_seq as seen_seq,
                  stopped, case when customer_id = $2 then coalesce(email, (select email from users where id = $2)) end as email,
                  customer_id = $2 and is_guests as "may_set_email!",
                  (customer_id = $2 and not has_colleagues)
                      or exists (select from guests where id = customer_id and secret_hash is null) as "may_delete!",
                  (select jsonb_build_object('number', number, 'name', name) from offered_products($3) where id = product_id)
                      as "product: Json<AskedProduct>",
                  organisation_id, (select name from organisations where id = organisation_id) as organisation_name, is_shared,
                  customer_id = $2 and not has_colleagues and exists (
                      select from memberships where organisation_id = questions.organisation_id and user_id = $2 and status = 'active'
                  ) as "may_share!",
                  case when is_guests then (select guests_kept_days from settings) end as kept_days
           from questions join members on conversation_id = id and user_id = $2,
                lateral (select exists (select from guests where id = customer_id)) owner (is_guests),
                lateral (select is_shared and exists (
                    select from messages where conversation_id = id and not is_answer and sender <> $2
                )) others (has_colleagues)
           where id = $1"#,
        id.0,
        me.0,
        range.buyers(),
    );
    let own = own.fetch_optional(&mut *tx).await?.ok_or(NO_SUCH_QUESTION)?;
    tx.commit().await?;
    Ok(own)
}
