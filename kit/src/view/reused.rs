use std::hash::Hasher;

use leptos::IntoView;

/// What a [`reused`] part is made from. Hash each thing that its view reads into this.
pub type Inputs<'a> = &'a mut dyn Hasher;

/// A part that many pages have alike, such as a menu or a card. The server keeps its HTML, and calls `view` only for
/// inputs that it has not met. The browser just calls `view`.
///
/// The view must read nothing but those inputs, and do nothing but give HTML: no title, no head tag and no context for
/// others. Nothing is kept of a part that reads a [`Personal`](crate::Personal) value, nor reused on a page that shows a
/// form's result.
///
/// ```
/// use std::hash::Hash;
///
/// use kit::prelude::*;
///
/// fn menu(names: Memo<Vec<String>>) -> impl IntoView {
///     let entries = move || names.get().into_iter().map(|name| view! { <li>{name}</li> }).collect_view();
///     kit::reused(|mut inputs| names.read_untracked().hash(&mut inputs), move || view! { <ul>{entries}</ul> })
/// }
/// ```
pub fn reused<Hashing, Making, View>(
    inputs: Hashing,
    view: Making,
) -> impl IntoView + use<Hashing, Making, View>
where
    Hashing: FnOnce(Inputs),
    Making: FnOnce() -> View + Send + 'static,
    View: IntoView + 'static,
{
    #[cfg(not(target_arch = "wasm32"))]
    return crate::server::parts::Part::new(inputs, view);
    #[cfg(target_arch = "wasm32")]
    {
        drop(inputs);
        view()
    }
}
