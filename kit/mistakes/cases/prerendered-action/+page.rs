// cannot be prerendered
pub const PRERENDER: bool = true;

#[kit::action]
fn save() -> kit::Result {
    Ok(())
}

pub fn view() -> &'static str {
    "saved"
}
