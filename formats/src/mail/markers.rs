//! Recognises the lines that a mail program adds around what a person wrote.

use super::{line::Line, words};

/// In bytes. A longer line is prose.
const LONGEST_MARKER: usize = 500;
const LONGEST_HEADER_BLOCK: usize = 10;

/// A line that says who wrote an earlier mail, and when.
pub struct Attribution {
    pub lines: usize,
    /// It has a date, an address and a verb, and so needs no quote after it to be believed.
    pub is_certain: bool,
}

/// The one that these lines end with, which may be wrapped over three of them.
pub fn attribution_ending(lines: &[Line]) -> Option<Attribution> {
    let last = simplified(lines.last()?);
    if !last.ends_with([':', '：']) {
        return None;
    }
    let mut text = String::new();
    for (count, line) in lines.iter().rev().take(3).map(simplified).enumerate() {
        if line.is_empty() || (count > 0 && line.ends_with([':', '!', '?'])) {
            break;
        }
        text = format!("{line} {text}");
        let (has_verb, has_address) = (words::WROTE.occur_in(&text), text.contains('@'));
        let opens = begins_with_date(&line);
        // Some languages put the writer first.
        let may_begin = opens || count == 0 || (line.contains('@') && line.contains('<'));
        if has_date_and_time(&text) && ((has_address && opens) || (has_verb && may_begin)) {
            let is_certain = has_verb && has_address && opens;
            return Some(Attribution { lines: count + 1, is_certain });
        }
    }
    let is_undated = words::WROTE.occur_in(&last) && last.contains('@') && last.contains('<');
    is_undated.then_some(Attribution { lines: 1, is_certain: false })
}

/// How many of these lines, from the first, announce an earlier mail: by a title between dashes, by
/// its headers, or by both.
pub fn history_heading(lines: &[Line]) -> Option<usize> {
    let first = simplified(lines.first()?);
    if first.strip_suffix(':').is_some_and(|title| words::FORWARD_BEGINS.has(title.trim_end())) {
        return Some(1);
    }
    let title = first.trim_matches(['-', '_', ' ']);
    let is_ruled = first.starts_with("--") || first.starts_with("__");
    if !is_ruled {
        return header_block(lines);
    }
    let gap = 1 + lines[1..].iter().take(2).take_while(|line| line.is_blank()).count();
    match header_block(&lines[gap..]) {
        Some(length) if title.is_empty() || words::EARLIER_MAIL.has(title) => Some(gap + length),
        _ => words::EARLIER_MAIL.has(title).then_some(1),
    }
}

/// An order has a From, a To and a Date too, but no time of sending with a subject.
fn header_block(lines: &[Line]) -> Option<usize> {
    let (mut has_sender, mut has_time, mut has_subject, mut length) = (false, false, false, 0);
    for (at, line) in lines.iter().take(LONGEST_HEADER_BLOCK).map(simplified).enumerate() {
        let (label, value) = line.split_once([':', '：']).unwrap_or_default();
        let label = label.trim_matches(['*', ' ']);
        let is_in = |words: words::Words| !label.is_empty() && words.has(label);
        let (sender, sent, subject) =
            (is_in(words::FROM), is_in(words::SENT), is_in(words::SUBJECT));
        let is_known = sender || sent || subject;
        if line.is_empty() || (at == 0 && !is_known) || (sender && has_sender) {
            break;
        }
        has_sender |= sender;
        has_time |= sent && has_date_and_time(value);
        has_subject |= subject;
        if is_known || value.contains('@') {
            length = at + 1;
        }
    }
    (has_sender && has_time && has_subject).then_some(length)
}

/// Such as "Sent from my iPhone", with nothing else said on the line.
pub fn is_advertisement(line: &Line) -> bool {
    let line = simplified(line);
    if !words::DEVICES.occur_in(&line) {
        return false;
    }
    let unlinked = line.split_once("<http").filter(|(_, link)| !link.contains(' '));
    let line = unlinked.map_or(&*line, |(text, _)| text).trim_end_matches(['.', '。', ' ']);
    let names_device = |word: &str| words::DEVICES.occur_in(word);
    words::SENT_FROM.iter().filter_map(|pattern| pattern.split_once('*')).any(|(before, after)| {
        let device = line.strip_prefix(before).and_then(|rest| rest.strip_suffix(after));
        device.is_some_and(|device| {
            let is_part = |word| {
                names_device(word)
                    || words::DEVICE_WORDS.has(word)
                    || ["yahoo", "proton"].contains(&word)
            };
            names_device(device) && !device.contains('?') && device.split(' ').all(is_part)
        })
    })
}

/// In lower case, with single spaces and no marks of direction. Empty if it cannot be a marker.
fn simplified(line: &Line) -> String {
    if line.text.len() > LONGEST_MARKER || line.is_quoted() {
        return String::new();
    }
    let is_direction = |letter| matches!(letter, '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let text = line.text.replace(is_direction, "").replace('İ', "i").to_lowercase();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// With a day's number, perhaps after "On" and the names of the weekday and the month.
fn begins_with_date(line: &str) -> bool {
    let is_opened = words::ON.has(line.split(' ').next().unwrap_or_default());
    line.split(' ').take(if is_opened { 4 } else { 2 }).any(|word| word.contains(char::is_numeric))
}

fn has_date_and_time(text: &str) -> bool {
    const SEPARATORS: [char; 4] = [':', '.', '/', '-'];
    let (mut has_date, mut has_time) = (false, false);
    for run in text.split(|letter: char| !letter.is_numeric() && !SEPARATORS.contains(&letter)) {
        let run = run.trim_matches(SEPARATORS);
        let digits: Vec<_> = run.split(SEPARATORS).map(|group| group.chars().count()).collect();
        match digits[..] {
            [1 | 2, 2] | [1 | 2, 2, 2] if run.contains(':') => has_time = true,
            [1 | 2, 2] if run.contains('.') => has_time = true,
            [4] | [1 | 2 | 4, 1 | 2, 1 | 2 | 4] => has_date = true,
            _ => {}
        }
    }
    has_date && has_time
}
