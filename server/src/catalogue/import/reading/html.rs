//! Descriptions that other shops keep as HTML.

use htmd::{
    Element, HtmlToMarkdown,
    element_handler::{HandlerResult, Handlers},
    options::{BulletListMarker, Options},
};
use model::Invalid;

/// The converter recurses, and takes time with the square of the depth.
const MOST_TAGS: usize = 10_000;
const BLOCKS: [&str; 13] =
    ["p", "div", "br", "ul", "ol", "li", "table", "h1", "h2", "h3", "h4", "h5", "h6"];
const OTHERS: [&str; 16] = [
    "a",
    "del",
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

/// `<5 kg` and `<size>` are not.
pub fn is_html(text: &str) -> bool {
    has_tag(text, &BLOCKS) || has_tag(text, &OTHERS)
}

pub fn to_markdown(html: &str) -> Result<String, Invalid> {
    if html.matches('<').count() > MOST_TAGS {
        return Err(Invalid::new("A description in HTML can have 10,000 tags."));
    }
    // WordPress keeps line breaks as they were typed, and adds the tags when it shows them.
    let html = if has_tag(html, &BLOCKS) {
        html.to_owned()
    } else {
        html.replace("\r\n", "\n").replace('\n', "<br>")
    };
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
        .map_err(|error| Invalid::new(format!("This HTML could not be read: {error}.")))
}

/// An old price must not read as the present one.
fn struck_out(handlers: &dyn Handlers, element: Element) -> Option<HandlerResult> {
    let text = handlers.walk_children(element.node).content;
    Some(format!("~~{}~~", text.trim()).into()).filter(|_| !text.trim().is_empty())
}

/// So that 10² does not become 102.
fn raised(handlers: &dyn Handlers, element: Element) -> Option<HandlerResult> {
    let raise = |letter: char| {
        letter
            .to_digit(10)
            .and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize))
            .unwrap_or(letter)
    };
    Some(handlers.walk_children(element.node).content.chars().map(raise).collect::<String>().into())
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
}
