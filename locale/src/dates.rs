//! Dates in CLDR's medium form and times in its short one. In English they are as in ISO 8601, which no country misreads.

use time::{Date, Time};

use crate::{current::convention, template::fill_plainly};

pub fn date(day: Date) -> String {
    write(convention("date").unwrap_or("{y}-{MM}-{dd}"), day, Time::MIDNIGHT)
}

pub fn time_of_day(time: Time) -> String {
    write(convention("time").unwrap_or("{HH}:{mm}"), Date::MIN, time)
}

pub fn date_and_time(day: Date, time: Time) -> String {
    write(convention("date_and_time").unwrap_or("{y}-{MM}-{dd} {HH}:{mm}"), day, time)
}

/// The placeholders are CLDR's own letters.
fn write(pattern: &str, date: Date, time: Time) -> String {
    let (year, month, day) = date.to_calendar_date();
    let (month, hour) = (u8::from(month), time.hour());
    let word = |list, place: u8| convention(list).and_then(|all| all.split('|').nth(place.into()));
    let padded = |number: u8| format!("{number:02}");
    fill_plainly(
        pattern,
        &[
            ("y", &year),
            ("M", &month),
            ("MM", &padded(month)),
            ("MMM", &word("months", month - 1).unwrap_or_default()),
            ("d", &day),
            ("dd", &padded(day)),
            ("H", &hour),
            ("HH", &padded(hour)),
            ("h", &((hour + 11) % 12 + 1)),
            ("a", &word("halves_of_day", hour / 12).unwrap_or_default()),
            ("mm", &padded(time.minute())),
        ],
    )
}
