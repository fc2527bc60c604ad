/// Such as `1 product` or `3 products`.
pub fn products(count: i64) -> String {
    if count == 1 { "1 product".to_owned() } else { format!("{count} products") }
}
