#[kit::guard]
fn guard(event: &kit::server::Event) -> kit::Result {
    match event.cookie("name").as_deref() {
        None => kit::redirect(crate::routes::href!("/").query("from", event.url())),
        Some("intruder") => kit::error(403, "Keep out."),
        Some(_) => Ok(()),
    }
}
