use kit::prelude::*;

pub fn view(error: PageError) -> impl IntoView {
    crate::routes::report::report("errors", error)
}
