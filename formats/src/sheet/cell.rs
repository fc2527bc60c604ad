use calamine::DataRef;
use locale::mark;

/// A spreadsheet keeps this many digits of a number, and makes up the rest.
const EXACT_DIGITS: usize = 15;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Number {
        /// Plain, as `417`.
        amount: String,
        /// For a number that is a code, as `00417`.
        shown: String,
        /// The words and signs that it is shown with, such as `CHF`.
        unit: String,
        /// If its format rounds it.
        shown_decimals: Option<u32>,
    },
    /// Something that no field can take.
    Unusable {
        shown: String,
        /// In English, to be translated if it is reported.
        cause: &'static str,
    },
}

impl Default for Cell {
    fn default() -> Self {
        Self::Text(String::new())
    }
}

impl Cell {
    /// Trimmed.
    pub fn text(&self) -> &str {
        let (Self::Text(text)
        | Self::Number { shown: text, .. }
        | Self::Unusable { shown: text, .. }) = self;
        model::trim(text)
    }

    pub fn is_blank(&self) -> bool {
        self.text().is_empty()
    }

    /// Whether it is a formula that has no result.
    pub fn is_failed_formula(&self) -> bool {
        matches!(self, Self::Unusable { shown, .. } if shown.starts_with(['=', '#']))
    }

    pub fn has_lost_digits(&self) -> bool {
        matches!(self, Self::Number { amount, .. } if amount.split('.').next().unwrap_or_default().chars().count() > EXACT_DIGITS)
    }

    /// `format` is the cell's number format, as Excel writes it.
    pub(super) fn of_workbook(value: DataRef, format: &str) -> Self {
        match value {
            DataRef::Empty => Self::default(),
            DataRef::String(text) => Self::Text(text),
            DataRef::SharedString(text) => Self::Text(text.to_owned()),
            DataRef::Bool(truth) => Self::Text(truth.to_string()),
            DataRef::Int(number) => Self::number(number as f64, format),
            DataRef::Float(number) => Self::number(number, format),
            DataRef::DateTime(date) if date.as_f64() < 1.0 || date.as_f64() > 2e6 => {
                Self::date(date.as_f64().to_string())
            }
            DataRef::DateTime(date) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                Self::date(format!("{year}-{month:02}-{day:02}"))
            }
            DataRef::DateTimeIso(shown) | DataRef::DurationIso(shown) => Self::date(shown),
            DataRef::Error(error) => Self::error(error.to_string()),
        }
    }

    pub(super) fn number(value: f64, format: &str) -> Self {
        let amount = without_float_noise(value);
        match Pattern::of(format) {
            Pattern::Percent => {
                Self::percentage(format!("{}%", without_float_noise(value * 100.0)))
            }
            pattern => Self::Number {
                shown: pattern.show(&amount).unwrap_or_else(|| amount.clone()),
                amount,
                unit: unit_of(format),
                shown_decimals: decimals_of(format),
            },
        }
    }

    pub(super) fn date(shown: String) -> Self {
        let cause = mark!(
            "The spreadsheet holds this as a date or a time. Format the column as text, and enter it again."
        );
        Self::Unusable { shown, cause }
    }

    pub(super) fn percentage(shown: String) -> Self {
        Self::Unusable {
            shown,
            cause: mark!(
                "The spreadsheet holds this as a percentage. Format it as a number or as text."
            ),
        }
    }

    pub(super) fn error(shown: String) -> Self {
        Self::Unusable { shown, cause: Self::FORMULA_ERROR }
    }

    pub(super) fn uncalculated(formula: &str) -> Self {
        Self::Unusable {
            shown: model::import::glimpse(formula),
            cause: mark!(
                "This formula's result was not saved. Open the file in a spreadsheet, recalculate it, and save it again."
            ),
        }
    }

    pub const FORMULA_ERROR: &str = mark!("This is a spreadsheet's error. Mend the formula.");
}

/// As a spreadsheet would show 19.989999999999998: 19.99.
pub fn without_float_noise(value: f64) -> String {
    let rounded: f64 = format!("{value:.0$e}", EXACT_DIGITS - 1).parse().unwrap_or(value);
    // The sum turns a negative zero into zero.
    (rounded + 0.0).to_string()
}

