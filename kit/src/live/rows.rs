#[cfg(target_arch = "wasm32")]
use std::collections::HashMap;
use std::hash::Hash;

use leptos::prelude::*;

/// A list whose changes are applied by key.
///
/// Each row's view is made once and gets a signal, which changes only when that row does. So a
/// change to one row leaves the others' elements, focus and typed text alone. `<For>` would either
/// miss the change or make the row anew. Rows that share a key are told apart by their order.
#[component]
pub fn Rows<T, Key, View>(
    /// The rows. Reactive.
    each: impl Fn() -> Vec<T> + Send + Sync + 'static,
    /// What a row is known by.
    key: fn(&T) -> Key,
    /// A row's view.
    children: impl Fn(Signal<T>) -> View + Clone + Send + 'static,
) -> impl IntoView
where
    T: Clone + PartialEq + Send + Sync + 'static,
    Key: Clone + Eq + Hash + Send + Sync + 'static,
    View: IntoView + 'static,
{
    // Nothing changes on the server. The shape of the view is the same, for hydration.
    #[cfg(not(target_arch = "wasm32"))]
    {
        let (_, row) = (key, move |(_, row): (usize, T)| Some(children(Signal::stored(row))));
        view! { <For each=move || each().into_iter().enumerate() key=|(place, _)| *place children=row /> }
    }
    #[cfg(target_arch = "wasm32")]
    by_key(each, key, children)
}

#[cfg(target_arch = "wasm32")]
fn by_key<T, Key, View>(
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

#[cfg(target_arch = "wasm32")]
struct Listing<T, Key> {
    rows: Vec<T>,
    /// Each with how many before it have the same.
    keys: Vec<(Key, usize)>,
    places: HashMap<(Key, usize), usize>,
}

#[cfg(target_arch = "wasm32")]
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
