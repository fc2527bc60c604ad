//! Text that was typed with no thought of Markdown, in which `2*4*8` must keep its stars.

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use crate::markdown::parse;

/// What may mean something anywhere in a line.
const SIGNS: [char; 9] = ['\\', '*', '_', '`', '[', '<', '&', '~', '|'];

/// Whether plain text would show unchanged, if it were taken for Markdown.
pub fn shows_as_typed(text: &str) -> bool {
    let is_prose = |line: &str| {
        !line.contains(SIGNS) && (line.is_empty() || line.starts_with(char::is_alphabetic))
    };
    text.split(['\n', '\r']).all(is_prose) || shows(text, text)
}

/// Markdown that shows as `text`, with no more backslashes than that takes.
pub fn to_markdown(text: &str) -> String {
    let lines = text.replace("\r\n", "\n");
    let lines: Vec<_> = lines.split(['\n', '\r']).map(str::trim).collect();
    let escaped = |signs: &[char]| {
        lines.iter().map(|line| escaped_line(line, signs)).collect::<Vec<_>>().join("\n")
    };
    let mut signs: Vec<_> = SIGNS.into_iter().filter(|&sign| text.contains(sign)).collect();
    for index in (0..signs.len()).rev() {
        let sign = signs.remove(index);
        if !shows(&escaped(&signs), text) {
            signs.insert(index, sign);
        }
    }
    escaped(&signs)
}

/// Whether it has what nobody types but in Markdown: a link, a heading, or words between pairs of stars.
pub fn is_markdown(text: &str) -> bool {
    parse(text).into_offset_iter().any(|(event, span)| match event {
        Event::Start(Tag::Link { link_type, .. }) => link_type == LinkType::Inline,
        Event::Start(Tag::Heading { .. }) => text[span].starts_with('#'),
        Event::Start(Tag::Strong) => {
            !text[..span.start].ends_with(char::is_alphanumeric)
                && text[span]
                    .strip_prefix("**")
                    .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
        }
        _ => false,
    })
}

fn escaped_line(line: &str, signs: &[char]) -> String {
    let rest = line.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let begins_block = if rest.len() < line.len() {
        rest.strip_prefix(['.', ')'])
            .is_some_and(|item| item.is_empty() || item.starts_with(char::is_whitespace))
    } else {
        line.starts_with(['#', '-', '+', '=', '>', ':'])
    };
    let mut escaped = String::new();
    for (at, letter) in line.char_indices() {
        if signs.contains(&letter) || (begins_block && at == line.len() - rest.len()) {
            escaped.push('\\');
        }
        escaped.push(letter);
    }
    escaped
}

/// Whether it shows those words, with nothing made of them.
fn shows(markdown: &str, text: &str) -> bool {
    let mut shown = String::new();
    for event in parse(markdown) {
        match event {
            Event::Text(part) | Event::InlineHtml(part) => shown += &part,
            Event::Start(Tag::Paragraph)
            | Event::End(TagEnd::Paragraph)
            | Event::SoftBreak
            | Event::HardBreak => shown.push(' '),
            _ => return false,
        }
    }
    shown.split_whitespace().eq(text.split_whitespace())
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn only_what_would_be_misread_is_escaped() {
        assert_eq!(to_markdown("1. grade, 2*4*8 & snake_case"), r"1\. grade, 2\*4\*8 & snake_case");
        assert!(shows_as_typed("Salt & pepper, 5 * 3 cm <size>\n2.5 kg"));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 4000, ..ProptestConfig::default() })]

        #[test]
        fn any_text_shows_as_typed(text in r"([ \t\r\n*_`\[\]()<>&~|\\#+=:!.1a-]|amp;|<p>|http://a){0,16}") {
            let markdown = if shows_as_typed(&text) { text.clone() } else { to_markdown(&text) };
            prop_assert!(shows(&markdown, &text), "{markdown:?}");
        }
    }
}
