use kit::prelude::*;

pub const CSR: bool = false;

#[load]
fn load(event: &Event) -> Result<Streamed<String>> {
    Ok(event.stream(async { Ok("Waited for".to_owned()) }))
}

pub fn view(data: Data<Streamed<String>>) -> impl IntoView {
    view! { <h1>{move || Streamed::get(&data.get()).and_then(Result::ok)}</h1> }
}
