// expected `&Uuid`
pub fn view() -> String {
    crate::routes::href!("/[id=uuid]", 7).into()
}
