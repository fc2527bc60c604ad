//! Whole numbers as people write them.

/// Reads `1234`, `1,234`, `1.234`, `1 234`, `1'234` or `1,23,456`, and gives the digits alone.
pub fn ungroup(text: &str) -> Option<String> {
    let groups: Vec<_> = match text.chars().find(|letter| !letter.is_ascii_digit()) {
        None => return Some(text.to_owned()).filter(|digits| !digits.is_empty()),
        Some(mark) if is_group_mark(mark) => text.split(mark).collect(),
        Some(_) => return None,
    };
    let [first, middle @ .., last] = &groups[..] else { return None };
    let all_have = |length| middle.iter().all(|group| group.len() == length);
    // South Asian grouping has pairs before the last three digits.
    let is_grouped = (all_have(3) && first.len() <= 3) || (all_have(2) && first.len() <= 2);
    let digits = groups.concat();
    let is_number = !first.is_empty()
        && !first.starts_with('0')
        && digits.bytes().all(|byte| byte.is_ascii_digit());
    (is_number && is_grouped && last.len() == 3).then_some(digits)
}

fn is_group_mark(mark: char) -> bool {
    matches!(mark, ',' | '.' | '\'' | '’') || mark.is_whitespace()
}

/// Puts a comma between each three digits.
pub fn group(digits: &str) -> String {
    let mut grouped = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// Turns the full-width digits and marks of East Asian keyboards into ASCII.
pub fn narrow(text: &str) -> String {
    let narrowed = text.chars().map(|letter| match letter {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(letter) - 0xfee0).unwrap_or(letter),
        '\u{ffe5}' => '¥',
        '\u{2212}' => '-',
        _ => letter,
    });
    narrowed.collect()
}