/// What a number format adds to the digits. A `$` outside brackets may stand for any local currency.
fn unit_of(format: &str) -> String {
    let first = format.split(';').next().unwrap_or_default().replace('\\', "");
    let pieces = first.split(['[', ']']).enumerate().map(|(index, piece)| match index % 2 {
        // As in `[$CHF-807]`. Other brackets hold a colour or a condition.
        1 => piece
            .strip_prefix('$')
            .and_then(|rest| rest.split('-').next())
            .unwrap_or_default()
            .to_owned(),
        _ => piece.replace(['$', '0', '#'], " "),
    });
    pieces.collect::<Vec<_>>().join(" ")
}

fn decimals_of(format: &str) -> Option<u32> {
    let first = format.split(';').next().unwrap_or_default();
    // Quotes hold words, and brackets a currency or a colour.
    let digits: String = first.split(['"', '[', ']']).step_by(2).collect();
    let (_, fraction) = digits.split_once('.').unwrap_or_default();
    let count = fraction.chars().take_while(|letter| matches!(letter, '0' | '#')).count();
    (digits.contains(['0', '#']) && !digits.contains(['E', '/'])).then_some(count as u32)
}

/// What a number format does to a code.
enum Pattern {
    /// Such as `00000` or `"AB"000-00`. `None` stands for a digit.
    Padded(Vec<Option<char>>),
    /// How many digits stand before and after the point.
    Decimals(usize, usize),
    Percent,
    Other,
}

impl Pattern {
    fn of(format: &str) -> Self {
        let format = format.split(';').next().unwrap_or_default();
        if let Some((whole, fraction)) =
            format.split_once('.').filter(|_| format.trim_matches('0') == ".")
        {
            return Self::Decimals(whole.len(), fraction.len());
        }
        let (mut parts, mut is_plain, mut letters) = (Vec::new(), true, format.chars());
        while let Some(letter) = letters.next() {
            match letter {
                '0' => parts.push(None),
                '"' => parts.extend(letters.by_ref().take_while(|&letter| letter != '"').map(Some)),
                '\\' => parts.extend(letters.next().map(Some)),
                '_' | '*' => _ = letters.next(),
                '[' => _ = letters.find(|&letter| letter == ']'),
                '#' if parts.is_empty() => {}
                '-' | ' ' | '/' => parts.push(Some(letter)),
                '%' => return Self::Percent,
                _ => is_plain = false,
            }
        }
        if is_plain && parts.contains(&None) { Self::Padded(parts) } else { Self::Other }
    }

    fn show(&self, amount: &str) -> Option<String> {
        match (self, amount.split_once('.')) {
            (&Self::Decimals(width, count), Some((whole, fraction))) => {
                Some(format!("{whole:0>width$}.{fraction:0<count$}"))
            }
            (Self::Padded(parts), None) if !amount.starts_with('-') => {
                let width = parts.iter().filter(|part| part.is_none()).count();
                let digits = format!("{amount:0>width$}");
                let (mut surplus, rest) = digits.split_at(digits.len() - width);
                let mut rest = rest.chars();
                let shown = parts.iter().flat_map(|part| match part {
                    Some(literal) => "".chars().chain(Some(*literal)),
                    None => std::mem::take(&mut surplus).chars().chain(rest.next()),
                });
                Some(shown.collect())
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_reads_as_its_format_shows_a_code() {
        let cases = [
            (417.0, "General", "417"),
            (417.0, "00000", "00417"),
            (1_234_567.0, "00000", "1234567"),
            (417.0, r#""AB"000\-00"#, "AB004-17"),
            (417.0, "0.00", "417"),
            (4170.0, "#,##0", "4170"),
            (1.1, "0.00", "1.10"),
            (12.1, "000.00", "012.10"),
            (417.0, "[$-409]#00000_)", "00417"),
            (4_006_381_333_931.0, "0.00E+00", "4006381333931"),
            (19.989_999_999_999_995, "", "19.99"),
            (0.1 + 0.2, "", "0.3"),
        ];
        for (value, format, shown) in cases {
            assert_eq!(Cell::number(value, format).text(), shown, "{format}");
        }
    }

    #[test]
    fn a_percentage_or_a_rounded_code_is_told_apart() {
        assert_eq!(Cell::number(0.5, "0%"), Cell::percentage("50%".into()));
        assert!(
            Cell::number(1e15, "").has_lost_digits()
                && !Cell::number(1e15 - 1.0, "").has_lost_digits()
        );
    }
}
