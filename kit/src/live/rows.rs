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
    super::rows_by_key::rows(each, key, children)
}
