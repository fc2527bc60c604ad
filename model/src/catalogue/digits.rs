//! Numbers as people write them.

use crate::rules::named_enum;

named_enum!(
    /// What stands before the decimals.
    DecimalMark, "decimal mark" {
        Point = "point": "A point, as in 1,234.50",
        Comma = "comma": "A comma, as in 1.234,50",
    }
);

impl DecimalMark {
    /// The mark that an amount shows its writer to use. `12,50` shows one; `12` and `1,800` do not.
    pub fn shown_by(amount: &str) -> Option<Self> {
        let amount = narrow(amount);
        let figures = figures(&amount);
        let last = figures.chars().rfind(|letter| matches!(letter, '.' | ','))?;
        let is_grouping = figures.matches(last).count() > 1;
        let mark = if (last == '.') != is_grouping { Self::Point } else { Self::Comma };
        (!Self::is_needed_for(&amount)).then_some(mark)
    }

    /// Whether an amount reads two ways, as `1,800` does.
    pub fn is_needed_for(amount: &str) -> bool {
        let amount = narrow(amount);
        let figures = figures(&amount);
        figures.matches(['.', ',']).count() == 1 && ungroup(figures).is_some()
    }

    /// Rewrites an amount that reads two ways, so that it reads only as this mark has it.
    pub fn settle(self, amount: &str) -> String {
        let amount = narrow(amount);
        if !Self::is_needed_for(&amount) {
            return amount;
        }
        let figures = figures(&amount);
        let is_decimal = figures.contains('.') == (self == Self::Point);
        let clear =
            if is_decimal { format!("{figures}0") } else { figures.replace(['.', ','], "") };
        amount.replace(figures, &clear)
    }
}

/// From the first digit to the last.
fn figures(amount: &str) -> &str {
    amount.trim_matches(|letter: char| !letter.is_ascii_digit())
}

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

/// Turns the digits and marks of East Asian, Arabic and Persian keyboards into ASCII, and drops marks of direction.
pub fn narrow(text: &str) -> String {
    let letters =
        text.chars().filter(|letter| !matches!(letter, '\u{200e}' | '\u{200f}' | '\u{61c}'));
    let narrowed = letters.map(|letter| {
        let lowered = |by: u32| char::from_u32(u32::from(letter) - by).unwrap_or(letter);
        match letter {
            '\u{ff01}'..='\u{ff5e}' => lowered(0xfee0),
            '\u{660}'..='\u{669}' => lowered(0x630),
            '\u{6f0}'..='\u{6f9}' => lowered(0x6c0),
            '\u{66a}' => '%',
            '\u{66b}' => '.',
            '\u{66c}' => '\'',
            '\u{ffe5}' => '¥',
            '\u{2212}' => '-',
            _ => letter,
        }
    });
    narrowed.collect()
}

#[cfg(test)]
mod tests {
    use super::{DecimalMark::*, *};

    #[test]
    fn only_a_clear_amount_shows_the_mark() {
        let cases = [
            ("12,50 €", Some(Comma)),
            ("$1,234.50", Some(Point)),
            ("1.234.567", Some(Comma)),
            ("0,125", Some(Comma)),
            ("1 234,500", Some(Comma)),
            ("1,800", None),
            ("12,-", None),
            ("call us.", None),
        ];
        for (amount, mark) in cases {
            assert_eq!(DecimalMark::shown_by(amount), mark, "{amount}");
        }
    }

    #[test]
    fn a_mark_settles_only_what_reads_two_ways() {
        assert_eq!([Point, Comma].map(|mark| mark.settle("$1,800")), ["$1800", "$1,8000"]);
        assert_eq!(Point.settle("12,50"), "12,50");
    }
}
