use kit::prelude::*;

use crate::routes::loads::layout::Section;

#[load(universal)]
async fn load(event: &LoadEvent, parent: Parent<Section>) -> Result<String> {
    if event.query("break").is_some() {
        "not a number".parse::<u8>()?;
    }
    let greeting: String = event.fetch("../api/greeting").await?.json()?;
    let side = if cfg!(target_arch = "wasm32") { "browser" } else { "server" };
    Ok(format!("{greeting}, in the {side}, below section {}", parent.await?.run))
}

pub fn view(data: Data<String>) -> impl IntoView {
    view! { <h1>{move || data.get().to_string()}</h1> }
}
