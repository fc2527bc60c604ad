//! Gathers what a product's page shows to people and to search engines.

use catalogue::{Listing, Shelf, markdown};
use model::{
    Limit,
    catalogue::{FilterForm, Product},
};
use serde_json::{Value, json};

use super::presentation::Presented;
use crate::prelude::*;

pub async fn present(
    db: &Db,
    actor: &Actor,
    services: &Services,
    mut product: Product,
) -> Result<Presented> {
    let parent = match &product.variant_of {
        Some(number) => Some(catalogue::get(db, actor, Shelf::Published, &number.parse()?).await?),
        None => None,
    };
    if let Some(parent) = &parent {
        inherit(&mut product, parent);
    }
    let filter = FilterForm {
        variant_of: parent.as_ref().unwrap_or(&product).number.clone(),
        ..FilterForm::default()
    };
    let listing = Listing { filter, limit: Limit::of(50), ..Listing::default() };
    let variants = catalogue::cards(db, actor, listing).await?.page;
    let canonical = services.absolute(href!("/products-display/[number]", product.number));
    let summary = markdown::summary(&product.details);
    let images: Vec<_> = product
        .pictures
        .iter()
        .map(|picture| services.absolute(picture_url(picture, picture.width)))
        .collect();
    let is_priced_by_variants =
        parent.is_none() && variants.items.iter().any(|variant| variant.price.is_some());
    Ok(Presented {
        details_html: markdown::to_html(&product.details),
        price: product
            .price_label()
            .or(is_priced_by_variants.then(|| "Priced by variant".to_owned())),
        contact: catalogue::contact(db, &product).await?.map(|contact| contact.name),
        parent: parent.map(|parent| (parent.number, parent.name)),
        has_more_variants: variants.next.is_some(),
        variants: variants.items,
        open_graph: open_graph(&product, &canonical, &summary, images.first()),
        // With no `<` in it, no text can end the element.
        linked_data: linked_data(&product, &canonical, &summary, images)
            .to_string()
            .replace('<', r"\u003c"),
        canonical,
        summary,
        number: product.number,
        name: product.name,
        stock: product.stock,
        category: product.category,
        pictures: product.pictures,
    })
}

/// A variant shows its product's where it has none of its own.
fn inherit(variant: &mut Product, parent: &Product) {
    if variant.details.is_empty() {
        variant.details.clone_from(&parent.details);
    }
    if variant.pictures.is_empty() {
        variant.pictures.clone_from(&parent.pictures);
    }
    variant.category = variant.category.take().or_else(|| parent.category.clone());
    variant.contact = variant.contact.or(parent.contact);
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
