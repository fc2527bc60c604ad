//! What scheduled backups are called, and which of them are kept.

use std::collections::HashSet;

use time::{
    OffsetDateTime, PrimitiveDateTime, format_description::BorrowedFormatItem,
    macros::format_description,
};

const NAME: &[BorrowedFormatItem<'_>] =
    format_description!("showroom-[year]-[month]-[day]T[hour][minute][second]Z.backup");
const NEWEST: usize = 3;
const DAYS: usize = 7;
const WEEKS: usize = 4;

pub fn name_for(time: OffsetDateTime) -> String {
    time.format(NAME).unwrap_or_default()
}

/// Of these files, the scheduled backups that are neither among the newest, nor the last of a recent day or week. Only
/// days and weeks that have one count, so a server that was off for a month loses none for that.
pub fn surplus(files: Vec<String>) -> Vec<String> {
    let dated = files
        .into_iter()
        .filter_map(|name| Some((PrimitiveDateTime::parse(&name, NAME).ok()?, name)));
    let mut backups: Vec<_> = dated.collect();
    backups.sort_unstable_by(|one, other| other.cmp(one));
    let (mut days, mut weeks) = (HashSet::new(), HashSet::new());
    let surplus = backups.into_iter().enumerate().filter(|(place, (time, _))| {
        let (year, week, _) = time.to_iso_week_date();
        let is_daily = days.len() < DAYS && days.insert(time.date());
        let is_weekly = weeks.len() < WEEKS && weeks.insert((year, week));
        *place >= NEWEST && !is_daily && !is_weekly
    });
    surplus.map(|(_, (_, name))| name).collect()
}

#[cfg(test)]
mod tests {
    use time::{Duration, macros::datetime};

    use super::*;

    /// What is left after a backup at each step, with the surplus removed each time.
    fn left_after(steps: impl Iterator<Item = Duration>) -> Vec<String> {
        let (mut time, mut files) = (datetime!(2030-01-01 00:00 UTC), Vec::new());
        for step in steps {
            time += step;
            files.push(name_for(time));
            let surplus = surplus(files.clone());
            assert!(!surplus.contains(&name_for(time)));
            files.retain(|file| !surplus.contains(file));
            assert!(files.len() <= NEWEST + DAYS + WEEKS);
        }
        files
    }

    #[test]
    fn seven_days_and_four_weeks_are_kept() {
        let left = left_after(std::iter::repeat_n(Duration::DAY, 58));
        let days: Vec<_> = left.iter().map(|name| &name[14..19]).collect();
        assert_eq!(
            days,
            ["02-10", "02-17", "02-22", "02-23", "02-24", "02-25", "02-26", "02-27", "02-28"]
        );
    }

    #[test]
    fn at_any_pace_the_newest_stay_and_the_folder_does_not_grow() {
        let mut dice = fastrand::Rng::with_seed(1);
        for longest in [10, 4_000, 200_000, 5_000_000] {
            assert!(
                left_after((0..200).map(|_| Duration::seconds(dice.i64(1..longest)))).len()
                    >= NEWEST
            );
        }
    }

    #[test]
    fn a_file_with_any_other_name_is_never_surplus() {
        let others = (1..30).flat_map(|day| {
            [format!("shop-{day}.backup"), format!("showroom-2030-01-{day:02}T000000Z.backup.keep")]
        });
        assert_eq!(surplus(others.collect()), [""; 0]);
    }
}
