use kit::prelude::*;

#[server(endpoint = "trail")]
async fn trail() -> Result<String, ServerFnError> {
    let event = kit::server::event()?;
    Ok(event.local::<crate::backend::Trail>().map(|trail| trail.0.clone()).unwrap_or_default())
}

pub fn view() -> impl IntoView {
    let call = ServerAction::<Trail>::new();
    view! {
        <h1>"the page"</h1>
        <button on:click=move |_| _ = call.dispatch(Trail {})>"Call"</button>
        <p id="answer">{move || call.value().get().and_then(Result::ok)}</p>
    }
}
