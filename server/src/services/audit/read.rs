use locale::t;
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

/// For so many days after a deletion, the log still shows who it was, in case they did harm first.
const DAYS_REMEMBERED: i32 = 30;

/// Newest first. What is hidden of deleted people is not searched either.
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
        r#"with forgotten as (select id from users where deleted_at < now() - make_interval(days => $7))
           select id, at, shown.actor as "actor!", shown.address as "address!", action, shown.subject as "subject!",
                  shown.details as "details!"
           from audit_log, lateral (
               select coalesce(actor_id in (table forgotten), false) as is_by_them, exists (
                   select from former_addresses
                   where former_addresses.address = lower(subject) collate "C" and user_id in (table forgotten)
                     and (audit_log.id <= last_entry
                          or (action = 'login.failed' and not exists (select from users where email_key = former_addresses.address)))
               ) as is_about_them offset 0
           ) whose, lateral (
               select case when is_by_them then 'Deleted user' else actor end as actor,
                      case when is_by_them or (is_about_them and actor_id is null) then '' else address end as address,
                      case when is_about_them then 'Deleted user' else subject end as subject,
                      case when is_by_them and action = 'user.email' then '' else details end as details
           ) shown
           where id < $1 and concat_ws(' ', shown.actor, shown.subject, shown.details) ilike all ($2)
             and ($3::text is null or action = $3)
             and ($4::date is null or (at at time zone 'UTC')::date >= $4)
             and ($5::date is null or (at at time zone 'UTC')::date <= $5)
           order by id desc limit $6"#,
        before.unwrap_or(i64::MAX),
        &patterns::like(search.as_str()),
        action.map(Action::as_str),
        from,
        to,
        limit.with_lookahead(),
        DAYS_REMEMBERED,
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
    day.ok_or_else(|| Invalid::new(t!("Write a day as 2030-12-31.")))
}
