use serde::{Deserialize, Serialize};

/// Whether someone may, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Verdict {
    pub allowed: bool,
    /// The rules that were asked, a sentence each, in the order of asking.
    pub reasons: Vec<String>,
}
