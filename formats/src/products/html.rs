//! Descriptions that other shops keep as HTML.

use htmd::{
    Element, HtmlToMarkdown,
    element_handler::{HandlerResult, Handlers},
    options::{BulletListMarker, Options},
};
use locale::t;
use model::Invalid;

use crate::markdown;

/// The converter recurses, and takes time with the square of the depth.
const MOST_TAGS: usize = 10_000;
const BLOCKS: [&str; 13] =
    ["p", "div", "br", "ul", "ol", "li", "table", "h1", "h2", "h3", "h4", "h5", "h6"];
const OTHERS: [&str; 17] = [
    "a",
    "del",
    "strike",
    "b",
    "i",
    "u",
    "em",
    "strong",
    "span",
    "font",
    "img",
    "meta",
    "hr",
    "sup",
    "sub",
    "script",
    "blockquote",
];

/// `<5 kg`, `<size>` and `<S>` are not.
pub fn is_html(text: &str) -> bool {
    has_tag(text, &BLOCKS) || has_tag(text, &OTHERS) || text.contains("</s>")
}

pub fn to_markdown(html: &str) -> Result<String, Invalid> {
    if html.matches('<').count() > MOST_TAGS {
        return Err(Invalid::new(t!("A description in HTML can have 10,000 tags.")));
    }
    let html = if has_tag(html, &["p", "div", "br"]) { html.to_owned() } else { with_breaks(html) };
    let options = Options {
        bullet_list_marker: BulletListMarker::Dash,
        ul_bullet_spacing: 1,
        ol_number_spacing: 1,
        ..Options::default()
    };
    let converter = HtmlToMarkdown::builder()
        .options(options)
        .skip_tags(vec!["script", "style", "head"])
        .add_handler(vec!["del", "s", "strike"], struck_out)
        .add_handler(vec!["sup"], raised)
        .build();
    converter
        .convert(&html)
        .map(|markdown| without_idle_escapes(with_plain_links(&markdown)))
        .map_err(|error| Invalid::new(t!("This HTML could not be read: {error}.")))
}

/// A link around a paragraph comes with that paragraph's blank lines, as character references.
fn with_plain_links(markdown: &str) -> String {
    markdown.replace("[&#10;&#10;", "[").replace("&#10;&#10;](", "](")
}

/// The converter escapes these signs wherever they are, and an editor would find `Salt \& pepper, \$5`.
fn without_idle_escapes(markdown: String) -> String {
    ["&", "$", "~"].into_iter().fold(markdown, |text, sign| {
        let plain = text.replace(&format!("\\{sign}"), sign);
        if plain != text && markdown::read_alike(&plain, &text) { plain } else { text }
    })
}

/// WordPress keeps line breaks as they were typed, and adds the tags when it shows them. One that is
/// next to a list's or a table's tag is only layout.
fn with_breaks(html: &str) -> String {
    let is_block = |tag: &str| !has_tag(tag, &OTHERS) && !has_tag(tag, &["s"]);
    let begins_block = |line: &str| {
        line.starts_with('<') && line.find('>').is_some_and(|end| is_block(&line[..=end]))
    };
    let ends_block = |line: &str| {
        line.ends_with('>') && line.rfind('<').is_some_and(|start| is_block(&line[start..]))
    };
    let (mut joined, mut last, mut breaks) = (String::new(), None, "");
    for line in html.lines().map(str::trim) {
        if line.is_empty() {
            breaks = "<p>";
            continue;
        }
        if let Some(last) = last {
            joined += if ends_block(last) || begins_block(line) { "\n" } else { breaks };
        }
        joined += line;
        (last, breaks) = (Some(line), "<br>");
    }
    joined
}

/// An old price must not read as the present one.
fn struck_out(handlers: &dyn Handlers, element: &Element) -> Option<HandlerResult> {
    let text = handlers.walk_children(element.node, element.context).content;
    Some(format!("~~{}~~", text.trim()).into()).filter(|_| !text.trim().is_empty())
}

/// So that 10² does not become 102.
fn raised(handlers: &dyn Handlers, element: &Element) -> Option<HandlerResult> {
    let raise = |letter: char| {
        letter
            .to_digit(10)
            .and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize))
            .unwrap_or(letter)
    };
    Some(
        handlers
            .walk_children(element.node, element.context)
            .content
            .chars()
            .map(raise)
            .collect::<String>()
            .into(),
    )
}

fn has_tag(text: &str, names: &[&str]) -> bool {
    text.split('<').skip(1).any(|rest| {
        let Some((inside, _)) = rest.split_once('>') else { return false };
        let inside = inside.trim_end_matches(['/', ' ']);
        let (name, attributes) = inside.split_once(char::is_whitespace).unwrap_or((inside, "="));
        attributes.contains('=')
            && names.iter().any(|known| known.eq_ignore_ascii_case(name.trim_start_matches('/')))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_with_angle_brackets_is_not_html() {
        for text in ["<5 kg, >2 m", "Size: <size>", "if a<b and c>d", "<https://example.com>"] {
            assert!(!is_html(text), "{text}");
        }
        assert!(is_html("Soft<BR/>wool") && is_html(r#"<p class="x">Soft"#));
    }

    #[test]
    fn html_becomes_markdown() {
        let html = "<style>p{}</style><p>Soft &amp; <strong>warm</strong></p><ul><li>Wool</li></ul><script>x()</script>";
        assert_eq!(to_markdown(html).unwrap(), "Soft & **warm**\n\n- Wool");
        assert_eq!(
            to_markdown("10 m<sup>2</sup> <del>$20</del> $10").unwrap(),
            "10 m² ~~$20~~ $10"
        );
    }

    #[test]
    fn a_sign_is_escaped_only_where_it_would_mean_something() {
        for (html, expected) in [
            ("<p>Salt &amp; pepper, $5, ~2 kg</p>", "Salt & pepper, $5, ~2 kg"),
            ("<p>Type &amp;amp; for $5</p>", r"Type \&amp; for $5"),
            ("<p>Not ~~struck~~</p>", r"Not \~\~struck\~\~"),
            ("<a href=/care><p>Care</p></a>", "[Care](/care)"),
            (r"<p><code>\$HOME</code></p>", r"`\$HOME`"),
        ] {
            assert_eq!(to_markdown(html).unwrap(), expected);
        }
    }

    #[test]
    fn wordpress_paragraphs_stay_apart_beside_a_list() {
        let html = "One\n\n<b>Two</b>\nThree\n<ul>\n\t<li>A</li>\n\n\t<li>B</li>\n</ul>\nFour";
        assert_eq!(to_markdown(html).unwrap(), "One\n\n**Two**  \nThree \n\n- A\n- B\n\nFour");
    }
}
