//! Gathers what a product's page shows to people and to search engines.

use catalogue::{Exhibit, markdown};
use model::catalogue::Product;
use serde_json::{Value, json};

use super::presentation::Presented;
use crate::prelude::*;

pub fn present(services: &Services, exhibit: &Exhibit) -> Presented {
    let Exhibit { product, parent, variants, .. } = exhibit;
    let canonical = services.absolute(href!("/products-display/[number]", product.number));
    let summary = markdown::summary(&product.details);
    let images: Vec<_> = product
        .pictures
        .iter()
        .map(|picture| services.absolute(picture_url(picture, picture.width)))
        .collect();
    let is_priced_by_variants =
        parent.is_none() && variants.items.iter().any(|variant| variant.price.is_some());
    Presented {
        number: product.number.clone(),
        name: product.name.clone(),
        details_html: exhibit.details_html.clone(),
        price: product
            .price_label()
            .or(is_priced_by_variants.then(|| "Priced by variant".to_owned())),
        stock: product.stock,
        category: product.category.clone(),
        pictures: product.pictures.clone(),
        contact: exhibit.contact.clone(),
        parent: parent.clone(),
        variants: variants.items.clone(),
        has_more_variants: variants.next.is_some(),
        open_graph: open_graph(product, &canonical, &summary, images.first()),
        // With no `<` in it, no text can end the element.
        linked_data: linked_data(product, &canonical, &summary, images)
            .to_string()
            .replace('<', r"\u003c"),
        canonical,
        summary,
    }
}

fn open_graph(
    product: &Product,
    url: &str,
    summary: &str,
    image: Option<&String>,
) -> Vec<(String, String)> {
    let properties = [
        ("og:type", Some("product".to_owned())),
        ("og:title", Some(product.name.clone())),
        ("og:url", Some(url.to_owned())),
        ("og:description", Some(summary.to_owned()).filter(|summary| !summary.is_empty())),
        ("og:image", image.cloned()),
        ("product:price:amount", product.price.map(|price| price.to_string())),
        ("product:price:currency", product.price.map(|_| product.currency.clone())),
    ];
    properties
        .into_iter()
        .filter_map(|(property, content)| Some((property.to_owned(), content?)))
        .collect()
}

fn linked_data(product: &Product, url: &str, summary: &str, images: Vec<String>) -> Value {
    let availability = product.stock.map(|stock| {
        if stock.0 > 0 { "https://schema.org/InStock" } else { "https://schema.org/OutOfStock" }
    });
    let offer = product.price.map(|price| {
        without_blanks(json!({"@type": "Offer", "url": url, "price": price, "priceCurrency": product.currency, "availability": availability}))
    });
    without_blanks(json!({
        "@context": "https://schema.org",
        "@type": "Product",
        "sku": product.number,
        "name": product.name,
        "description": summary,
        "category": product.category,
        "url": url,
        "image": images,
        "inProductGroupWithID": product.variant_of,
        "offers": offer,
    }))
}

fn without_blanks(mut value: Value) -> Value {
    if let Some(fields) = value.as_object_mut() {
        fields.retain(|_, field| !field.is_null() && *field != "" && *field != json!([]));
    }
    value
}
