// no route is /abuot
pub fn view() -> String {
    crate::routes::href!("/abuot")
}
