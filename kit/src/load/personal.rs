use std::{fmt::Display, sync::Arc};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[cfg(not(target_arch = "wasm32"))]
use crate::server::blanks;

/// A part of a load's data that differs from one person to the next, such as their name. People whose data differs
/// only in these can share a page's HTML: see `Event::reuse_html`. In JSON it is its value.
#[derive(Clone)]
pub struct Personal<T>(Arc<T>);

impl<T: Display> Personal<T> {
    /// Marks `value` as one person's.
    pub fn new(value: T) -> Self {
        Self(Arc::new(value))
    }

    /// For showing it, whole, as text or in an attribute. In HTML that is to be shared this is a blank, which is filled
    /// in for each person.
    pub fn text(&self) -> String {
        #[cfg(not(target_arch = "wasm32"))]
        if let Some(blank) = blanks::blank_for(self.address()) {
            return blank;
        }
        self.0.to_string()
    }

    /// The value itself. If a view reads it on the server, that page's HTML is not shared.
    pub fn get(&self) -> &T {
        #[cfg(not(target_arch = "wasm32"))]
        blanks::note_reading();
        &self.0
    }

    #[cfg(not(target_arch = "wasm32"))]
    fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl<T: Display + PartialEq> PartialEq for Personal<T> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<T: Display + Serialize> Serialize for Personal<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[cfg(not(target_arch = "wasm32"))]
        if blanks::leaves_out(self.address(), &self.0) {
            // Not null, which would look like `None`.
            return serializer.serialize_u8(0);
        }
        self.get().serialize(serializer)
    }
}

impl<'de, T: Display + Deserialize<'de>> Deserialize<'de> for Personal<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(Self::new)
    }
}
