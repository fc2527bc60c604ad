use std::sync::Arc;

/// Messages by a hash of their English, which the browser has already and so is not sent again.
#[derive(Clone, Default)]
pub struct Table(pub(crate) Arc<[(u32, &'static str)]>);

impl Table {
    /// The context of the entries that come from CLDR.
    pub(crate) const CONVENTIONS: &str = "cldr";
    /// Between the forms of a message about a number of things.
    pub(crate) const NEXT_FORM: char = '\u{1f}';
    const NEXT_ENTRY: char = '\u{1e}';

    /// FNV-1a. A test sees to it that no two messages share one.
    pub fn key(context: &str, text: &str) -> u32 {
        let bytes = context.bytes().chain([4]).chain(text.bytes());
        bytes.fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    }

    pub(crate) fn get(&self, key: u32) -> Option<&'static str> {
        let place = self.0.binary_search_by_key(&key, |&(key, _)| key).ok()?;
        Some(self.0[place].1)
    }

    /// What a browser is sent: in the keys' order, each key in hex and then its text.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn write(&self) -> String {
        self.0.iter().map(|(key, text)| format!("{key:08x}{text}{}", Self::NEXT_ENTRY)).collect()
    }

    /// In the browser, which keeps the text for as long as the page is open.
    pub fn read(sent: String) -> Self {
        let entries = sent.leak().split(Self::NEXT_ENTRY).filter_map(|entry| {
            let (key, text) = entry.split_at_checked(8)?;
            Some((u32::from_str_radix(key, 16).ok()?, text))
        });
        Self(entries.collect())
    }
}
