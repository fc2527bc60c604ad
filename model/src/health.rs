//! How an installation is doing, and how far it has been set up.

use serde::{Deserialize, Serialize};

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Verdict {
    Fine,
    /// It is simply not set up.
    Hint,
    /// It works, but not as it should.
    Warning,
    Failing,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    pub topic: String,
    pub verdict: Verdict,
    /// What was found, and unless that is fine, what to do.
    pub text: String,
}

/// What a company has done of what it takes to open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Checklist {
    pub has_name_and_logo: bool,
    pub has_products: bool,
    pub has_colleague: bool,
    pub has_email: bool,
    pub has_domain: bool,
    pub has_backups: bool,
}
