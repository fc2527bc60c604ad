use catalogue::sitemap;

use crate::{links::category_href, prelude::*};

/// One page of it or, for a catalogue that needs several, their index.
pub async fn get(
    event: &Event,
    db: &Db,
    actor: &Actor,
    client: &Client,
    services: &Services,
) -> Result<Response> {
    server::limits::admit_to_api(db, actor, client)?;
    let location =
        |path: &str| format!("<loc>{}{}</loc>", services.origin, path.replace('&', "&amp;"));
    let after = event.query("after");
    let breaks = if after.is_none() { sitemap::page_breaks(db, actor).await? } else { Vec::new() };
    if !breaks.is_empty() {
        let pages = [String::new()].into_iter().chain(breaks);
        let pages = pages.map(|after| {
            format!(
                "<sitemap>{}</sitemap>\n",
                location(href!("/sitemap.xml").query("after", after).as_str())
            )
        });
        return Ok(document("sitemapindex", pages.collect()));
    }
    let after = after.unwrap_or_default();
    let others = if after.is_empty() { other_paths(db, actor).await? } else { Vec::new() };
    let others = others.iter().map(|path| format!("<url>{}</url>\n", location(path)));
    let products = sitemap::page(db, actor, &after).await?.into_iter().map(|entry| {
        format!(
            "<url>{}<lastmod>{}</lastmod></url>\n",
            location(href!("/products-display/[number]", entry.number).as_str()),
            entry.updated_at.date()
        )
    });
    Ok(document("urlset", others.chain(products).collect()))
}

/// What the first page has besides its products.
async fn other_paths(db: &Db, actor: &Actor) -> Result<Vec<String>> {
    let categories =
        catalogue::categories(db, &Actor::Visitor, catalogue::Shelf::Published).await?;
    let site = server::site::get(db, actor).await?;
    let pages = site.pages.iter().map(|page| href!("/pages/[slug]", page.slug));
    let pages = [href!("/"), href!("/products-display"), href!("/about")].into_iter().chain(pages);
    Ok(pages.map(String::from).chain(categories.iter().map(|path| category_href(path))).collect())
}

fn document(root: &str, entries: String) -> Response {
    let xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{root} xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n{entries}</{root}>\n"
    );
    ([("content-type", "application/xml"), ("cache-control", "no-cache")], xml).into_response()
}
