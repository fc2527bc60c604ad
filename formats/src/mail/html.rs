//! HTML mail as the lines that its plain version would have had, quotes with their `>`.

use super::{
    line::{Line, Mark},
    tags::{Attributes, Token, tokens, unescaped},
};

/// Elements that lie deeper still give their text and their line breaks.
const DEEPEST: usize = 100;
const PARAGRAPHS: [&str; 10] =
    ["p", "h1", "h2", "h3", "h4", "h5", "h6", "table", "hr", "blockquote"];
const BLOCKS: [&str; 12] =
    ["div", "li", "tr", "ul", "ol", "dt", "dd", "pre", "section", "header", "footer", "address"];

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Plain,
    Quote,
    Marked(Mark),
    /// History, unless it has quotes inside: then answers may stand between those.
    Wrapper {
        first_line: usize,
    },
    Numbered {
        items: usize,
    },
    Preformatted,
}

#[derive(Default)]
struct Page {
    lines: Vec<Line>,
    line: String,
    open: Vec<(String, Role)>,
    /// The address of the open link, and its text so far.
    link: Option<(String, String)>,
    /// How many lines there were after the last quoted one.
    quoted_until: usize,
    /// Outlook marks only where the history begins.
    is_in_history: bool,
}

pub fn lines(html: &str) -> Vec<Line> {
    let mut page = Page::default();
    for token in tokens(html) {
        match token {
            Token::Text(text) => page.write(&unescaped(text)),
            Token::Open(name, attributes) => page.open(name, &attributes),
            Token::Close(name) => page.close(&name),
        }
    }
    page.end_link();
    page.end_line();
    page.lines
}

impl Page {
    fn roles(&self) -> impl Iterator<Item = Role> {
        self.open.iter().rev().map(|(_, role)| *role)
    }

    fn write(&mut self, text: &str) {
        if let Some((_, label)) = &mut self.link {
            *label += text;
        }
        let is_preformatted = self.roles().any(|role| role == Role::Preformatted);
        for letter in text.chars() {
            match letter {
                '\n' if is_preformatted => self.break_line(),
                _ if is_preformatted || !letter.is_whitespace() => self.line.push(letter),
                _ if self.line.is_empty() || self.line.ends_with(' ') => {}
                _ => self.line.push(' '),
            }
        }
    }

    fn open(&mut self, name: String, attributes: &Attributes) {
        let is_block = self.begin_or_end(&name);
        match name.as_str() {
            "br" => self.break_line(),
            "td" | "th" => self.write(" "),
            "img" => self.write(&attributes.get("alt")),
            "a" => self.link = Some((attributes.get("href"), String::new())),
            "li" => self.begin_item(),
            _ => {}
        }
        // Outlook puts `x_` before the names in what it quotes.
        let id = attributes.get("id");
        self.is_in_history |=
            matches!(id.trim_start_matches("x_"), "divRplyFwdMsg" | "appendonsend");
        if is_block && name != "hr" && self.open.len() < DEEPEST {
            let role = role_of(&name, attributes, self.lines.len());
            self.open.push((name, role));
        }
    }

    fn close(&mut self, name: &str) {
        self.begin_or_end(name);
        let Some(depth) = self.open.iter().rposition(|(open, _)| open == name) else { return };
        if let Role::Wrapper { first_line } = self.open[depth].1
            && self.quoted_until <= first_line
        {
            self.lines.iter_mut().skip(first_line).for_each(|line| line.mark = Mark::Folded);
        }
        self.open.truncate(depth);
    }

    /// What either tag of an element does. Tells whether it is a block.
    fn begin_or_end(&mut self, name: &str) -> bool {
        let is_block = PARAGRAPHS.contains(&name) || BLOCKS.contains(&name);
        match name {
            "a" => self.end_link(),
            // An old price must not read as the present one.
            "del" | "s" | "strike" => self.write("~~"),
            // A list item's paragraph stays beside its bullet.
            "p" | "div" if self.line == "- " => {}
            _ if PARAGRAPHS.contains(&name) => {
                self.end_line();
                self.break_line();
            }
            _ if is_block => self.end_line(),
            _ => {}
        }
        is_block
    }

    fn begin_item(&mut self) {
        let list = self.open.iter_mut().rev().find(|(name, _)| name == "ol" || name == "ul");
        self.line = match list {
            Some((_, Role::Numbered { items })) => {
                *items += 1;
                format!("{items}. ")
            }
            _ => "- ".to_owned(),
        };
    }

    fn end_link(&mut self) {
        let Some((address, label)) = self.link.take() else { return };
        let Some((scheme, place)) = address.split_once(':') else { return };
        let is_shown = label.contains(place.trim_matches('/'));
        if !is_shown && ["http", "https", "mailto", "tel", "ftp"].contains(&&*scheme.to_lowercase())
        {
            self.write(&format!(" <{address}>"));
        }
    }

    fn end_line(&mut self) {
        if !self.line.is_empty() {
            self.break_line();
        }
    }

    fn break_line(&mut self) {
        let mut text = std::mem::take(&mut self.line).trim_end().to_owned();
        if text.is_empty() && self.lines.last().is_none_or(Line::is_blank) {
            return;
        }
        let is_marked = |mark| self.roles().any(|role| role == Role::Marked(mark));
        let mark = match () {
            () if self.is_in_history || is_marked(Mark::Folded) => Mark::Folded,
            () if is_marked(Mark::CitePrefix) => Mark::CitePrefix,
            () => Mark::None,
        };
        let depth = self.roles().filter(|role| *role == Role::Quote).count();
        if depth > 0 && !text.is_empty() {
            text = format!("{} {text}", ">".repeat(depth.min(8)));
            self.quoted_until = self.lines.len() + 1;
        }
        self.lines.push(Line::new(&text, mark));
    }
}

fn role_of(name: &str, attributes: &Attributes, first_line: usize) -> Role {
    let classes = attributes.get("class");
    let is = |wanted: &[&str]| {
        classes.split_whitespace().any(|class| wanted.iter().any(|it| class.ends_with(it)))
    };
    let is_quote = is(&["gmail_quote", "protonmail_quote"]);
    match name {
        "blockquote" if is_quote || attributes.get("type").eq_ignore_ascii_case("cite") => {
            Role::Quote
        }
        _ if is_quote => Role::Wrapper { first_line },
        _ if is(&["gmail_signature", "moz-signature", "yahoo_quoted"]) => {
            Role::Marked(Mark::Folded)
        }
        _ if is(&["moz-cite-prefix", "gmail_attr"]) => Role::Marked(Mark::CitePrefix),
        "ol" => Role::Numbered { items: 0 },
        "pre" => Role::Preformatted,
        _ => Role::Plain,
    }
}
