//! Where in a search a page begins.

use model::FieldErrors;

use super::{
    order::{Order, Place},
    query::Hit,
    tiers::Tier,
};
use crate::subjects::catalogue::number_key::number_key;

/// How freely a search is read. Each is tried only if the one before finds nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pass {
    AsTyped,
    Loosened,
    Shortened,
}

impl Pass {
    pub const ALL: [Self; 3] = [Self::AsTyped, Self::Loosened, Self::Shortened];
}

pub struct Cursor {
    pub pass: Pass,
    pub tier: Tier,
    pub place: Place,
    /// The number at which its tier begins, if that is not the lowest.
    pub pivot: Option<String>,
}

/// A product that has been found, with all that a cursor needs.
pub struct Listed {
    pub hit: Hit,
    pub tier: Tier,
    pub pivot: Option<String>,
}

impl Listed {
    pub fn plain(hit: Hit) -> Self {
        Self { hit, tier: Tier::Number, pivot: None }
    }

    /// The number alone where that says it all, and otherwise its parts with tabs between.
    pub fn cursor(&self, pass: Pass) -> String {
        let (Hit { number, sorted_by, .. }, stage) =
            (&self.hit, pass as usize * Tier::ALL.len() + self.tier as usize);
        match &self.pivot {
            Some(pivot) => format!("{stage}\t{sorted_by}\t{number}\t{pivot}"),
            None if stage == Tier::Number as usize && sorted_by.is_empty() => number.clone(),
            None => format!("{stage}\t{sorted_by}\t{number}"),
        }
    }
}

impl Cursor {
    pub fn read(text: &str, order: Order) -> Result<Self, FieldErrors> {
        let parts = match text.split('\t').collect::<Vec<_>>()[..] {
            [number] => Some(("1", "", number, None)),
            [stage, value, number] => Some((stage, value, number, None)),
            [stage, "", number, pivot] => Some((stage, "", number, Some(pivot.to_owned()))),
            _ => None,
        };
        let cursor = parts.and_then(|(stage, value, number, pivot)| {
            let stage: usize = stage.parse().ok()?;
            let (pass, tier) =
                (*Pass::ALL.get(stage / Tier::ALL.len())?, Tier::ALL[stage % Tier::ALL.len()]);
            Some(Self { pass, tier, place: Place::new(order, value, number_key(number))?, pivot })
        });
        cursor.ok_or_else(|| FieldErrors::one("after", "This is not a cursor."))
    }
}
