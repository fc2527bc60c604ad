use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// The questions that were asked in the last `days`, without spam.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = InboxReport)]
pub struct Report {
    pub days: i32,
    pub asked: i64,
    pub answered: i64,
    /// Within how long half of those had their first answer, and within how long nine in ten.
    pub median_seconds: Option<i64>,
    pub nine_in_ten_seconds: Option<i64>,
    /// The twenty that were asked about most.
    pub products: Vec<AskedAbout>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct AskedAbout {
    pub number: String,
    pub name: String,
    pub questions: i64,
    /// How many answers its page shows.
    pub published: i64,
}
