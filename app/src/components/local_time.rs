//! Times and days in the viewer's own zone. The server cannot know that, so it writes UTC and says so.

use std::time::Duration;

use js_sys::{Date, JSON};
use time::OffsetDateTime;
use wasm_bindgen::JsValue;

use crate::{prelude::*, tasks};

/// The viewer's day, for a page that stays open overnight.
#[derive(Clone, Copy)]
pub struct Today(Memo<i64>);

impl Today {
    pub fn provide() {
        let latest = RwSignal::new(0);
        provide_context(Self(Memo::new(move |_| latest.get())));
        Effect::new(move || {
            tasks::spawn_scoped(async move {
                loop {
                    latest.set(local_day(&Date::new_0()));
                    tasks::sleep(Duration::from_secs(30)).await;
                }
            });
        });
    }
}

#[component]
pub fn LocalTime(at: OffsetDateTime) -> impl IntoView {
    let (year, month, day) = at.to_calendar_date();
    let (date, time) = (
        format!("{year}-{:02}-{day:02}", u8::from(month)),
        format!("{:02}:{:02}", at.hour(), at.minute()),
    );
    let label = RwSignal::new(t!("{when} UTC", when = locale::date_and_time(at.date(), at.time())));
    Effect::new(move || label.set(time_label(at)));
    view! { <time datetime=format!("{date}T{time}Z")>{label}</time> }
}

fn time_label(at: OffsetDateTime) -> String {
    let local = at - time::Duration::minutes(in_browser(at).get_timezone_offset() as i64);
    match (is_english(), days_ago(at)) {
        (true, 0) => written(at, r#"{"timeStyle": "short"}"#),
        (true, _) => written(at, r#"{"dateStyle": "medium", "timeStyle": "short"}"#),
        (false, 0) => locale::time_of_day(local.time()),
        (false, _) => locale::date_and_time(local.date(), local.time()),
    }
}

/// For the browser only, as is the next.
pub fn day_label(at: OffsetDateTime) -> String {
    match days_ago(at) {
        0 => t!("Today").to_owned(),
        1 => t!("Yesterday").to_owned(),
        _ => written(at, r#"{"dateStyle": "full"}"#),
    }
}

pub fn is_same_day(one: OffsetDateTime, other: OffsetDateTime) -> bool {
    local_day(&in_browser(one)) == local_day(&in_browser(other))
}

fn days_ago(at: OffsetDateTime) -> i64 {
    use_context::<Today>().inspect(|today| _ = today.0.get());
    local_day(&Date::new_0()) - local_day(&in_browser(at))
}

/// Since 1970.
fn local_day(date: &Date) -> i64 {
    ((date.get_time() / 60_000.0 - date.get_timezone_offset()) / (24.0 * 60.0)).floor() as i64
}

/// Countries that share English write dates differently, so there the browser's own setting decides.
fn is_english() -> bool {
    locale::language() == locale::Language::ENGLISH
}

fn written(at: OffsetDateTime, style: &str) -> String {
    let language = if is_english() { "default" } else { locale::language().code() };
    in_browser(at)
        .to_locale_string(language, &JSON::parse(style).unwrap_or(JsValue::UNDEFINED))
        .into()
}

fn in_browser(at: OffsetDateTime) -> Date {
    Date::new(&(at.unix_timestamp() as f64 * 1000.0).into())
}
