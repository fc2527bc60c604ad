use js_sys::{Date, JSON};
use time::OffsetDateTime;
use wasm_bindgen::JsValue;

use crate::prelude::*;

/// A time in the viewer's own zone. The server cannot know that, so it writes UTC and says so.
#[component]
pub fn LocalTime(at: OffsetDateTime) -> impl IntoView {
    let (year, month, day) = at.to_calendar_date();
    let (date, time) = (
        format!("{year}-{:02}-{day:02}", u8::from(month)),
        format!("{:02}:{:02}", at.hour(), at.minute()),
    );
    let label = RwSignal::new(format!("{date} {time} UTC"));
    Effect::new(move || label.set(local_label(at)));
    view! { <time datetime=format!("{date}T{time}Z")>{label}</time> }
}

/// The time alone for today, and the date too for other days.
fn local_label(at: OffsetDateTime) -> String {
    let (then, now) = (Date::new(&(at.unix_timestamp() as f64 * 1000.0).into()), Date::new_0());
    let style = if then.to_date_string() == now.to_date_string() {
        r#"{"timeStyle": "short"}"#
    } else {
        r#"{"dateStyle": "medium", "timeStyle": "short"}"#
    };
    then.to_locale_string("default", &JSON::parse(style).unwrap_or(JsValue::UNDEFINED)).into()
}
