//! A component that is kept beside the routes.

use kit::prelude::*;

pub fn report(boundary: &'static str, error: PageError) -> impl IntoView {
    view! {
        <Title text=error.title() />
        <h1>{format!("{} at {boundary}", error.status)}</h1>
        <p id="message">{error.message}</p>
        <p id="code">{error.code}</p>
        <p id="reference">{error.reference}</p>
    }
}
