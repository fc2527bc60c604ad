//! Gathers what a product's page shows to people and to search engines.

use catalogue::{Exhibit, markdown};
use model::catalogue::{Price, Product};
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
    let (asking, label) = (product.asking_price(), |price: Price| price.label(&product.currency));
    Presented {
        number: product.number.clone(),
        name: product.name.clone(),
        details_html: exhibit.details_html.clone(),
        price: asking
            .now
            .map(label)
            .or(is_priced_by_variants.then(|| "Priced by variant".to_owned())),
        former_price: asking.before.map(label),
        brand: product.brand.clone(),
        facts: facts(exhibit),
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

fn facts(Exhibit { product, attributes, .. }: &Exhibit) -> Vec<(String, String)> {
    let own = [
        ("Barcode", product.barcode.clone().unwrap_or_default()),
        ("Tags", product.tags.join(", ")),
    ];
    let own = own.into_iter().filter(|(_, value)| !value.is_empty());
    attributes.iter().cloned().chain(own.map(|(name, value)| (name.to_owned(), value))).collect()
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
        ("product:price:amount", product.asking_price().now.map(|price| price.to_string())),
        ("product:price:currency", product.asking_price().now.map(|_| product.currency.clone())),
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
    let offer = product.asking_price().now.map(|price| {
        without_blanks(json!({"@type": "Offer", "url": url, "price": price, "priceCurrency": product.currency, "availability": availability}))
    });
    without_blanks(json!({
        "@context": "https://schema.org",
        "@type": "Product",
        "sku": product.number,
        "name": product.name,
        "description": summary,
        "category": product.category,
        "brand": product.brand.as_ref().map(|name| json!({"@type": "Brand", "name": name})),
        "gtin": product.barcode.as_ref().filter(|code| is_gtin(code)),
        "url": url,
        "image": images,
        "inProductGroupWithID": product.variant_of,
        "offers": offer,
    }))
}

fn is_gtin(code: &str) -> bool {
    matches!(code.len(), 8 | 12..=14) && code.bytes().all(|byte| byte.is_ascii_digit())
}

fn without_blanks(mut value: Value) -> Value {
    if let Some(fields) = value.as_object_mut() {
        fields.retain(|_, field| !field.is_null() && *field != "" && *field != json!([]));
    }
    value
}
