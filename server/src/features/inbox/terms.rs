//! Whether the company takes questions, and when it answers them.

use model::languages::Place;
use model::{
    audit::Action,
    inbox::{Availability, Terms, TermsForm},
};

use crate::{
    Actor, Db, Result,
    services::{
        audit,
        rules::{Operation, Resource},
    },
    subjects::languages,
};

pub async fn get(db: &Db, actor: &Actor) -> Result<Terms> {
    actor.require(Operation::Get, Resource::QuestionBox)?;
    let terms = sqlx::query_as!(
        Terms,
        "select takes_questions, opening_hours, alert_after_minutes, guests_kept_days from settings"
    );
    Ok(terms.fetch_one(&db.pool).await?)
}

pub async fn set(db: &Db, actor: &Actor, form: &TermsForm) -> Result {
    actor.require(Operation::Update, Resource::Settings)?;
    let Terms { takes_questions, opening_hours, alert_after_minutes, guests_kept_days } =
        form.parse()?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!(
        "update settings set takes_questions = $1, opening_hours = $2, alert_after_minutes = $3, guests_kept_days = $4
         returning pg_notify('showroom_work', 'questions')::text",
        takes_questions,
        opening_hours,
        alert_after_minutes,
        guests_kept_days,
    )
    .fetch_one(&mut *tx)
    .await?;
    let state = if takes_questions { "on" } else { "off" };
    let details = format!(
        "{state}, late after {alert_after_minutes} minutes, guests' kept for {guests_kept_days} days"
    );
    audit::record(&mut tx, actor, Action::SettingsChanged, "questions", &details).await?;
    Ok(tx.commit().await?)
}

pub async fn availability(db: &Db, actor: &Actor) -> Result<Availability> {
    actor.require(Operation::Get, Resource::QuestionBox)?;
    let mut tx = db.begin_as(&Actor::System).await?;
    let availability = sqlx::query_as!(
        Availability,
        r#"select opening_hours,
                  exists (select from answerers where not is_service and exists (select from presence where user_id = id offset 0)) as "online!",
                  (select percentile_disc(0.5) within group (order by extract(epoch from answered_at - asked_at)::bigint) from (
                       select answered_at, asked_at from questions where answered_at is not null order by answered_at desc limit 50
                   ) latest) as usual_seconds
           from settings"#
    );
    let availability = availability.fetch_one(&mut *tx).await?;
    tx.commit().await?;
    let texts = languages::texts(db).await?;
    Ok(Availability {
        opening_hours: texts.at(Place::OpeningHours, &availability.opening_hours).to_owned(),
        ..availability
    })
}
