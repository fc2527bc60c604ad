//! The names of the attributes, with the ids that products are stored under.

use std::collections::{BTreeMap, HashMap};

use formats::fold;
use locale::t;
use model::{Invalid, catalogue::ProductChanges};
use sqlx::PgExecutor;

use crate::Result;

/// With the fields, they fit the columns of a file.
const MOST_ATTRIBUTES: usize = 1000;

/// Only the holder of the catalogue's lock may [`Self::save`] one.
pub struct Register {
    known: Vec<Known>,
    /// A former name leads to its successor.
    by_key: HashMap<String, usize>,
    in_use: usize,
    last_id: u64,
}

struct Known {
    id: String,
    name: String,
    is_retired: bool,
    is_public: bool,
    /// Whether it is public, and has been given a value that nothing says is.
    exposes: bool,
    /// For one that this register has brought into use, whether it is to be public.
    arrival: Option<bool>,
    /// It was to be public, until a product came that does not show it.
    is_withdrawn: bool,
}

impl Register {
    pub async fn load(executor: impl PgExecutor<'_>) -> Result<Self> {
        let rows = sqlx::query!(
            "select id, name, name_key, is_public, is_retired, successor from attributes"
        );
        let rows = rows.fetch_all(executor).await?;
        let places: HashMap<_, _> =
            rows.iter().zip(0..).map(|(row, place)| (&row.id, place)).collect();
        let by_key = rows.iter().filter_map(|row| {
            Some((row.name_key.clone(), *places.get(row.successor.as_ref().unwrap_or(&row.id))?))
        });
        Ok(Self {
            by_key: by_key.collect(),
            in_use: rows.iter().filter(|row| !row.is_retired).count(),
            last_id: rows.iter().filter_map(|row| row.id.parse().ok()).max().unwrap_or(0),
            known: rows
                .into_iter()
                .map(|row| Known {
                    id: row.id,
                    name: row.name,
                    is_retired: row.is_retired,
                    is_public: row.is_public,
                    exposes: false,
                    arrival: None,
                    is_withdrawn: false,
                })
                .collect(),
        })
    }

    /// Gives each name its stored spelling, and enrols the new ones. `is_public` says of each whether the shop that it
    /// comes from shows it. One that there is no room for is dropped, and that is the error.
    pub fn settle(
        &mut self,
        changes: &mut ProductChanges,
        is_public: &[bool],
    ) -> Result<(), Invalid> {
        let (mut settled, mut outcome) = (Vec::new(), Ok(()));
        for (place, (name, value)) in
            std::mem::take(&mut changes.attributes).into_iter().enumerate()
        {
            let known = match &value {
                None => self.find(name.as_str()),
                Some(_) => self
                    .enrol(name.as_str(), is_public.get(place) == Some(&true))
                    .map_err(|full| outcome = Err(full))
                    .ok(),
            };
            let Some(stored) = known.map(|known| &self.known[known].name) else { continue };
            let is_own = stored == name.as_str();
            settled.push((is_own, if is_own { name } else { stored.parse()? }, value));
        }
        // Where two names have been merged, a value counts for more than a blank, and then the present name for more.
        settled.sort_by_key(|(is_own, _, value)| (value.is_some(), *is_own));
        changes.attributes = settled.into_iter().map(|(_, name, value)| (name, value)).collect();
        outcome
    }

    /// As [`Self::settle`], for all of a product's.
    pub fn settle_all(&mut self, attributes: &mut BTreeMap<String, String>) -> Result<(), Invalid> {
        for (name, value) in std::mem::take(attributes) {
            let known = self.enrol(&name, false)?;
            let stored = &self.known[known].name;
            if *stored == name || !attributes.contains_key(stored) {
                attributes.insert(stored.clone(), value);
            }
        }
        Ok(())
    }

