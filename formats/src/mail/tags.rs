//! HTML as a flat run of tags and text. A tree would cost time with the square of its depth.

use encoding_rs::WINDOWS_1252;
use html_escape::decode_html_entities;

/// Their content is not for reading, and may hold what looks like tags.
const UNSHOWN: [&str; 4] = ["script", "style", "title", "xml"];

pub enum Token<'a> {
    Text(&'a str),
    Open(String, Attributes<'a>),
    Close(String),
}

#[derive(Default)]
pub struct Attributes<'a>(Vec<(&'a str, &'a str)>);

impl Attributes<'_> {
    /// Empty if there is none.
    pub fn get(&self, name: &str) -> String {
        let found = self.0.iter().find(|(key, _)| key.eq_ignore_ascii_case(name));
        found.map(|(_, value)| decode_html_entities(value.trim()).into_owned()).unwrap_or_default()
    }
}

pub fn tokens(mut html: &str) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || {
        while html.starts_with("<!") || html.starts_with("<?") {
            let end = if html.starts_with("<!--") { "-->" } else { ">" };
            html = html.split_once(end).map_or("", |(_, rest)| rest);
        }
        let first = html.chars().next()?.len_utf8();
        let inside = html.strip_prefix("</").or(html.strip_prefix('<')).unwrap_or_default();
        if !inside.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
            let (text, rest) =
                html.split_at(html[first..].find('<').map_or(html.len(), |at| at + first));
            html = rest;
            return Some(Token::Text(text));
        }
        let closes = html.starts_with("</");
        let (name, rest) = until(inside, |letter| letter.is_whitespace() || "/>".contains(letter));
        let (name, (attributes, rest)) = (name.to_ascii_lowercase(), attributes(rest));
        let is_empty = html[..html.len() - rest.len()].ends_with("/>");
        let hides = !closes && !is_empty && UNSHOWN.contains(&name.as_str());
        html = if hides { from_end_tag(rest, &name) } else { rest };
        Some(if closes { Token::Close(name) } else { Token::Open(name, attributes) })
    })
}

/// As browsers do, it takes `&#128;` for windows-1252's euro sign, and `&nbsp` without its semicolon.
pub fn unescaped(text: &str) -> String {
    let text = text.replace("&nbsp;", "\u{a0}").replace("&nbsp", "\u{a0}");
    let as_meant = |letter| match u8::try_from(letter) {
        Ok(byte @ 0x80..=0x9f) => WINDOWS_1252.decode(&[byte]).0.chars().next().unwrap_or(letter),
        _ => letter,
    };
    // One at a time, so that a bare `&` does not hide the next one.
    let mut plain = String::new();
    for (index, piece) in text.split('&').enumerate() {
        let piece = if index == 0 { piece.to_owned() } else { format!("&{piece}") };
        plain.extend(decode_html_entities(&piece).chars().map(as_meant));
    }
    plain
}

fn until(text: &str, is_end: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(is_end).unwrap_or(text.len()))
}

/// And what follows the tag.
fn attributes(mut rest: &str) -> (Attributes<'_>, &str) {
    let mut found = Attributes::default();
    loop {
        rest = rest.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '/');
        if rest.is_empty() || rest.starts_with('>') {
            return (found, rest.get(1..).unwrap_or_default());
        }
        let (name, after) = until(rest, |letter| letter.is_whitespace() || "=/>".contains(letter));
        rest = after.trim_start();
        if let Some(after) = rest.strip_prefix('=').map(str::trim_start) {
            let value;
            (value, rest) = match after.chars().next() {
                Some(quote @ ('"' | '\'')) => after[1..].split_once(quote).unwrap_or_default(),
                _ => until(after, |letter| letter.is_whitespace() || letter == '>'),
            };
            found.0.push((name, value));
        }
    }
}

fn from_end_tag<'a>(html: &'a str, name: &str) -> &'a str {
    let mut tags = html.match_indices("</").map(|(at, _)| &html[at..]);
    tags.find(|tag| tag.get(2..2 + name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name)))
        .unwrap_or_default()
}
