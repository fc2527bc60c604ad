// with a value for each of its params
pub fn view() -> String {
    crate::routes::href!("/[id]")
}