    /// As JSON, by id.
    pub fn stored_form(&self, attributes: &BTreeMap<String, String>) -> String {
        let by_id = attributes
            .iter()
            .filter_map(|(name, value)| Some((&self.known[self.find(name)?].id, value)));
        serde_json::to_string(&BTreeMap::from_iter(by_id)).unwrap_or_default()
    }

    /// The names that have been enrolled, each with whether it is to be public.
    pub fn arrivals(&self) -> impl Iterator<Item = (&str, bool)> {
        self.known.iter().filter_map(|known| Some((&*known.name, known.arrival?)))
    }

    pub fn knows(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// Whether visitors see the attribute, or are to.
    pub fn shows(&self, name: &str) -> bool {
        self.find(name)
            .map(|place| &self.known[place])
            .is_some_and(|known| known.arrival.unwrap_or(known.is_public))
    }

    /// The ids of those that it once said it [`Self::shows`], and no longer does.
    pub fn withdrawn(&self) -> Vec<String> {
        self.known.iter().filter(|known| known.is_withdrawn).map(|known| known.id.clone()).collect()
    }

    pub fn exposing(&self) -> impl Iterator<Item = &str> {
        self.known.iter().filter(|known| known.exposes).map(|known| &*known.name)
    }

    /// Stores the arrivals after the other attributes: first any that are not in `order`, and then those that are.
    pub async fn save(&mut self, executor: impl PgExecutor<'_>, order: &[&str]) -> Result {
        let (mut ids, mut names, mut keys, mut are_public) = (vec![], vec![], vec![], vec![]);
        let mut arrivals =
            Vec::from_iter(self.known.iter_mut().filter(|known| known.arrival.is_some()));
        arrivals.sort_by_cached_key(|known| order.iter().position(|name| *name == known.name));
        for known in arrivals {
            ids.push(known.id.clone());
            names.push(known.name.clone());
            keys.push(fold::case(&known.name));
            known.is_public = known.arrival.take() == Some(true);
            are_public.push(known.is_public);
        }
        if !ids.is_empty() {
            sqlx::query!(
                "insert into attributes (id, name, name_key, is_public, position)
                 select id, name, key, is_public, place + (select coalesce(max(position), 0) from attributes)
                 from unnest($1::text[], $2::text[], $3::text[], $4::boolean[]) with ordinality as new (id, name, key, is_public, place)
                 on conflict (id) do update set is_retired = false, is_public = excluded.is_public, position = excluded.position",
                &ids,
                &names,
                &keys,
                &are_public,
            )
            .execute(executor)
            .await?;
        }
        Ok(())
    }

    /// An id that no attribute has.
    pub fn next_id(&mut self) -> String {
        self.last_id += 1;
        self.last_id.to_string()
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.by_key.get(&fold::case(name)).copied()
    }

    /// One is public only if every product that brings it shows it.
    fn enrol(&mut self, name: &str, is_public: bool) -> Result<usize, Invalid> {
        let found = self.find(name);
        if let Some(place) = found.filter(|&place| !self.known[place].is_retired) {
            let known = &mut self.known[place];
            known.is_withdrawn |= known.arrival == Some(true) && !is_public;
            known.arrival = known.arrival.map(|so_far| so_far && is_public);
            known.exposes |= known.is_public && !is_public;
            return Ok(place);
        }
        if self.in_use >= MOST_ATTRIBUTES {
            return Err(Invalid::new(t!(
                "A catalogue can have 1,000 attributes. Merge or delete some."
            )));
        }
        self.in_use += 1;
        let place = found.unwrap_or_else(|| {
            let id = self.next_id();
            self.by_key.insert(fold::case(name), self.known.len());
            self.known.push(Known {
                id,
                name: name.to_owned(),
                is_retired: true,
                is_public: false,
                exposes: false,
                arrival: None,
                is_withdrawn: false,
            });
            self.known.len() - 1
        });
        (self.known[place].is_retired, self.known[place].arrival) = (false, Some(is_public));
        Ok(place)
    }
}
