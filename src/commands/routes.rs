use anyhow::Result;

use super::say;

pub fn print_routes() -> Result<()> {
    let routes = app::routes::SITE.routes.iter();
    let mut lines: Vec<_> =
        routes.flat_map(|route| route.files.iter().map(|file| (route.pattern, file))).collect();
    lines.sort();
    let width = lines.iter().map(|(pattern, _)| pattern.len()).max().unwrap_or(0);
    lines
        .into_iter()
        .try_for_each(|(pattern, file)| say(format!("{pattern:width$}  app/src/routes/{file}")))
}
