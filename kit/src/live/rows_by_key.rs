//! What [`Rows`](super::Rows) is in the browser.

use std::{collections::HashMap, hash::Hash};

use leptos::prelude::*;

pub fn rows<T, Key, View>(
    each: impl Fn() -> Vec<T> + Send + Sync + 'static,
    key: fn(&T) -> Key,
    children: impl Fn(Signal<T>) -> View + Clone + Send + 'static,
) -> impl IntoView
where
    T: Clone + PartialEq + Send + Sync + 'static,
    Key: Clone + Eq + Hash + Send + Sync + 'static,
    View: IntoView + 'static,
{
    let listing = Memo::new_with_compare(move |_| Listing::of(each(), key), |_, _| true);
    let row = move |key: (Key, usize)| {
        // A row that is about to be removed may be read once more.
        let row = Memo::new(move |last: Option<&Option<T>>| {
            let listing = listing.read();
            listing
                .places
                .get(&key)
                .map(|&place| listing.rows[place].clone())
                .or_else(|| last?.clone())
        });
        row.read_untracked().is_some().then(|| {
            children(Signal::derive(move || {
                row.get().unwrap_or_else(|| unreachable!("it keeps its last value"))
            }))
        })
    };
    view! { <For each=move || listing.read().keys.clone() key=Clone::clone children=row /> }
}

struct Listing<T, Key> {
    rows: Vec<T>,
    /// Each with how many before it have the same.
    keys: Vec<(Key, usize)>,
    places: HashMap<(Key, usize), usize>,
}

impl<T, Key: Clone + Eq + Hash> Listing<T, Key> {
    fn of(rows: Vec<T>, key: fn(&T) -> Key) -> Self {
        let (mut counts, mut keys, mut places) = (HashMap::new(), Vec::new(), HashMap::new());
        for (place, row) in rows.iter().enumerate() {
            // The same type of map as `places`, so that the wasm has the code for one.
            let count = counts.entry((key(row), 0_usize)).or_insert(0_usize);
            keys.push((key(row), *count));
            places.insert((key(row), *count), place);
            *count += 1;
        }
        Self { rows, keys, places }
    }
}
