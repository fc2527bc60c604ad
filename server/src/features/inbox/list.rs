//! Reading the inbox. Each list is a run of one index, so it costs the same however many questions there are.

use model::{
    ConversationId, FieldErrors, Limit, Paged, UserId,
    chat::Outgoing,
    inbox::{Counts, Question, Shelf, State},
};
use serde::Deserialize;
use sqlx::types::Json;
use uuid::Uuid;

use super::{NO_SUCH_QUESTION, search::Search};
use crate::{
    Actor, Db, Result,
    ground::{TimeCursor, Tx},
    services::rules::{BEGIN_AS_SYSTEM, Operation, Resource},
    subjects::chat::question::team,
};

/// A blank field does not filter.
#[derive(Clone, Debug, Default, Deserialize, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(default)]
pub struct Filter {
    /// `open`, `waiting`, `closed` or `spam`. Without it, all but spam.
    pub state: String,
    /// A user's id, `me` or `none`.
    pub assignee: String,
    /// The starts of words in its messages, notes, labels, product, or its customer's name or address.
    pub q: String,
    pub label: String,
    /// Only those with a note that mentions the caller.
    pub mentioned: bool,
}

impl Filter {
    pub fn of(shelf: Shelf, me: UserId) -> Self {
        let (state, assignee) = shelf.terms(me);
        let assignee = assignee.map(|who| who.map_or("none".to_owned(), |id| id.to_string()));
        Self { state: state.to_string(), assignee: assignee.unwrap_or_default(), ..Self::default() }
    }

    fn states(&self) -> Result<Vec<String>> {
        let states = match self.state.trim() {
            "" => vec![State::Open, State::Waiting, State::Closed],
            named => vec![named.parse::<State>().map_err(|invalid| invalid.at("state"))?],
        };
        Ok(states.iter().map(State::to_string).collect())
    }

    /// Nobody is the nil id, as in the column `holder`.
    fn assignee(&self, me: UserId) -> Result<Option<Uuid>> {
        Ok(match self.assignee.trim() {
            "" => None,
            "me" => Some(me.0),
            "none" | "null" => Some(Uuid::nil()),
            id => Some(id.parse().map_err(|_| {
                FieldErrors::one("assignee", "This is not a user's id, me or none.")
            })?),
        })
    }
}

/// The most recently active first or, in a search, the most recently asked.
pub async fn list(
    db: &Db,
    actor: &Actor,
    filter: &Filter,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Question>> {
    let me = actor.require_user(Operation::List, Resource::Inbox)?.id;
    let (states, assignee) = (filter.states()?, filter.assignee(me)?);
    let before = model::cursor(after)?.unwrap_or(TimeCursor::LATEST);
    let search = Search::of(db, me, &filter.q, &filter.label, filter.mentioned)?;
    let mut tx = db.begin_as(actor).await?;
    let ids = match search {
        Some(search) => search.run(&mut tx, &states, assignee, before.id, limit).await?,
        None => latest(&mut tx, &states, assignee, before, limit).await?,
    };
    let questions = describe(&mut tx, &ids).await?;
    tx.commit().await?;
    Ok(Paged::of(questions, limit, |last| {
        TimeCursor { at: last.active_at, id: last.id.0 }.to_string()
    }))
}

pub async fn get(db: &Db, actor: &Actor, id: ConversationId) -> Result<Question> {
    actor.require(Operation::Get, Resource::Inbox)?;
    let mut tx = db.begin_as(actor).await?;
    let question = one(&mut tx, id).await?;
    tx.commit().await?;
    Ok(question)
}

/// The latest ten that its customer has asked besides. The same address does not make them the same customer.
pub async fn others(db: &Db, actor: &Actor, question: &Question) -> Result<Vec<Question>> {
    actor.require(Operation::List, Resource::Inbox)?;
    let mut tx = db.begin_as(actor).await?;
    let ids = sqlx::query_scalar!(
        "select id from questions where customer_id = $1 and id <> $2 order by id desc limit 10",
        question.customer.id.0,
        question.id.0,
    );
    let ids = ids.fetch_all(&mut *tx).await?;
    let others = describe(&mut tx, &ids).await?;
    tx.commit().await?;
    Ok(others)
}

pub async fn counts(db: &Db, actor: &Actor) -> Result<Counts> {
    let me = actor.require_user(Operation::List, Resource::Inbox)?.id;
    let mut tx = db.begin_as(actor).await?;
    // In the indexes' order, so that no plan reads the table until it has found enough.
    let counts = sqlx::query_as!(
        Counts,
        r#"select held[1] as "mine!", held[2] as "unassigned!",
                  states[1] as "open!", states[2] as "waiting!", states[3] as "closed!", states[4] as "spam!"
           from (select array(
               select (select count(*) from (
                   select from questions where state = 'open' and holder = wanted order by active_at desc limit $2
               ) counted) from unnest(array[$1, company_id()]) wanted
           ), array(
               select (select count(*) from (select from questions where state = wanted order by active_at desc limit $2) counted)
               from unnest(array['open', 'waiting', 'closed', 'spam']) wanted
           ) offset 0) counts (held, states)"#,
        me.0,
        Counts::MOST,
    );
    let counts = counts.fetch_one(&mut *tx).await?;
    tx.commit().await?;
    Ok(counts)
}

/// The frame for a question that has changed, and those who may hear it now.
pub(crate) async fn news(db: &Db, id: ConversationId) -> Result<(Outgoing, Vec<UserId>)> {
    let mut tx = db.reserved.begin_with(BEGIN_AS_SYSTEM).await?;
    let question = describe(&mut tx, &[id.0]).await?.pop().map(Box::new);
    let team = team(&mut tx).await?;
    tx.commit().await?;
    Ok((Outgoing::QuestionChanged { conversation: id, question }, team))
}

pub(super) async fn one(tx: &mut Tx, id: ConversationId) -> Result<Question> {
    describe(tx, &[id.0]).await?.pop().ok_or(NO_SUCH_QUESTION)
}

async fn latest(
    tx: &mut Tx,
    states: &[String],
    assignee: Option<Uuid>,
    before: TimeCursor,
    limit: Limit,
) -> Result<Vec<Uuid>> {
    let ids = sqlx::query_scalar!(
        r#"select id as "id!" from unnest($1::text[]) wanted, lateral (
               (select id, active_at from questions
                where $2::uuid is null and state = wanted and (active_at, id) < ($3, $4)
                order by active_at desc, id desc limit $5)
               union all
               (select id, active_at from questions
                where $2 is not null and state = wanted and holder = $2 and (active_at, id) < ($3, $4)
                order by active_at desc, id desc limit $5)
           ) latest order by active_at desc, id desc limit $5"#,
        states,
        assignee,
        before.at,
        before.id,
        limit.with_lookahead(),
    );
    Ok(ids.fetch_all(&mut **tx).await?)
}

async fn describe(tx: &mut Tx, ids: &[Uuid]) -> Result<Vec<Question>> {
    let questions = sqlx::query_scalar!(
        r#"select json as "question!: Json<Question>" from unnest((select $1::uuid[])) with ordinality as wanted (question, place),
               lateral (select question_json(questions) as json from questions where id = question limit 1) found
           order by place"#,
        ids,
    );
    Ok(questions.fetch_all(&mut **tx).await?.into_iter().map(|question| question.0).collect())
}
