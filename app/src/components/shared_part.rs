use std::hash::Hash;

use locale::Locale;

use crate::prelude::*;

/// As [`kit::reused`], for a part that also depends on the page's language and the company's rewordings.
pub fn shared_part<View: IntoView + 'static>(
    inputs: impl Hash,
    view: impl FnOnce() -> View + Send + 'static,
) -> AnyView {
    let words = Locale::current().map(|own| (own.language, own.is_in_url, own.version));
    kit::reused((words, inputs), view)
}
