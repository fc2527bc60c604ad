use catalogue::sitemap;

use crate::prelude::*;

/// One page of it or, for a catalogue that needs several, their index.
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    client: &Client,
    services: &Services,
) -> Result<Response> {
    server::limits::admit_to_api(db, actor, client)?;
    let location = |href| format!("<loc>{}</loc>", services.absolute(href).replace('&', "&amp;"));
    let after = event.query("after");
    let breaks = if after.is_none() { sitemap::page_breaks(db, actor).await? } else { Vec::new() };
    if !breaks.is_empty() {
        let pages = [String::new()].into_iter().chain(breaks);
        let pages = pages.map(|after| {
            format!(
                "<sitemap>{}</sitemap>\n",
                location(href!("/sitemap.xml").query("after", after))
            )
        });
        return Ok(document("sitemapindex", pages.collect()));
    }
    let after = after.unwrap_or_default();
    let fixed = [href!("/"), href!("/products-display"), href!("/about")]
        .into_iter()
        .filter(|_| after.is_empty());
    let fixed = fixed.map(|href| format!("<url>{}</url>\n", location(href)));
    let products = sitemap::page(db, actor, &after).await?.into_iter().map(|entry| {
        format!(
            "<url>{}<lastmod>{}</lastmod></url>\n",
            location(href!("/products-display/[number]", entry.number)),
            entry.updated_at.date()
        )
    });
    Ok(document("urlset", fixed.chain(products).collect()))
}

fn document(root: &str, entries: String) -> Response {
    let xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{root} xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n{entries}</{root}>\n"
    );
    ([("content-type", "application/xml"), ("cache-control", "no-cache")], xml).into_response()
}
