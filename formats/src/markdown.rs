//! A product's details, for display.

use std::{borrow::Cow, sync::LazyLock};

use locale::t;
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd, TextMergeStream};

const SUMMARY_LENGTH: usize = 160;
/// Parsing HTML takes time with the square of its depth.
const DEEPEST: usize = 20;

static SANITISER: LazyLock<ammonia::Builder> = LazyLock::new(|| {
    let mut sanitiser = ammonia::Builder::default();
    sanitiser
        .url_schemes(["http", "https", "mailto", "tel"].into())
        .link_rel(Some("nofollow noopener"));
    sanitiser
});

/// Safe to put in a page. HTML in the text stays text, a line break stays one, and an image becomes a link.
pub fn to_html(markdown: &str) -> String {
    if markdown.is_empty() {
        return String::new();
    }
    let mut depth = 0;
    let events = parse(markdown).filter(|event| {
        depth += usize::from(matches!(event, Event::Start(_)));
        let is_kept = depth <= DEEPEST || !matches!(event, Event::Start(_) | Event::End(_));
        depth -= usize::from(matches!(event, Event::End(_)));
        is_kept
    });
    let events = images_as_links(events).map(|event| match event {
        Event::Html(text) | Event::InlineHtml(text) => Event::Text(text),
        Event::SoftBreak => Event::HardBreak,
        Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
        Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
        // The page's own heading is the product's name.
        Event::Start(Tag::Heading { level, id, classes, attrs }) => {
            Event::Start(Tag::Heading { level: level.max(HeadingLevel::H2), id, classes, attrs })
        }
        Event::End(TagEnd::Heading(level)) => {
            Event::End(TagEnd::Heading(level.max(HeadingLevel::H2)))
        }
        other => other,
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    SANITISER.clean(&html).to_string()
}

/// One inside a link leaves only its text. A link that would have no text, and so be invisible, gets some.
fn images_as_links<'a>(events: impl Iterator<Item = Event<'a>>) -> impl Iterator<Item = Event<'a>> {
    let (mut open, mut has_text) = (0, false);
    let pairs = events.map(move |event| match event {
        Event::Start(
            Tag::Link { link_type, dest_url, title, id }
            | Tag::Image { link_type, dest_url, title, id },
        ) => {
            open += 1;
            has_text &= open > 1;
            [
                (open == 1).then_some(Event::Start(Tag::Link { link_type, dest_url, title, id })),
                None,
            ]
        }
        Event::End(end @ (TagEnd::Link | TagEnd::Image)) => {
            open -= 1;
            let name = if end == TagEnd::Image { t!("Picture") } else { t!("Link" as "noun") };
            let is_empty = !std::mem::replace(&mut has_text, true);
            [
                is_empty.then(|| Event::Text(name.into())),
                (open == 0).then_some(Event::End(TagEnd::Link)),
            ]
        }
        other => {
            has_text |=
                matches!(&other, Event::Text(text) | Event::Code(text) if !text.trim().is_empty());
            [Some(other), None]
        }
    });
    pairs.flatten().flatten()
}

/// The first words, as plain text. What is struck out, such as an old price, is left out.
pub fn summary(markdown: &str) -> String {
    plain(markdown, SUMMARY_LENGTH)
}

/// As [`summary`], cut after `longest` characters.
pub fn plain(markdown: &str, longest: usize) -> String {
    let whole = if is_prose(markdown) { Cow::from(markdown) } else { unmarked(markdown).into() };
    let mut text = String::with_capacity(whole.len());
    for word in whole.split_whitespace() {
        text.extend([if text.is_empty() { "" } else { " " }, word]);
    }
    if let Some((end, _)) = text.char_indices().nth(longest) {
        text.truncate(end);
        text.push('…');
    }
    text
}

/// Whether nothing in it can be markup. A list has 48 summaries, and parsing them would be most of making its cards.
fn is_prose(markdown: &str) -> bool {
    let may_be_markup = |byte: u8| {
        matches!(byte, b'\\' | b'`' | b'*' | b'_' | b'[' | b'<' | b'&' | b'~' | b'\0' | b'\r')
    };
    !markdown.bytes().any(may_be_markup)
        && markdown.lines().all(|line| line.chars().next().is_none_or(char::is_alphabetic))
}

fn unmarked(markdown: &str) -> String {
    let (mut text, mut strikes) = (String::new(), 0);
    for event in parse(markdown) {
        match event {
            Event::Start(Tag::Strikethrough) => strikes += 1,
            Event::End(TagEnd::Strikethrough) => strikes -= 1,
            _ if strikes > 0 => {}
            Event::Text(part) | Event::Code(part) | Event::Html(part) | Event::InlineHtml(part) => {
                text.push_str(&part)
            }
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link) | Event::Start(_) => {}
            _ => text.push(' '),
        }
    }
    text
}

/// Whether two spellings mean the same.
pub(crate) fn read_alike(one: &str, other: &str) -> bool {
    TextMergeStream::new(parse(one)).eq(TextMergeStream::new(parse(other)))
}

pub(crate) fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH)
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn prose_reads_the_same_without_the_parser(text in r"([a-cé灯]{1,3}|[ \n]|[ -~\t\r\x00\u{a0}]){0,12}") {
            let parsed = Vec::from_iter(unmarked(&text).split_whitespace().map(str::to_owned));
            prop_assert_eq!(plain(&text, 100), parsed.join(" "));
        }
    }

    #[test]
    fn markdown_is_rendered_and_html_stays_text() {
        assert_eq!(
            to_html("# Care\n**Dry** <b>only</b>"),
            "<h2>Care</h2>\n<p><strong>Dry</strong> &lt;b&gt;only&lt;/b&gt;</p>\n"
        );
        assert_eq!(
            to_html("<script>alert(1)</script>"),
            "<p>&lt;script&gt;alert(1)&lt;/script&gt;</p>\n"
        );
    }

    #[test]
    fn a_link_cannot_run_code_and_an_image_is_not_fetched() {
        assert!(!to_html("[x](javascript:alert(1)) [y](data:text/html,z)").contains("href"));
        assert!(
            to_html("![plan](https://example.com/a.png)")
                .starts_with(r#"<p><a href="https://example.com/a.png""#)
        );
    }

    #[test]
    fn deep_nesting_is_flattened() {
        assert_eq!(
            to_html(&format!("{}deep", ">".repeat(5000))).matches("<blockquote>").count(),
            DEEPEST
        );
    }

    #[test]
    fn a_summary_is_plain_text() {
        assert_eq!(
            summary("## Care\n\n- **Dry**, [never](https://example.com) wash\n- Iron"),
            "Care Dry, never wash Iron"
        );
        assert_eq!(summary("Now ~~$20~~ $10"), "Now $10");
    }

    #[test]
    fn every_link_has_a_text() {
        let link = |text| format!("<p><a href=\"/a\" rel=\"nofollow noopener\">{text}</a></p>\n");
        for (markdown, text) in [
            ("![](/a)", "Picture"),
            ("[](/a)", "Link"),
            ("[![](/b)](/a)", "Picture"),
            ("[![Plan](/b)](/a)", "Plan"),
        ] {
            assert_eq!(to_html(markdown), link(text));
        }
    }
}
