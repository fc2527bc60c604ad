//! XML as a stream of events, and the files of markup that are not read.

use std::{borrow::Cow, io::BufRead, ops::ControlFlow};

use locale::t;
use model::import::Problem;
use quick_xml::{
    Reader, XmlVersion,
    escape::resolve_xml_entity,
    events::{BytesStart, Event},
};

use super::{LARGEST_ROW, Result, decode::Text, unreadable};

const FEEDS: [&str; 3] = ["<rss", "<feed", "<rdf:rdf"];
const PAGES: [&str; 9] = [
    "<!doctype html",
    "<html",
    "<head",
    "<meta",
    "<style",
    "<body",
    "<div",
    "<table",
    "mime-version:",
];

/// Refuses other markup by its name, because many programs save it as `.xls`.
pub fn is_feed(text: &mut Text) -> Result<bool> {
    let start = text.start(4096)?;
    let start = String::from_utf8_lossy(start.trim_ascii_start()).to_lowercase();
    let begins_with = |tags: &[&str]| tags.iter().any(|tag| start.starts_with(tag));
    let has = |tags: &[&str]| tags.iter().any(|tag| start.contains(tag));
    let is_page = if begins_with(&PAGES) {
        true
    } else if !begins_with(&FEEDS) && !begins_with(&["<?xml", "<!--"]) {
        return Ok(false);
    } else if has(&FEEDS) {
        return Ok(true);
    } else {
        has(&["<html"])
    };
    let fault = if is_page {
        t!("Whatever its name, this file is a web page, in HTML.")
    } else {
        t!("Whatever its name, this file is XML, and no product feed.")
    };
    let advice = t!("Open it in a spreadsheet, and save it as XLSX or CSV.");
    Err(Problem::of_file(format!("{fault} {advice}")))
}

pub fn each_event(
    content: impl BufRead,
    mut take: impl FnMut(Event) -> Result<ControlFlow<()>>,
) -> Result {
    let mut xml = Reader::from_reader(content.take(0));
    xml.config_mut().expand_empty_elements = true;
    let (mut buffer, mut open) = (Vec::new(), 0_i64);
    loop {
        buffer.clear();
        // An event is read whole, however long it is.
        xml.get_mut().set_limit(2 * LARGEST_ROW as u64);
        let event = xml.read_event_into(&mut buffer);
        if xml.get_ref().limit() == 0 {
            return Err(Problem::of_file(t!(
                "A row can hold 4 MB, and a cell of this file has more."
            )));
        }
        let event = event.map_err(unreadable)?;
        match event {
            Event::Start(_) => open += 1,
            Event::End(_) => open -= 1,
            Event::Eof if open > 0 => return Err(unreadable(t!("it ends too soon"))),
            Event::Eof => return Ok(()),
            _ => {}
        }
        if take(event)?.is_break() {
            return Ok(());
        }
    }
}

/// Blank for a tag or a comment. An entity that XML does not have, such as `&nbsp;`, stays as it is written.
pub fn text_of<'a>(event: &'a Event) -> Result<Cow<'a, str>> {
    Ok(match event {
        Event::Text(text) => text.xml10_content(),
        Event::CData(text) => text.xml10_content(),
        Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(unreadable)? {
            Some(letter) => letter.to_string().into(),
            None => {
                let name: &str = entity.as_ref();
                resolve_xml_entity(name).map_or_else(|| format!("&{name};").into(), Cow::from)
            }
        },
        _ => "".into(),
    })
}

pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.try_get_attribute(name).ok()??;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}
