use model::inbox::{AskedAbout, Report, duration};

use crate::prelude::*;

const SPANS: [i32; 4] = [7, 30, 90, 365];

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Report> {
    let days =
        event.query("days").and_then(|days| days.parse().ok()).filter(|days| SPANS.contains(days));
    Ok(inbox::report(db, actor, days.unwrap_or(30)).await?)
}

pub fn view(data: Data<Report>) -> impl IntoView {
    let span = move |days: i32| {
        let is_current = move || (data.get().days == days).then_some("true");
        let label = plural!(days, "{count} day", "{count} days");
        view! { <a href=href!("/inbox/report").query("days", days) aria-current=is_current>{label}</a> }
    };
    view! {
        <div class="chat-start stack">
            <Heading text=t!("Report" as "noun")>
                <a class="button quiet thread-back" href=href!("/inbox")>{t!("Back to the list")}</a>
            </Heading>
            <nav class="tabs" aria-label=t!("Period")>{SPANS.map(span)}</nav>
            {move || view! { <Figures report=Report::clone(&data.get()) /> }}
        </div>
    }
}

#[component]
fn Figures(report: Report) -> impl IntoView {
    let time = |seconds: Option<i64>| seconds.map_or("–".to_owned(), duration);
    let figures = [
        (t!("Questions"), report.asked.to_string()),
        (t!("Answered" as "count of questions"), report.answered.to_string()),
        (t!("Half had a first answer within"), time(report.median_seconds)),
        (t!("Nine in ten within"), time(report.nine_in_ten_seconds)),
    ];
    let row = |AskedAbout { number, name, questions, published }| {
        view! {
            <li>
                <div>
                    <a href=href!("/products-display/[number]", number) dir="auto">{name}</a>
                    <span class="muted">" " {t!("No. {number}")}</span>
                </div>
                <span class="muted">{plural!(published, "{count} published", "{count} published")}</span>
                <span class="count">{questions}<span class="visually-hidden">" " {plural!(questions, "questions", "questions")}</span></span>
            </li>
        }
    };
    view! {
        <dl class="figures">{figures.map(|(name, figure)| view! { <div><dt>{name}</dt><dd>{figure}</dd></div> })}</dl>
        <p class="muted">{t!("Spam is left out. Times run by the clock, nights and weekends too.")}</p>
        <h2>{t!("Products that raise the most questions")}</h2>
        {report.products.is_empty().then(|| view! { <p class="muted">{t!("Nobody has asked about a product in this time.")}</p> })}
        <ol class="rows">{report.products.into_iter().map(row).collect_view()}</ol>
    }
}
