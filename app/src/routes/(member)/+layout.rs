#[kit::guard]
fn guard(actor: &server::Actor) -> kit::Result {
    server::accounts::me(actor)?;
    Ok(())
}
