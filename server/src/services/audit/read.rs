use model::{
    FieldErrors, Invalid, Limit, Paged, SearchText,
    audit::{Action, Entry, Filter},
};
use time::{Date, macros::format_description};

use crate::{
    Actor, Db, Result,
    ground::patterns,
    services::rules::{Operation, Resource},
};

/// Newest first.
pub async fn entries(
    db: &Db,
    actor: &Actor,
    filter: &Filter,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Entry>> {
    actor.require(Operation::List, Resource::AuditLog)?;
    let mut errors = FieldErrors::default();
    let search = errors.check("q", filter.q.parse::<SearchText>());
    let action =
        filled(&filter.action).and_then(|action| errors.check("action", action.parse::<Action>()));
    let from = filled(&filter.from).and_then(|from| errors.check("from", day(from)));
    let to = filled(&filter.to).and_then(|to| errors.check("to", day(to)));
    let before = model::cursor::<i64>(after)?;
    let search = errors.finish(|| search)?;
    let mut tx = db.begin_as(actor).await?;
    let entries = sqlx::query_as!(
        Entry,
        "select id, at, actor, address, action, subject, details from audit_log
         where id < $1 and concat_ws(' ', actor, subject, details) ilike all ($2) and ($3::text is null or action = $3)
           and ($4::date is null or (at at time zone 'UTC')::date >= $4)
           and ($5::date is null or (at at time zone 'UTC')::date <= $5)
         order by id desc limit $6",
        before.unwrap_or(i64::MAX),
        &patterns::like(search.as_str()),
        action.map(Action::as_str),
        from,
        to,
        limit.with_lookahead(),
    )
    .fetch_all(&mut *tx)
    .await?;
    tx.commit().await?;
    Ok(Paged::of(entries, limit, |last| last.id.to_string()))
}

fn filled(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

fn day(text: &str) -> Result<Date, Invalid> {
    let day = Date::parse(text, format_description!("[year]-[month]-[day]"))
        .ok()
        .filter(|day| day.year() > 0);
    day.ok_or_else(|| Invalid::new("Write a day as 2030-12-31."))
}
