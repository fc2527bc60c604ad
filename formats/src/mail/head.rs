//! The headers of a mail, or of one of its parts.

use std::collections::HashSet;

use mail_parser::{Addr, HeaderValue, Message, MessageParser, MimeHeaders, parsers::MessageStream};

use super::{charset, line::one_line};

/// In characters. SMTP allows no longer line.
const LONGEST_VALUE: usize = 998;
const ENVELOPE: [&str; 4] = ["Delivered-To", "X-Original-To", "Envelope-To", "X-Envelope-To"];

pub struct Head {
    text: String,
    parsed: Option<Message<'static>>,
}

impl Head {
    pub fn read(bytes: &[u8]) -> Self {
        let head = Self::parse(charset::decode(bytes, None));
        // Old programs write headers in the body's charset, unmarked.
        match head.parameter("charset") {
            Some(label) if str::from_utf8(bytes).is_err() => {
                Self::parse(charset::decode(bytes, Some(label)))
            }
            _ => head,
        }
    }

    fn parse(text: String) -> Self {
        let text = format!("{}\n\n", text.trim_end());
        let parsed = MessageParser::default().parse_headers(&text).map(Message::into_owned);
        Self { text, parsed }
    }

    /// Each header of that name, as it is written.
    fn all(&self, name: &str) -> impl Iterator<Item = &str> {
        let headers = self.parsed.iter().flat_map(|parsed| parsed.headers());
        headers.filter(move |header| header.name().eq_ignore_ascii_case(name)).filter_map(
            |header| self.text.get(header.offset_start as usize..header.offset_end as usize),
        )
    }

    pub fn has(&self, name: &str) -> bool {
        self.all(name).next().is_some()
    }

    /// The first word of a header, in lower case.
    pub fn word(&self, name: &str) -> Option<String> {
        let value = self.all(name).next()?.trim();
        value.split([' ', '\t', '\r', '\n', ';', '(']).next().map(str::to_ascii_lowercase)
    }

    pub fn media_type(&self) -> Option<String> {
        self.word("Content-Type").filter(|word| word.contains('/'))
    }

    /// Of the Content-Type.
    pub fn parameter(&self, name: &str) -> Option<&str> {
        self.parsed.as_ref()?.content_type()?.attribute(name)
    }

    pub fn file_name(&self) -> Option<&str> {
        self.parsed.as_ref()?.attachment_name()
    }

    pub fn subject(&self) -> String {
        one_line(self.parsed.as_ref().and_then(Message::subject).unwrap_or_default(), LONGEST_VALUE)
    }

    pub fn sent_at(&self) -> Option<i64> {
        Some(self.parsed.as_ref()?.date()?.to_timestamp())
    }

    pub fn ids(&self, name: &str) -> Vec<String> {
        let values = self.all(name).map(|value| MessageStream::new(value.as_bytes()).parse_id());
        let values: Vec<_> = values.filter_map(HeaderValue::into_text_list).flatten().collect();
        values.iter().filter_map(|id| tidy(id)).collect()
    }

    pub fn references(&self) -> Vec<String> {
        self.ids("In-Reply-To")
            .into_iter()
            .chain(self.ids("References").into_iter().rev())
            .collect()
    }

    fn people(&self, name: &str) -> impl Iterator<Item = Addr<'_>> {
        self.all(name)
            .filter_map(|value| MessageStream::new(value.as_bytes()).parse_address().into_address())
            .flat_map(|list| list.into_list())
    }

    pub fn addresses(&self, name: &str) -> Vec<String> {
        self.people(name).filter_map(|person| address_of(&person)).collect()
    }

    /// The address to answer, and the name of whoever wrote.
    pub fn sender(&self) -> (Option<String>, Option<String>) {
        let first = |name| self.people(name).find(|person| address_of(person).is_some());
        let people = [first("Reply-To"), first("From").or_else(|| self.people("From").next())];
        let people = || people.iter().flatten();
        (people().find_map(address_of), people().find_map(|person| tidy(person.name()?)))
    }

    pub fn recipients(&self) -> Vec<String> {
        let hops = self.parsed.iter().flat_map(Message::received_all);
        let received_for = hops.filter_map(|hop| tidy(hop.for_()?)).filter(|to| to.contains('@'));
        let envelope = ENVELOPE.iter().flat_map(|name| self.addresses(name));
        envelope
            .chain(received_for)
            .chain(self.addresses("To"))
            .chain(self.addresses("Cc"))
            .collect()
    }
}

/// The first of each, in their order.
pub fn distinct(values: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::new();
    values.filter(|value| seen.insert(value.clone())).collect()
}

fn address_of(person: &Addr) -> Option<String> {
    tidy(person.address()?).filter(|address| address.contains('@'))
}

fn tidy(value: &str) -> Option<String> {
    Some(one_line(value, LONGEST_VALUE)).filter(|value| !value.is_empty())
}
