//! Gathers what a product's page shows to people and to search engines.

use catalogue::{Exhibit, markdown};
use model::catalogue::{Document, Picture, Price, Product};

use super::{linked_data::linked_data, presentation::Presented};
use crate::{metadata::whole_picture, prelude::*};

pub fn present(services: &Services, exhibit: &Exhibit, trail: &[Crumb]) -> Presented {
    let Exhibit { product, parent, variants, family, .. } = exhibit;
    let (asking, label) = (product.asking_price(), |price: Price| price.label(&product.currency));
    let of_variants =
        family.iter().filter(|_| parent.is_none()).filter_map(|variant| variant.asking_price().now);
    let lowest = of_variants.min_by_key(|price| price.amount());
    let pictures = pictures(exhibit);
    let summary = Some(markdown::summary(&product.details)).filter(|summary| !summary.is_empty());
    let summary = summary.unwrap_or_else(|| {
        t!("{name}, no. {number}.", name = product.name, number = product.number)
    });
    let canonical = services.absolute(href!("/products-display/[number]", product.number));
    let metadata = Metadata::new("product", &product.name, canonical, summary.clone())
        .with_property("og:image", pictures.first().map(|picture| whole_picture(services, picture)))
        .with_property("product:price:amount", asking.now.map(|price| price.to_string()))
        .with_property("product:price:currency", asking.now.map(|_| product.currency.clone()))
        .with_linked_data(linked_data(services, exhibit, &summary))
        .with_breadcrumbs(services, trail, &product.name);
    Presented {
        number: product.number.clone(),
        name: product.name.clone(),
        details_html: keeping_language_in(exhibit.details_html.clone()),
        price: asking
            .now
            .map(label)
            .or(lowest.map(|price| t!("From {price}", price = label(price)))),
        former_price: asking.before.map(label),
        brand: product.brand.clone(),
        facts: facts(exhibit),
        stock: product.stock,
        in_stock: product.in_stock,
        pictures,
        contact: exhibit.contact.clone(),
        parent: parent.clone(),
        variants: variants.items.clone(),
        has_more_variants: variants.next.is_some(),
        options: exhibit.options.clone(),
        documents: exhibit.documents.iter().map(download).collect(),
        metadata,
    }
}

/// A product with none of its own has its first variant's.
fn pictures(Exhibit { product, parent, family, .. }: &Exhibit) -> Vec<Picture> {
    let sources = [product].into_iter().chain(family.iter().filter(|_| parent.is_none()));
    let own = sources.map(|each: &Product| &each.pictures).find(|pictures| !pictures.is_empty());
    let described = |(picture, place): (&Picture, usize)| match &*picture.alt {
        "" => {
            Picture { alt: t!("{name}, picture {place}", name = product.name), ..picture.clone() }
        }
        _ => picture.clone(),
    };
    own.into_iter().flatten().zip(1..).map(described).collect()
}

fn facts(Exhibit { product, attributes, .. }: &Exhibit) -> Vec<(String, String)> {
    let own = [
        (t!("Barcode"), product.barcode.clone().unwrap_or_default()),
        (t!("Tags"), product.tags.join(", ")),
    ];
    let own = own.into_iter().filter(|(_, value)| !value.is_empty());
    attributes.iter().cloned().chain(own.map(|(name, value)| (name.to_owned(), value))).collect()
}

fn download(document: &Document) -> (Crumb, String) {
    let link = Crumb {
        href: href!("/api/v1/documents/[id]", document.id).into(),
        label: document.title.clone(),
    };
    let kind = document
        .file_name
        .rsplit_once('.')
        .map(|(_, ending)| format!("{}, ", ending.to_uppercase()));
    (link, kind.unwrap_or_default() + &model::file_size(document.size.unsigned_abs()))
}
