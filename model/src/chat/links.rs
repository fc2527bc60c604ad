use linkify::{LinkFinder, LinkKind};

use crate::text::is_invisible;

#[derive(Debug, PartialEq, Eq)]
pub enum Span<'a> {
    Text(&'a str),
    /// A web or email address, as it was written. [`destination`] says where it leads.
    Link(&'a str),
}

/// A message's text, with its links told apart.
pub fn spans(body: &str) -> Vec<Span<'_>> {
    let mut finder = LinkFinder::new();
    finder.url_must_have_scheme(false);
    let (mut spans, mut done, mut offset) = (Vec::new(), 0, 0);
    for piece in pieces(body) {
        for found in finder.links(piece) {
            let text = found.as_str();
            let is_known =
                *found.kind() == LinkKind::Email || has_scheme(text) || begins(text, "www.");
            // A hidden character could make it read as another address.
            if is_known && !text.contains(is_invisible) {
                spans.extend([Span::Text(&body[done..offset + found.start()]), Span::Link(text)]);
                done = offset + found.end();
            }
        }
        offset += piece.len();
    }
    spans.push(Span::Text(&body[done..]));
    spans.retain(|span| *span != Span::Text(""));
    spans
}

pub fn destination(link: &str) -> String {
    let is_email = link.split(['/', '?', '#']).next().is_some_and(|start| start.contains('@'));
    if has_scheme(link) {
        link.to_owned()
    } else if begins(link, "www.") && !is_email {
        format!("https://{link}")
    } else {
        // So that nothing in a mailbox's name adds a subject or a recipient.
        format!("mailto:{}", link.replace('%', "%25").replace('?', "%3F").replace('#', "%23"))
    }
}

fn has_scheme(text: &str) -> bool {
    begins(text, "https://") || begins(text, "http://")
}

fn begins(text: &str, start: &str) -> bool {
    text.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start))
}

/// Cuts where an address must end, although linkify would read on: at other scripts' punctuation, and where Chinese
/// or Japanese, which have no spaces, meet Latin letters outside a path.
fn pieces(body: &str) -> Vec<&str> {
    let (mut pieces, mut start, mut before, mut has_path) = (Vec::new(), 0, ' ', false);
    let mut letters = body.char_indices().peekable();
    while let Some((at, letter)) = letters.next() {
        let after = letters.peek().map_or(' ', |&(_, after)| after);
        let is_apostrophe =
            letter == '’' && has_path && before.is_alphabetic() && after.is_alphabetic();
        let is_sign = is_punctuation(letter) && !is_apostrophe;
        let changes_script = (is_unspaced(letter) && before.is_ascii_alphanumeric())
            || (is_unspaced(before) && letter.is_ascii_alphanumeric());
        if is_sign || (changes_script && !has_path) {
            pieces.push(&body[start..at]);
            (start, has_path) = (at, false);
        }
        if is_sign {
            start += letter.len_utf8();
            pieces.push(&body[at..start]);
        }
        has_path = (has_path || (letter == '/' && !matches!(before, ':' | '/')))
            && !letter.is_whitespace();
        before = letter;
    }
    pieces.push(&body[start..]);
    pieces
}

fn is_punctuation(letter: char) -> bool {
    matches!(letter,
        '«' | '»' | '‹' | '›' | '‘'..='‟' | '—' | '…' | '•' | '،' | '؛' | '؟' | '।'
        | '\u{3000}'..='\u{3003}' | '\u{3008}'..='\u{301f}'
        | '！'..='／' | '：'..='＠' | '［'..='｀' | '｛'..='､'
        // Arrows, symbols and emoji.
        | '\u{2190}'..='\u{2bff}' | '\u{1f000}'..='\u{1faff}'
    )
}

fn is_unspaced(letter: char) -> bool {
    matches!(letter, '\u{e00}'..='\u{eff}' | '\u{3040}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}')
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::{Span::*, *};

    fn destinations(body: &str) -> String {
        let links = spans(body)
            .into_iter()
            .filter_map(|span| if let Link(link) = span { Some(destination(link)) } else { None });
        links.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn only_web_and_email_addresses_are_links() {
        assert_eq!(
            spans("See (https://example.com/a_(b))."),
            [Text("See ("), Link("https://example.com/a_(b)"), Text(").")]
        );
        for other in [
            "javascript://example.com/%0Aalert(1)",
            "ftp://example.com",
            "https://example.com/\u{202e}gpj.exe",
            "invoice.pdf, e.g. 3@2.50",
        ] {
            assert_eq!(spans(other), [Text(other)]);
        }
    }

    #[test]
    fn a_link_is_exactly_the_address() {
        for (body, expected) in [
            ("“https://example.com/b”", "https://example.com/b"),
            (
                "„https://example.com/b“ oder «https://example.com/c»…",
                "https://example.com/b https://example.com/c",
            ),
            ("https://example.com/a。谢谢", "https://example.com/a"),
            (
                "请看https://example.com谢谢（www.example.com）",
                "https://example.com https://www.example.com",
            ),
            (
                "https://example.com/a👍 ‘https://example.com/L’Oréal’",
                "https://example.com/a https://example.com/L’Oréal",
            ),
            ("https://example.com/wiki/2024年abc", "https://example.com/wiki/2024年abc"),
            (
                "At WWW.example.com/lamps, or sales@example.com.",
                "https://WWW.example.com/lamps mailto:sales@example.com",
            ),
            (
                "邮箱sales@example.com。a?bcc=b@example.com",
                "mailto:sales@example.com mailto:a%3Fbcc=b@example.com",
            ),
        ] {
            assert_eq!(destinations(body), expected, "{body}");
        }
    }

    proptest! {
        #![proptest_config(crate::property_test())]

        #[test]
        fn no_text_is_lost_and_every_link_is_a_safe_one(body in "(https://|www\\.|javascript:|a\\.bc|[a@/?.’”。谢 ]){0,14}") {
            let spans = spans(&body);
            prop_assert_eq!(spans.iter().map(|(Text(text) | Link(text))| *text).collect::<String>(), &*body);
            for link in destinations(&body).split_whitespace() {
                prop_assert!(link.starts_with("https://") || link.starts_with("mailto:"));
            }
        }
    }
}
