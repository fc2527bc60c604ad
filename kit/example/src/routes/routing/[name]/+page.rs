use kit::prelude::*;

#[load]
fn load(event: &Event, name: String) -> Result<String> {
    Ok(format!("name {name} {}", event.query("q").unwrap_or_default()))
}

pub fn view(data: Data<String>) -> impl IntoView {
    move || data.get().to_string()
}
