use locale::plural;

/// Such as `1 product` or `3 products`.
pub fn products(count: i64) -> String {
    plural!(count, "{count} product", "{count} products")
}
