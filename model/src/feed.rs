//! A supplier's file, fetched and imported on a schedule.

use serde::{Deserialize, Serialize};
use time::OffsetDateTime;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::import::Report;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Feed {
    pub id: Uuid,
    /// Without its password, if it has one.
    pub url: String,
    pub every_hours: i32,
    pub price_limit: i32,
    #[serde(with = "time::serde::rfc3339::option")]
    pub last_run_at: Option<OffsetDateTime>,
    /// What came of the last run.
    pub remark: Option<String>,
    /// Whether a run is due or under way.
    pub running: bool,
    /// The import that waits for a person. The feed rests until that is applied or discarded.
    pub waiting: Option<Uuid>,
}

/// A new feed needs `url`. In a change, an absent field is left alone.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
pub struct FeedForm {
    /// A public `https` or `http` address, of up to 2,048 characters.
    pub url: Option<String>,
    /// 1 to 744, and 24 by default.
    pub every_hours: Option<i32>,
    /// A run waits if it would change the prices of more than this percentage of the products that
    /// it matches: 0 to 100, and 20 by default.
    pub price_limit: Option<i32>,
}

impl Report {
    /// Why a feed's run may not go ahead by itself.
    pub fn needs_a_person(&self, price_limit: i32, most_skipped: u32) -> Option<String> {
        let (repriced, matched) = (self.repriced, self.changed + self.unchanged);
        if self.wrong > 0 {
            return Some(locale::mark!("The file has problems.").to_owned());
        }
        if self.skipped > most_skipped {
            return Some(format!("It has more wrong rows than before: {}.", self.skipped));
        }
        (i64::from(repriced) * 100 > i64::from(matched) * i64::from(price_limit)).then(|| {
            format!("It would change {repriced} of {matched} prices, which is over {price_limit}%.")
        })
    }
}
