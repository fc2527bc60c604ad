//! Which keys have been asked for lately, roughly, and in a fixed 16 KiB.

use std::{
    hash::{BuildHasher, RandomState},
    sync::atomic::{AtomicU32, Ordering::Relaxed},
};

const SLOTS: usize = 4096;

pub struct Sightings {
    hasher: RandomState,
    /// Each holds a part of the hash of the last key that fell on it.
    slots: Box<[AtomicU32]>,
}

impl Default for Sightings {
    fn default() -> Self {
        Self { hasher: RandomState::new(), slots: (0..SLOTS).map(|_| 0.into()).collect() }
    }
}

impl Sightings {
    /// Notes `key`, and says whether it had been noted already.
    pub fn is_repeat(&self, key: &str) -> bool {
        let hash = self.hasher.hash_one(key);
        let (slot, mark) = (hash as usize % SLOTS, (hash >> 32) as u32);
        self.slots[slot].swap(mark, Relaxed) == mark
    }
}
