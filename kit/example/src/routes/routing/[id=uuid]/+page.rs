pub fn view(id: kit::Uuid) -> String {
    format!("uuid version {}", id.get_version_num())
}
