use crate::prelude::*;

pub fn get(services: &Services) -> Result<String> {
    let private = [
        href!("/account"),
        href!("/admin"),
        href!("/chat"),
        href!("/inbox"),
        href!("/inventory_search"),
        href!("/login"),
        href!("/products-maintenance"),
        href!("/quote"),
    ];
    let rules: String = private.iter().map(|path| format!("Disallow: {path}\n")).collect();
    Ok(format!("User-agent: *\n{rules}\nSitemap: {}\n", services.absolute(href!("/sitemap.xml"))))
}
