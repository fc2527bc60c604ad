//! Taking a question over, handing it on, and sorting it.

use locale::t;
use model::{
    ConversationId, FieldErrors, UserId,
    accounts::Person,
    audit::Action,
    inbox::{Change, Labels, Question, State},
};
use sqlx::types::Json;

use super::{blocks, calls::tell, list};
use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::{
        audit,
        mail::{Call, Letter},
        rules::{self, Operation, Resource},
    },
    subjects::chat::{
        question::{self, words},
        seat,
    },
};

/// Those who may answer, by name.
pub async fn colleagues(db: &Db, actor: &Actor) -> Result<Vec<Person>> {
    actor.require(Operation::List, Resource::Inbox)?;
    let team = sqlx::query_scalar!(
        r#"select person_json(id) as "person!: Json<Person>" from answerers where not is_service order by name_key, id"#
    );
    Ok(team.fetch_all(&db.pool).await?.into_iter().map(|person| person.0).collect())
}

/// The customer learns nothing of it, but for how far the team has read.
pub async fn change(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    change: Change,
) -> Result<Question> {
    let me = actor.require_user(Operation::Update, Resource::Inbox)?.id;
    list::get(db, actor, id).await?;
    let mut errors = FieldErrors::default();
    let state = errors.check("state", change.state.map(|state| state.parse::<State>()).transpose());
    let labels = errors
        .check("labels", change.labels.map(|each| each.join(",").parse::<Labels>()).transpose());
    let (state, labels) = errors.finish(|| state.zip(labels))?;
    let state = change.blocked.filter(|&is_blocked| is_blocked).map(|_| State::Spam).or(state);
    if state.is_some() || labels.is_some() || change.assignee.is_some() || change.blocked.is_some()
    {
        let mut tx = db.begin_as(&Actor::System).await?;
        let assignee = match change.assignee {
            Some(Some(named)) if !named.is_empty() => {
                Some(Some(hold_assignee(&mut tx, me, &named).await?))
            }
            Some(_) => Some(None),
            None => None,
        };
        if let Some(identity) = actor.identity() {
            rules::confirm(&mut *tx, identity).await?;
        }
        seat::lock(&mut tx, id).await?;
        let before = list::one(&mut tx, id).await?;
        store(
            &mut tx,
            id,
            state.unwrap_or(before.state),
            assignee.unwrap_or(before.assignee),
            labels,
        )
        .await?;
        if let Some(colleague) =
            assignee.flatten().filter(|&new| new != me && Some(new) != before.assignee)
        {
            tell(&mut tx, Some(&[colleague.0]), Letter::Question(Call::HandedOver, id.0)).await?;
        }
        if let Some(is_blocked) = change.blocked {
            blocks::set(&mut tx, id, is_blocked).await?;
            let verdict = if is_blocked { "blocked" } else { "unblocked" };
            audit::record(&mut tx, actor, Action::CustomerBlocked, &id.to_string(), verdict)
                .await?;
        }
        if actor.is_agent() {
            let details = format!("state {}", state.unwrap_or(before.state));
            audit::record(&mut tx, actor, Action::QuestionChanged, &id.to_string(), &details)
                .await?;
        }
        tx.commit().await?;
    }
    if let Some(seq) = change.read_seq {
        question::mark_read_for_team(db, id, seq).await?;
    }
    list::get(db, actor, id).await
}

/// The lock makes a change of their role come wholly before this, or after it and release the question.
async fn hold_assignee(tx: &mut Tx, me: UserId, named: &str) -> Result<UserId> {
    let id = if named == "me" { Some(me) } else { named.parse().ok() };
    let held = sqlx::query_scalar!(
        "select id from users join roles on roles.name = role
         where id = $1 and is_active(users) and 'answer_questions' = any (permissions) for share",
        id.map(|id| id.0)
    );
    let nobody = || FieldErrors::one("assignee", t!("This is nobody who may answer questions."));
    Ok(held.fetch_optional(&mut **tx).await?.ok_or_else(nobody)?.into())
}

/// Only an open question can be late. One that is opened again does not go back to someone who has left.
async fn store(
    tx: &mut Tx,
    id: ConversationId,
    state: State,
    assignee: Option<UserId>,
    labels: Option<Labels>,
) -> Result {
    sqlx::query!(
        "update questions
         set state = $2, labels = coalesce($4, labels),
             assignee = case when $2 in ('closed', 'spam') or may_answer($3) then $3 end,
             untold_since = case when $2 = 'open' then untold_since end,
             waiting_since = case when $2 = 'open' then coalesce(waiting_since, case when answered_at is null then now() end) end,
             is_overdue = is_overdue and $2 = 'open'
         where id = $1",
        id.0,
        state.as_str(),
        assignee.map(|id| id.0),
        labels.as_ref().map(|labels| &labels.0[..]),
    )
    .execute(&mut **tx)
    .await?;
    if labels.is_some() { words::renew(tx, id).await } else { Ok(()) }
}
