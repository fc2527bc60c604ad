//! The organisations that a file limits its products to.

use std::collections::HashMap;

use formats::fold;
use locale::t;
use model::{
    Invalid, OrganisationId, glimpse,
    organisations::{OrganisationName, limit_of},
};

use crate::{Result, ground::Tx, subjects::catalogue::attribute_register::Register};

/// By their folded names, and by their ids.
pub(super) struct Directory(HashMap<String, OrganisationId>);

impl Directory {
    pub async fn load(tx: &mut Tx) -> Result<Self> {
        let rows =
            sqlx::query!("select id, name_key from organisations").fetch_all(&mut **tx).await?;
        let keys = rows
            .into_iter()
            .flat_map(|row| [row.name_key, row.id.to_string()].map(|key| (key, row.id.into())));
        Ok(Self(keys.collect()))
    }

    pub fn find(&self, named: &str) -> Option<OrganisationId> {
        self.0.get(&fold::case(named.parse::<OrganisationName>().ok()?.as_str())).copied()
    }

    /// Whether a column of someone's own spreadsheet says whom its products are for. It does once the company has
    /// organisations, unless it had an attribute of that name before.
    pub fn claims(&self, heading: &str, register: &Register) -> bool {
        let is_named_so = ["organisations", "organizations", "organisation", "organization"]
            .contains(&&*fold::case(heading));
        is_named_so && !self.0.is_empty() && !register.knows(heading)
    }

    /// A product may keep what it has `stored`, though that organisation has been deleted.
    pub fn read(
        &self,
        cell: &str,
        stored: &[OrganisationId],
    ) -> Result<Vec<OrganisationId>, Invalid> {
        if cell.is_empty() {
            return Ok(Vec::new());
        }
        if let Some(only) = self.find(cell) {
            return Ok(vec![only]);
        }
        let one = |named: &str| {
            let kept = || named.parse().ok().filter(|id| stored.contains(id));
            let unknown = || {
                Invalid::new(t!("There is no organisation “{name}”.", name = glimpse(named.trim())))
            };
            self.find(named).or_else(kept).ok_or_else(unknown)
        };
        limit_of(cell.split_terminator([';', '\n']).map(one).collect::<Result<_, _>>()?)
    }
}
