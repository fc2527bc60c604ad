use kit::prelude::*;

#[load]
fn load(event: &Event, trail: &crate::backend::Trail) -> Result<String> {
    event.set_cookie(("loaded", "yes"));
    Ok(trail.0.clone())
}

#[action]
fn default(event: &Event) -> Result {
    event.set_cookie(("acted", "yes"));
    Ok(())
}

pub fn view(data: Data<String>) -> impl IntoView {
    view! {
        <h1>{move || data.get().to_string()}</h1>
        <Form action=DEFAULT><button>"Act"</button></Form>
    }
}
