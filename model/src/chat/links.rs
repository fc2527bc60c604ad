use linkify::{LinkFinder, LinkKind};

use crate::text::is_invisible;

#[derive(Debug, PartialEq, Eq)]
pub enum Span<'a> {
    Text(&'a str),
    /// An http or https address.
    Link(&'a str),
}

/// A message's text, with its links told apart.
pub fn spans(body: &str) -> Vec<Span<'_>> {
    let mut finder = LinkFinder::new();
    let spans = finder.kinds(&[LinkKind::Url]).spans(body).map(|span| {
        let text = span.as_str();
        let is_web = text
            .split_once("://")
            .is_some_and(|(scheme, _)| matches!(&*scheme.to_ascii_lowercase(), "http" | "https"));
        // A hidden character could make it read as another address.
        if span.kind().is_some() && is_web && !text.contains(is_invisible) {
            Span::Link(text)
        } else {
            Span::Text(text)
        }
    });
    spans.collect()
}

#[cfg(test)]
mod tests {
    use super::{Span::*, *};

    #[test]
    fn only_web_addresses_are_links() {
        assert_eq!(
            spans("See (https://example.com/a_(b))."),
            [Text("See ("), Link("https://example.com/a_(b)"), Text(").")]
        );
        for other in [
            "javascript://example.com/%0Aalert(1)",
            "ftp://example.com",
            "https://example.com/\u{202e}gpj.exe",
        ] {
            assert!(spans(other).iter().all(|span| matches!(span, Text(_))), "{other}");
        }
    }
}
