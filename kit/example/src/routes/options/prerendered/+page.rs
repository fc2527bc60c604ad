use kit::prelude::*;

pub const PRERENDER: bool = true;

#[load]
fn load(event: &Event) -> Result<String> {
    Ok(format!(
        "Run {} for {:?}",
        crate::backend::run_number(),
        event.cookie("name").or(event.query("name"))
    ))
}

pub fn view(data: Data<String>) -> impl IntoView {
    view! { <h1>{move || data.get().to_string()}</h1> }
}
