//! One category, from the list of paths that a system writes.

use model::catalogue::Category;

use super::dialects::Categories;

/// The first, at the greatest depth that it is listed in. Blank if there is none, or only an id.
pub fn first(cell: &str, style: Categories) -> String {
    let list = style.list.map_or_else(|| vec![cell], |between| split(cell, &between.to_string()));
    let mut paths =
        list.into_iter().map(|path| steps(path, style)).filter(|steps| !steps.is_empty());
    let first = paths.next().unwrap_or_default();
    let deepest = paths.fold(first, |best, path| if path.starts_with(&best) { path } else { best });
    deepest.join(Category::STEP).replace(r"\,", ",").replace(r"\/", "/").replace(r"\>", ">")
}

/// `Lighting>Desk lamps` is a path too, and `Cables >5m` is not.
pub fn spaced(path: &str) -> String {
    let mut spaced = String::new();
    for (place, part) in path.split('>').enumerate() {
        if place > 0 {
            let is_step =
                spaced.ends_with(char::is_alphabetic) && part.starts_with(char::is_alphabetic);
            spaced += if is_step { Category::STEP } else { ">" };
        }
        spaced += part;
    }
    spaced
}

fn steps(path: &str, style: Categories) -> Vec<&str> {
    let mut steps = split(path, style.path.unwrap_or(Category::STEP));
    steps.retain(|step| !step.is_empty());
    let is_id = |step: &str| steps.len() == 1 && step.bytes().all(|byte| byte.is_ascii_digit());
    if steps
        .first()
        .is_some_and(|first| style.roots.contains(first) || (style.has_ids && is_id(first)))
    {
        steps.remove(0);
    }
    steps
}

/// At each mark that has no backslash before it.
fn split<'a>(text: &'a str, mark: &str) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _) in text.match_indices(mark).filter(|&(at, _)| !text[..at].ends_with('\\')) {
        parts.push(text[start..at].trim());
        start = at + mark.len();
    }
    parts.push(text[start..].trim());
    parts
}
