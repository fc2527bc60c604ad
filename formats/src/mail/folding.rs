//! Parts what is new in a mail from its history and signature. In doubt, a line is new.

use super::{
    line::{Line, Mark},
    markers,
};

/// In lines that are not blank. A quote up to this long stays with the answer below it.
const SHORT_QUOTE: usize = 5;
/// How many lines below an attribution its quote is looked for.
const LATEST_QUOTE: usize = 40;
const LONGEST_SIGNATURE: usize = 15;
/// After `--` without its space, which people also type between two thoughts.
const LONGEST_UNSURE_SIGNATURE: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Blank,
    New,
    Quoted,
    Folded,
}

/// The new text, and the rest.
pub fn split(lines: &[Line]) -> (String, String) {
    let mut roles: Vec<_> = lines.iter().map(first_role).collect();
    fold_history(lines, &mut roles);
    fold_signatures(lines, &mut roles);
    let has_news = roles.contains(&Role::New);
    settle_quotes(lines, &mut roles);
    let (mut text, mut folded, mut is_folding) = (String::new(), String::new(), false);
    for (line, role) in lines.iter().zip(roles) {
        if role != Role::Blank {
            is_folding = has_news && role == Role::Folded;
        }
        let target = if is_folding { &mut folded } else { &mut text };
        if role != Role::Blank || !target.ends_with("\n\n") {
            target.extend([line.text.trim_end(), "\n"]);
        }
    }
    (text.trim().to_owned(), folded.trim().to_owned())
}

fn first_role(line: &Line) -> Role {
    match line.mark {
        _ if line.is_blank() => Role::Blank,
        Mark::Folded => Role::Folded,
        _ if line.is_quoted() => Role::Quoted,
        _ if markers::is_advertisement(line) => Role::Folded,
        _ => Role::New,
    }
}

fn fold(roles: &mut [Role]) {
    roles.iter_mut().filter(|role| **role != Role::Blank).for_each(|role| *role = Role::Folded);
}

fn next_role(roles: &[Role]) -> Option<Role> {
    roles.iter().copied().find(|role| *role != Role::Blank)
}

/// History that is quoted with `>` may have answers in and below it. Other history has no visible end.
fn fold_history(lines: &[Line], roles: &mut [Role]) {
    for at in 0..lines.len() {
        if roles[at] != Role::New {
            continue;
        }
        let (span, is_certain) = if let Some(length) = markers::history_heading(&lines[at..]) {
            (at..at + length, true)
        } else if let Some(attribution) = markers::attribution_ending(&lines[..=at]) {
            let is_certain = attribution.is_certain && !quote_comes_late(&lines[at + 1..]);
            (at + 1 - attribution.lines..at + 1, is_certain)
        } else if is_cite_prefix(&lines[at]) {
            (at..at + 1, false)
        } else {
            continue;
        };
        if next_role(&roles[span.end..]) == Some(Role::Quoted) {
            fold(&mut roles[span]);
        } else if is_certain {
            return fold(&mut roles[span.start..]);
        }
    }
}

/// Whether someone typed between an attribution and its quote, which then has none right above it.
fn quote_comes_late(below: &[Line]) -> bool {
    let near: Vec<_> = below.iter().take(LATEST_QUOTE).filter(|line| !line.is_blank()).collect();
    let first_quote = near.windows(2).find(|pair| pair[1].is_quoted());
    first_quote.is_some_and(|pair| !pair.iter().any(|line| line.text.trim_end().ends_with(':')))
}

fn is_cite_prefix(line: &Line) -> bool {
    line.mark == Mark::CitePrefix
        && line.text.ends_with(':')
        && line.text.contains(char::is_numeric)
}

fn fold_signatures(lines: &[Line], roles: &mut [Role]) {
    for at in (0..lines.len()).rev() {
        let is_sure = lines[at].text == "-- ";
        if roles[at] != Role::New || lines[at].text.trim() != "--" {
            continue;
        }
        let longest = if is_sure { LONGEST_SIGNATURE } else { LONGEST_UNSURE_SIGNATURE };
        let below = (at + 1..lines.len()).filter(|&below| roles[below] != Role::Blank);
        let signature: Vec<_> = below
            .take_while(|&below| roles[below] == Role::New && !is_postscript(&lines[below]))
            .take(longest + 1)
            .collect();
        let is_prose = |&below: &usize| {
            let text = lines[below].text.trim_end();
            text.ends_with(['?', '？', '؟']) || (!is_sure && text.ends_with(['.', '!', '。']))
        };
        let looks_signed = is_sure
            || signature.is_empty()
            || signature.iter().any(|&below| has_contact(&lines[below]));
        if signature.len() <= longest && looks_signed && !signature.iter().any(is_prose) {
            fold(&mut roles[at..=signature.last().copied().unwrap_or(at)]);
        }
    }
}

fn has_contact(line: &Line) -> bool {
    ["@", "www.", "http", "+", "Tel", "Phone"].iter().any(|sign| line.text.contains(sign))
}

fn is_postscript(line: &Line) -> bool {
    ["PS ", "PS:", "PS.", "P.S"].iter().any(|start| line.text.trim_start().starts_with(start))
}

/// A short quote stays if it is answered, or if the writer's own words lead up to it.
fn settle_quotes(lines: &[Line], roles: &mut [Role]) {
    let (mut at, mut is_announced) = (0, false);
    while at < roles.len() {
        if roles[at] != Role::Quoted {
            if roles[at] != Role::Blank {
                is_announced =
                    roles[at] == Role::New && lines[at].text.trim_end().ends_with([':', '：']);
            }
            at += 1;
            continue;
        }
        let is_inside = |role: &&Role| matches!(role, Role::Quoted | Role::Blank);
        let end = at + roles[at..].iter().take_while(is_inside).count();
        let is_short =
            roles[at..end].iter().filter(|role| **role == Role::Quoted).count() <= SHORT_QUOTE;
        if !(is_short && (is_announced || roles.get(end) == Some(&Role::New))) {
            fold(&mut roles[at..end]);
        }
        at = end;
    }
}
