use locale::t;
use model::{
    FieldErrors,
    inbox::{AskedAbout, Report},
};

use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
};

/// Times run by the clock, nights and weekends included.
pub async fn report(db: &Db, actor: &Actor, days: i32) -> Result<Report> {
    actor.require(Operation::List, Resource::Inbox)?;
    if !(1..=366).contains(&days) {
        return Err(FieldErrors::one("days", t!("A report covers 1 to 366 days.")).into());
    }
    let mut tx = db.begin_as(actor).await?;
    let times = sqlx::query!(
        r#"select count(*) as "asked!", count(answered_at) as "answered!",
                  percentile_disc(0.5) within group (order by seconds) as median,
                  percentile_disc(0.9) within group (order by seconds) as nine_in_ten
           from questions, cast(extract(epoch from answered_at - asked_at) as bigint) seconds
           where asked_at > now() - make_interval(days => $1) and state <> 'spam'"#,
        days,
    );
    let times = times.fetch_one(&mut *tx).await?;
    let products = sqlx::query_as!(
        AskedAbout,
        r#"select number as "number!", name as "name!", questions as "questions!",
                  (select count(*) from product_answers where product_id = product.id) as "published!"
           from (
               select product_id, count(*) as questions from questions
               where asked_at > now() - make_interval(days => $1) and state <> 'spam' group by product_id
           ) asked join current_products product on id = product_id
           order by questions desc, number_key limit 20"#,
        days,
    );
    let products = products.fetch_all(&mut *tx).await?;
    tx.commit().await?;
    Ok(Report {
        days,
        asked: times.asked,
        answered: times.answered,
        median_seconds: times.median,
        nine_in_ten_seconds: times.nine_in_ten,
        products,
    })
}
