use kit::prelude::*;

pub fn view(error: PageError) -> impl IntoView {
    super::report::report("root", error)
}
