//! HTML that is kept by a fingerprint of what it was made from.

use std::{
    hash::{Hash, Hasher},
    sync::Arc,
};

use quick_cache::{Weighter, sync::Cache};
use sha2::{Digest, Sha256};

pub type Key = [u8; 32];

/// Each text has a `Note` beside it.
pub type Kept<Note> = Cache<Key, (Arc<str>, Note), ByLength>;

/// Nobody can choose inputs whose fingerprint is that of others.
pub struct Fingerprint(Sha256);

#[derive(Clone)]
pub struct ByLength;

impl Fingerprint {
    pub fn of(inputs: impl Hash) -> Self {
        Self(Sha256::new()).and(inputs)
    }

    pub fn and(mut self, inputs: impl Hash) -> Self {
        inputs.hash(&mut self);
        self
    }

    pub fn key(self) -> Key {
        self.0.finalize().into()
    }
}

impl Hasher for Fingerprint {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.clone().finalize().iter().fold(0, |short, &byte| short << 8 | u64::from(byte))
    }
}

impl<Note> Weighter<Key, (Arc<str>, Note)> for ByLength {
    fn weight(&self, key: &Key, (html, _): &(Arc<str>, Note)) -> u64 {
        (key.len() + html.len()) as u64
    }
}
