//! The ways in which systems write several attributes in one cell.

/// `color=red,size=M`, where a value may be in quotes, or hold a comma without them.
pub fn with_equals(cell: &str) -> Vec<(&str, &str)> {
    let parts = at_commas(cell, |next| {
        next.split_once('=').is_some_and(|(name, _)| {
            !name.is_empty()
                && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        })
    });
    let pairs = parts.into_iter().filter_map(|part| part.split_once('='));
    pairs.map(|(name, value)| (name, value.trim_matches('"'))).collect()
}

/// `Colour:Red|Size:M`.
pub fn with_bars(cell: &str) -> Vec<(&str, &str)> {
    cell.split('|').filter_map(|pair| pair.split_once(':')).collect()
}

/// `Length: 1,5 m,Ratio: 16:9`.
pub fn with_colons(cell: &str) -> Vec<(&str, &str)> {
    at_commas(cell, |next| next.contains(':'))
        .into_iter()
        .filter_map(|pair| pair.split_once(':'))
        .collect()
}

/// `Colour:Red:0,Size:M:1`, where a value holds no colon, and a position follows it.
pub fn with_positions(cell: &str) -> Vec<(&str, &str)> {
    with_colons(cell).into_iter().map(|(name, rest)| (name, before_any(rest, &[":"]))).collect()
}

/// `Type=Swatch|Name=Color|Value=Red[#f00]Type=…`.
pub fn with_labels(cell: &str) -> Vec<(&str, &str)> {
    let options = cell.split("Name=").filter_map(|option| option.split_once("|Value="));
    options.map(|(name, rest)| (name, before_any(rest, &["Type=", "[", "\n"]))).collect()
}

/// `[RB]Size=S,[CS]Color=Red:#f00`.
pub fn with_brackets(cell: &str) -> Vec<(&str, &str)> {
    let options = cell.split(",[").filter_map(|option| option.split_once(']')?.1.split_once('='));
    options.map(|(name, rest)| (name, before_any(rest, &[":#"]))).collect()
}

/// At each comma that a new pair follows.
fn at_commas(cell: &str, starts_a_pair: fn(&str) -> bool) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _) in cell.match_indices(',') {
        if cell[at + 1..].split(',').next().is_some_and(starts_a_pair) {
            parts.push(&cell[start..at]);
            start = at + 1;
        }
    }
    parts.push(&cell[start..]);
    parts
}

fn before_any<'a>(text: &'a str, marks: &[&str]) -> &'a str {
    &text[..marks.iter().filter_map(|mark| text.find(mark)).min().unwrap_or(text.len())]
}
