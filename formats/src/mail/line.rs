//! A body as lines of plain text.

/// What a mail program's markup says of a line.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    None,
    /// It is where attributions go. People type their answers there too.
    CitePrefix,
    /// History or signature.
    Folded,
}

pub struct Line {
    pub text: String,
    pub mark: Mark,
}

impl Line {
    pub fn new(text: &str, mark: Mark) -> Self {
        let is_kept =
            |letter: &char| *letter == '\t' || !(letter.is_control() || *letter == '\u{feff}');
        Self { text: text.chars().filter(is_kept).collect(), mark }
    }

    pub fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// `>5 kg` is not, nor is the `>From` that mbox makes of `From`.
    pub fn is_quoted(&self) -> bool {
        self.text.trim_start().strip_prefix('>').is_some_and(|rest| {
            !rest.starts_with(|next: char| next.is_ascii_digit() || next == '=')
                && !rest.starts_with("From ")
        })
    }
}

pub fn plain(text: &str) -> Vec<Line> {
    let lines = text.lines().flat_map(|line| line.split('\r'));
    lines.map(|line| Line::new(line, Mark::None)).collect()
}

/// RFC 3676: a line that ends in a space goes on in the next one that is quoted as deeply.
pub fn flowed(text: &str, deletes_space: bool) -> Vec<Line> {
    let (mut joined, mut open_depth) = (String::new(), None);
    for line in text.lines() {
        let content = line.trim_start_matches('>');
        let depth = line.len() - content.len();
        let content = content.strip_prefix(' ').unwrap_or(content);
        let begins_signature = content == "-- ";
        if open_depth != Some(depth) || begins_signature {
            joined.push('\n');
            if depth > 0 {
                joined.extend([&line[..depth], " "]);
            }
        }
        let goes_on = content.ends_with(' ') && !begins_signature;
        joined += if goes_on && deletes_space { &content[..content.len() - 1] } else { content };
        open_depth = goes_on.then_some(depth);
    }
    plain(joined.strip_prefix('\n').unwrap_or_default())
}

/// With single spaces, no control characters, and at most `longest` characters.
pub fn one_line(text: &str, longest: usize) -> String {
    let words = text.split(|letter: char| letter.is_whitespace() || letter.is_control());
    let spaced = words.filter(|word| !word.is_empty()).flat_map(|word| word.chars().chain([' ']));
    spaced.take(longest).collect::<String>().trim_end().to_owned()
}
