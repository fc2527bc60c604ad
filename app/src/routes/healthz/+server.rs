/// The process is up.
pub fn get() -> kit::Result<&'static str> {
    Ok("ok")
}
