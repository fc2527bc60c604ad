pub fn view() -> String {
    crate::routes::href!("/").into()
}
