//! Puts values where a message has `{placeholders}`.

use std::fmt::{Display, Write};

use crate::language;

/// Each run of plain text, with the name of the placeholder that follows it.
pub(crate) fn pieces(template: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    let mut rest = Some(template);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let Some((before, (name, after))) = text
            .split_once('{')
            .and_then(|(before, inside)| Some((before, inside.split_once('}')?)))
        else {
            return Some((text, None));
        };
        rest = Some(after);
        Some((before, Some(name)))
    })
}

pub fn placeholders(template: &str) -> impl Iterator<Item = &str> {
    pieces(template).filter_map(|(_, name)| name)
}

/// Why a text cannot stand in for a message.
#[derive(Debug, PartialEq, Eq)]
pub enum Misfit<'a> {
    Blank,
    UnknownPlaceholder(&'a str),
    MissingPlaceholder(&'a str),
    StrayBrace,
}

/// Checks one form of a translation or a rewording against the message's English forms. It can do without the
/// number in `a product`, and without the English name of a field.
pub fn misfit<'a>(english: &'a [String], form: &'a str) -> Option<Misfit<'a>> {
    let is_counted = english.len() > 1;
    let given = || english.iter().flat_map(|text| placeholders(text));
    let is_number = |name: &str| is_counted && name == "count";
    let unknown =
        placeholders(form).find(|&name| !is_number(name) && given().all(|own| own != name));
    let missing = given().find(|&name| {
        !is_number(name) && name != "noun" && placeholders(form).all(|used| used != name)
    });
    let has_stray_brace = form.matches(['{', '}']).count() != 2 * placeholders(form).count();
    (form.is_empty().then_some(Misfit::Blank))
        .or(unknown.map(Misfit::UnknownPlaceholder))
        .or(missing.map(Misfit::MissingPlaceholder))
        .or(has_stray_brace.then_some(Misfit::StrayBrace))
}

/// From right to left each value is isolated, so that `A-12` does not turn into `12-A`.
#[doc(hidden)]
pub fn fill(template: &str, values: &[(&str, &dyn Display)]) -> String {
    let isolates = language().is_right_to_left();
    fill_between(if isolates { ["\u{2068}", "\u{2069}"] } else { ["", ""] }, template, values)
}

/// For CLDR's patterns, which have their own marks of direction.
pub(crate) fn fill_plainly(pattern: &str, values: &[(&str, &dyn Display)]) -> String {
    fill_between(["", ""], pattern, values)
}

fn fill_between(
    [open, close]: [&str; 2],
    template: &str,
    values: &[(&str, &dyn Display)],
) -> String {
    let mut filled = String::with_capacity(template.len());
    for (text, name) in pieces(template) {
        filled.push_str(text);
        if let Some((_, value)) = values.iter().find(|(own, _)| Some(*own) == name) {
            let _ = write!(filled, "{open}{value}{close}");
        }
    }
    filled
}

#[doc(hidden)]
pub fn weave<View>(
    template: &'static str,
    mut views: Vec<(&str, View)>,
    as_view: fn(&'static str) -> View,
) -> Vec<View> {
    let mut woven = Vec::new();
    for (text, name) in pieces(template) {
        woven.extend((!text.is_empty()).then(|| as_view(text)));
        let place = views.iter().position(|(own, _)| Some(*own) == name);
        woven.extend(place.map(|place| views.swap_remove(place).1));
    }
    woven
}
