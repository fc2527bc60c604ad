//! MIME's parts, one level at a time.
//!
//! `mail_parser` can split a mail too, but with no limit on its depth, and it gives text only as
//! decoded by its label. A wrong label, and a text file, need the bytes.

use mail_parser::decoders::{
    base64::base64_decode, quoted_printable::quoted_printable_decode_char,
};

use super::{Unreadable, head::Head};

pub const MOST_PARTS: usize = 1_000;
const LARGEST_HEAD: usize = 256 * 1024;

pub struct Part<'a> {
    pub head: Head,
    encoded: &'a [u8],
}

impl<'a> Part<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self, Unreadable> {
        let length = lines(bytes).take_while(|line| is_header(line)).map(<[u8]>::len).sum();
        if length > LARGEST_HEAD {
            return Err(Unreadable::TooLarge);
        }
        let (head, rest) = bytes.split_at(length);
        let encoded = rest.strip_prefix(b"\r\n").or(rest.strip_prefix(b"\n")).unwrap_or(rest);
        Ok(Self { head: Head::read(head), encoded })
    }

    /// The parts inside it, and at most one more than a mail may have.
    pub fn children(&self) -> Vec<&'a [u8]> {
        let Some(boundary) = self.head.parameter("boundary") else { return Vec::new() };
        let (mut children, mut start, mut at) = (Vec::new(), None, 0);
        for line in lines(self.encoded) {
            let marker = line.trim_ascii_end().strip_prefix(b"--");
            let ending = marker.and_then(|rest| rest.strip_prefix(boundary.trim_end().as_bytes()));
            if let Some(ending @ (b"" | b"--")) = ending {
                children.extend(start.map(|start| without_line_end(&self.encoded[start..at])));
                if !ending.is_empty() || children.len() > MOST_PARTS {
                    return children;
                }
                start = Some(at + line.len());
            }
            at += line.len();
        }
        children.extend(start.map(|start| &self.encoded[start..]));
        children
    }

    /// Its content, without the transfer encoding.
    pub fn bytes(&self) -> Vec<u8> {
        match self.head.word("Content-Transfer-Encoding").as_deref() {
            Some("base64") => base64_decode(self.encoded).unwrap_or_else(|| self.encoded.to_vec()),
            Some("quoted-printable") => unquoted(self.encoded),
            _ => self.encoded.to_vec(),
        }
    }
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n')
}

fn without_line_end(bytes: &[u8]) -> &[u8] {
    bytes.strip_suffix(b"\r\n").or(bytes.strip_suffix(b"\n")).unwrap_or(bytes)
}

/// Or the continuation of one. Some programs forget the blank line before the body.
fn is_header(line: &[u8]) -> bool {
    let name = line.iter().position(|&byte| byte == b':').map(|end| line[..end].trim_ascii_end());
    matches!(line, [b' ' | b'\t', ..])
        || name.is_some_and(|name| !name.is_empty() && name.iter().all(u8::is_ascii_graphic))
}

/// Quoted-printable. A stray `=` stays as it is, where the library would give up on the whole text.
fn unquoted(encoded: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(encoded.len());
    for line in lines(encoded) {
        let continued = line.trim_ascii_end().strip_suffix(b"=");
        let mut rest = continued.unwrap_or(line);
        while let Some(&first) = rest.first() {
            let escaped = match rest {
                [b'=', high, low, ..] => quoted_printable_decode_char(*high, *low),
                _ => None,
            };
            bytes.push(escaped.unwrap_or(first));
            rest = &rest[if escaped.is_some() { 3 } else { 1 }..];
        }
    }
    bytes
}
