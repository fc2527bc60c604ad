pub fn get() -> kit::Result<&'static str> {
    Ok("guarded data")
}
