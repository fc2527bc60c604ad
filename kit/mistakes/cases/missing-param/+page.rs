// has no such param
pub fn view(id: String) -> String {
    id
}
