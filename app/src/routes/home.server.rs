//! Gathers the home page: what admins have chosen, and the start of the catalogue where they have not.

use model::{
    catalogue::{Card, Category, Section},
    languages::Place,
};
use server::site::Site;

use super::page::Home;
use crate::{
    links::category_href,
    metadata::{Typed, said, whole_picture},
    prelude::*,
};

const HEADLINE: &str = mark!("Find what you need, and ask us anything");
const INTRODUCTION: &str =
    mark!("Our whole catalogue, and people to talk to when you have a question.");
const USUAL_PRODUCTS: model::Limit = model::Limit::of(8);
const USUAL_CATEGORIES: usize = 12;
const IN_COLLAGE: usize = 3;

pub async fn gather(db: &Db, actor: &Actor, services: &Services) -> Result<Home> {
    let (site, brand) = (server::site::get(db, actor).await?, server::brand::get(db, actor).await?);
    let products = products(db, actor, &site).await?;
    let mut categories = Vec::new();
    for Section { path, title } in sections(db, actor, &site).await? {
        let picture = catalogue::picture_of_category(db, actor, &path).await?;
        categories.push((Crumb { href: category_href(&path), label: title }, picture));
    }
    let banner = site.banner.as_ref().and_then(|banner| {
        let url = |width| String::from(href!("/banner/[id=uuid]/[width]", banner.id, width));
        let files =
            Vec::from_iter(banner.widths.iter().map(|&width| format!("{} {width}w", url(width))));
        Some((url(*banner.widths.last()?), files.join(", ")))
    });
    let pictures = Vec::from_iter(
        products.iter().rev().filter_map(|card| card.picture.clone()).take(IN_COLLAGE),
    );
    let shared_picture = banner.as_ref().map(|(url, _)| services.absolute(url));
    let shared_picture =
        shared_picture.or(pictures.first().map(|picture| whole_picture(services, picture)));

    let texts = server::languages::texts(db).await?;
    let or = |own: &str, usual: &str| if own.is_empty() { usual } else { own }.to_owned();
    let (url, introduction) = (
        services.absolute(href!("/")),
        or(texts.at(Place::Introduction, &site.introduction), translate(INTRODUCTION)),
    );
    let logo = brand.logo.map(|logo| services.absolute(href!("/logo/[id=uuid]", logo.id)));
    let address = Vec::from_iter(site.contact.address.lines()).join(", ");
    let website = [("name", &*brand.name), ("url", &*url)];
    let company = website.into_iter().chain([
        ("logo", logo.as_deref().unwrap_or_default()),
        ("telephone", &*site.contact.phone),
        ("email", &*site.contact.email),
        ("address", &*address),
    ]);
    let metadata = Metadata::new("website", &brand.name, url.clone(), introduction.clone())
        .with_property("og:image", shared_picture)
        .with_linked_data(Some(Typed { kind: "Organization", properties: said(company) }))
        .with_linked_data(Some(Typed { kind: "WebSite", properties: said(website) }));
    let collage =
        if banner.is_none() && pictures.len() == IN_COLLAGE { pictures } else { Vec::new() };
    Ok(Home {
        headline: or(texts.at(Place::Headline, &site.headline), translate(HEADLINE)),
        introduction,
        banner,
        collage,
        categories,
        products,
        metadata,
    })
}

async fn products(db: &Db, actor: &Actor, site: &Site) -> Result<Vec<Card>> {
    if !site.products.is_empty() {
        let chosen = catalogue::cards_of(db, actor, &site.products).await?;
        if !chosen.is_empty() {
            return Ok(chosen.into_iter().map(|(_, card)| card).collect());
        }
    }
    Ok(catalogue::cards_in_order(db, actor, "", USUAL_PRODUCTS).await?.items.clone())
}

/// If none is chosen, the first level of the tree that has a choice to offer.
async fn sections(db: &Db, actor: &Actor, site: &Site) -> Result<Vec<Section>> {
    let mut chosen = Vec::new();
    for path in &site.categories {
        chosen
            .extend(catalogue::sections::find(db, actor, path).await?.map(|(section, _)| section));
    }
    if !chosen.is_empty() {
        return Ok(chosen);
    }
    let all = catalogue::sections::all(db, actor).await?;
    let level = |depth| {
        Vec::from_iter(
            all.iter()
                .filter(|each| Category::lineage(&each.path).count() == depth)
                .take(USUAL_CATEGORIES)
                .cloned(),
        )
    };
    Ok((1..=3).map(level).find(|sections| sections.len() > 1).unwrap_or_default())
}
