use serde::{Deserialize, Serialize};

/// The one currency that an installation's prices are in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Currency {
    /// As in ISO 4217.
    pub code: String,
    pub symbol: String,
    pub decimals: u32,
}
