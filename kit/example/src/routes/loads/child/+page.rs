use kit::prelude::*;

#[load]
async fn load(
    event: &Event,
    parent: Parent<crate::routes::loads::layout::Section>,
) -> Result<String> {
    event.set_cookie(("seen", "yes"));
    event.set_header(axum::http::header::CACHE_CONTROL, "max-age=7".try_into()?);
    Ok(format!("Below section {}", parent.await?.run))
}

pub fn view(data: Data<String>) -> impl IntoView {
    view! { <h1>{move || data.get().to_string()}</h1> }
}
