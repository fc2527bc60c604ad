use std::hash::Hash;

use locale::Locale;

use crate::prelude::*;

/// As [`kit::reused`], for a part that also depends on the page's language and the company's rewordings.
pub fn shared_part<Making, View>(inputs: impl Hash, view: Making) -> AnyView
where
    Making: FnOnce() -> View + Send + 'static,
    View: IntoView + 'static,
{
    let words = || Locale::current().map(|own| (own.language, own.is_in_url, own.version));
    kit::reused(|mut all| (words(), inputs).hash(&mut all), view).into_any()
}
