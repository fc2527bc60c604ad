use std::{
    cell::RefCell,
    marker::PhantomData,
    sync::{Arc, Mutex, PoisonError},
};

use leptos::prelude::*;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::DeserializeOwned};
use serde_json::value::RawValue;

use crate::{PageError, wire::Late};

type Slot = ArcRwSignal<Option<Result<Box<RawValue>, PageError>>>;

/// A field of a load's data that arrives after the page. `event.stream(…)` makes one.
pub struct Streamed<T> {
    id: usize,
    slot: Slot,
    value: PhantomData<fn() -> T>,
}

impl<T: DeserializeOwned> Streamed<T> {
    /// `None` until the value has arrived. Reactive.
    pub fn get(&self) -> Option<Result<T, PageError>> {
        let json = self.slot.get()?;
        Some(
            json.and_then(|json| {
                serde_json::from_str(json.get()).map_err(|_| PageError::internal())
            }),
        )
    }
}

impl<T> Clone for Streamed<T> {
    fn clone(&self) -> Self {
        Self { id: self.id, slot: self.slot.clone(), value: PhantomData }
    }
}

impl<T> Serialize for Streamed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.id.serialize(serializer)
    }
}

impl<'de, T> Deserialize<'de> for Streamed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let id = usize::deserialize(deserializer)?;
        Ok(DECODING.with_borrow(|values| values.streamed(id)))
    }
}

thread_local! {
    /// Serde has no way to pass a deserializer its context.
    static DECODING: RefCell<LateValues> = RefCell::default();
}

/// The streamed values of one response, by id.
#[derive(Clone, Default)]
pub struct LateValues(Arc<Mutex<Arrivals>>);

#[derive(Default)]
struct Arrivals {
    slots: Vec<Slot>,
    has_ended: bool,
}

impl LateValues {
    pub fn streamed<T>(&self, id: usize) -> Streamed<T> {
        Streamed { id, slot: self.slot(id), value: PhantomData }
    }

    /// Ties each `Streamed` that `decode` reads to this response.
    pub fn decoding<T>(&self, decode: impl FnOnce() -> T) -> T {
        let outer = DECODING.replace(self.clone());
        let decoded = decode();
        DECODING.set(outer);
        decoded
    }

    pub fn arrive(&self, late: Late) {
        self.slot(late.id).set(Some(late.value));
    }

    /// Fails the values that never came, so that nothing waits for ever.
    pub fn end(&self) {
        let mut arrivals = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        arrivals.has_ended = true;
        for slot in arrivals.slots.iter().filter(|slot| slot.read_untracked().is_none()) {
            slot.set(Some(Err(PageError::unreachable())));
        }
    }

    fn slot(&self, id: usize) -> Slot {
        let mut arrivals = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        while arrivals.slots.len() <= id {
            let value = arrivals.has_ended.then(|| Err(PageError::unreachable()));
            arrivals.slots.push(Slot::new(value));
        }
        arrivals.slots[id].clone()
    }
}
