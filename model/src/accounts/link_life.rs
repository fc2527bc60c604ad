use locale::t;

/// How long an emailed or printed link works.
#[derive(Clone, Copy)]
pub enum LinkLife {
    Hour,
    Day,
    Week,
}

impl LinkLife {
    pub const SETUP: Self = Self::Day;
    pub const CONFIRM_EMAIL: Self = Self::Day;
    pub const RESET_PASSWORD: Self = Self::Hour;
    pub const INVITATION: Self = Self::Week;

    pub const fn hours(self) -> i32 {
        match self {
            Self::Hour => 1,
            Self::Day => 24,
            Self::Week => 7 * 24,
        }
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Hour => t!("an hour" as "how long a link works"),
            Self::Day => t!("a day" as "how long a link works"),
            Self::Week => t!("a week" as "how long a link works"),
        }
    }
}
