use kit::prelude::*;

pub const SSR: bool = false;

#[load]
fn load(event: &Event) -> Result<String> {
    Ok(format!("Loaded for a {:?}", event.kind()))
}

pub fn view(data: Data<String>) -> impl IntoView {
    view! { <Title text="No SSR" /> <h1>{move || data.get().to_string()}</h1> }
}
