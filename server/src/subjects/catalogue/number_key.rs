use formats::fold;

/// Bytes that are equal for numbers that differ only in case, and that sort naturally: 2 before 10.
///
/// They are stored, so changing this function needs a migration.
pub fn number_key(number: &str) -> Vec<u8> {
    let folded = fold::case(number);
    let mut key = Vec::new();
    for run in
        folded.as_bytes().chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit())
    {
        if run[0].is_ascii_digit() {
            let zeros = run.iter().take_while(|&&digit| digit == b'0').count();
            // A number with more digits is larger, so the count goes first.
            key.extend([b'0', u8::try_from(run.len() - zeros).unwrap_or(u8::MAX)]);
            key.extend(&run[zeros..]);
        } else {
            key.extend(run);
        }
    }
    // `007` and `7` sort together, but are two numbers.
    key.push(0);
    key.extend(folded.bytes());
    key
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn numbers_sort_naturally() {
        let sorted = ["0", "2", "007", "7", "10", "A", "a-2", "A-10", "a1", "B"];
        assert!(sorted.map(number_key).is_sorted());
    }

    #[test]
    fn case_is_ignored_in_any_script() {
        assert_eq!(number_key("GRÖSSE-Σ"), number_key("gro\u{308}ße-ς"));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn digits_sort_by_value(left in "[0-9]{1,15}", right in "[0-9]{1,15}") {
            let by_value = left.parse::<u64>().unwrap().cmp(&right.parse().unwrap()).then(left.cmp(&right));
            prop_assert_eq!(number_key(&format!("x{left}")).cmp(&number_key(&format!("X{right}"))), by_value);
        }
    }
}
