//! Sorts a mail's parts into text to read and files.

use super::{
    File, Unreadable, charset, files, html,
    line::{self, Line, Mark},
    parts::{MOST_PARTS, Part},
};

/// Parts that lie deeper stay together, as a file.
const DEEPEST: usize = 16;
/// In bytes. A text that goes beyond it is cut there, and is also kept whole as a file.
const LONGEST_TEXT: usize = 2 * 1024 * 1024;

#[derive(Default)]
pub struct Body {
    pub lines: Vec<Line>,
    pub enclosures: Vec<Enclosure>,
    parts: usize,
    text_read: usize,
}

pub struct Enclosure {
    pub media_type: String,
    pub file: File,
}

impl Body {
    pub fn of(mail: &Part) -> Result<Self, Unreadable> {
        let mut body = Self::default();
        body.add(mail, "text/plain", 0)?;
        Ok(body)
    }

    fn add(&mut self, part: &Part, usual_type: &str, depth: usize) -> Result<(), Unreadable> {
        let media_type = part.head.media_type().unwrap_or_else(|| usual_type.to_owned());
        let is_attached = part.head.word("Content-Disposition").as_deref() == Some("attachment")
            || (part.head.file_name().is_some() && !self.lines.is_empty());
        match media_type.split_once('/').unwrap_or_default() {
            ("multipart", subtype) if depth < DEEPEST => self.add_children(part, subtype, depth)?,
            ("text", "plain" | "html") if !is_attached => self.add_text(part, &media_type),
            _ if files::is_signature(&media_type) => {}
            _ => self.enclose(part, &media_type, part.bytes()),
        }
        Ok(())
    }

    fn add_children(&mut self, part: &Part, subtype: &str, depth: usize) -> Result<(), Unreadable> {
        let children = part.children();
        self.parts += children.len();
        if self.parts > MOST_PARTS {
            return Err(Unreadable::TooLarge);
        }
        if children.is_empty() {
            self.add_text(part, "text/plain");
        }
        let usual_type = if subtype == "digest" { "message/rfc822" } else { "text/plain" };
        let start = self.lines.len();
        for child in children.into_iter().filter(|child| !child.trim_ascii().is_empty()) {
            let (child, end) = (Part::read(child)?, self.lines.len());
            // The plainest version comes first. Of the others, only the files are new.
            let is_repeat = subtype == "alternative" && end > start;
            if is_repeat && child.head.media_type().as_deref() == Some("text/html") {
                continue;
            }
            self.add(&child, usual_type, depth + 1)?;
            if is_repeat {
                self.lines.truncate(end);
            }
        }
        Ok(())
    }

    fn add_text(&mut self, part: &Part, media_type: &str) {
        let bytes = part.bytes();
        let length = bytes.len().min(LONGEST_TEXT - self.text_read);
        self.text_read += length;
        let text = charset::decode(&bytes[..length], part.head.parameter("charset"));
        let says = |name, value: &str| {
            part.head.parameter(name).is_some_and(|said| said.eq_ignore_ascii_case(value))
        };
        let lines = match media_type {
            "text/html" => html::lines(&text),
            _ if says("format", "flowed") => line::flowed(&text, says("delsp", "yes")),
            _ => line::plain(&text),
        };
        if !lines.iter().all(Line::is_blank) {
            self.lines.extend(lines);
            self.lines.push(Line::new("", Mark::None));
        }
        if length < bytes.len() {
            self.enclose(part, media_type, bytes);
        }
    }

    fn enclose(&mut self, part: &Part, media_type: &str, bytes: Vec<u8>) {
        if !bytes.is_empty() {
            let name = files::name(&part.head, media_type, &bytes, self.enclosures.len() + 1);
            let (media_type, file) = (media_type.to_owned(), File { name, bytes });
            self.enclosures.push(Enclosure { media_type, file });
        }
    }
}
