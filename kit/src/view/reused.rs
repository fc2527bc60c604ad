use std::hash::Hash;

use leptos::prelude::*;

/// A part that many pages have alike, such as a menu or a card. The server keeps its HTML, and calls `view` only for
/// `inputs` that it has not met. The browser just calls `view`.
///
/// The view must read nothing but those inputs, and do nothing but give HTML: no title, no head tag and no context for
/// others. Nothing is kept of a part that reads a [`Personal`](crate::Personal) value, nor reused on a page that shows a
/// form's result.
///
/// ```
/// use kit::prelude::*;
///
/// fn menu(names: Memo<Vec<String>>) -> impl IntoView {
///     let entries = move || names.get().into_iter().map(|name| view! { <li>{name}</li> }).collect_view();
///     kit::reused(&*names.read_untracked(), move || view! { <ul>{entries}</ul> })
/// }
/// ```
pub fn reused<View: IntoView + 'static>(
    inputs: impl Hash,
    view: impl FnOnce() -> View + Send + 'static,
) -> AnyView {
    #[cfg(not(target_arch = "wasm32"))]
    return crate::server::parts::Part::new(inputs, view).into_any();
    #[cfg(target_arch = "wasm32")]
    {
        drop(inputs);
        view().into_any()
    }
}
