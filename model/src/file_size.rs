use locale::t;

/// For people, and rounded up: `3 kB`, `1.5 MB`.
pub fn file_size(bytes: u32) -> String {
    match (bytes.div_ceil(1000), bytes.div_ceil(100_000)) {
        (kilobytes @ ..1000, _) => t!("{size} kB", size = kilobytes),
        (_, tenths) => {
            let size = locale::with_decimal_mark(&format!("{}.{}", tenths / 10, tenths % 10));
            t!("{size} MB")
        }
    }
}

#[test]
fn a_size_is_rounded_up_in_the_unit_that_fits() {
    assert_eq!(
        [1, 999_000, 999_001, 1_450_000].map(file_size),
        ["1 kB", "999 kB", "1.0 MB", "1.5 MB"]
    );
}
