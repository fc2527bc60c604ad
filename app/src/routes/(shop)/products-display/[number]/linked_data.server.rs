//! A product in schema.org's terms, as Google's guides to product snippets and variants have them.

use catalogue::{
    Exhibit,
    syndication::{gtin, option_name},
};
use model::catalogue::Product;
use serde_json::{Value, json};

use crate::{metadata::whole_picture, prelude::*};

const MOST_VARIANTS: usize = 50;

/// `None` without a price, as Google takes a product with no offer for a fault.
pub fn linked_data(
    services: &Services,
    Exhibit { product, parent, family, options, .. }: &Exhibit,
    summary: &str,
) -> Option<Value> {
    let variants = family
        .iter()
        .filter(|_| parent.is_none())
        .filter_map(|variant| offered(services, variant, summary));
    let variants = Vec::from_iter(variants.take(MOST_VARIANTS));
    if variants.is_empty() {
        return offered(services, product, summary);
    }
    let varies_by = options.iter().filter_map(|option| option_name(&option.name));
    let mut group = described(services, product, "ProductGroup", summary);
    group["productGroupID"] = product.number.clone().into();
    group["variesBy"] = varies_by.map(|name| format!("https://schema.org/{name}")).collect();
    group["hasVariant"] = variants.into();
    Some(group)
}

fn offered(services: &Services, product: &Product, summary: &str) -> Option<Value> {
    let asking = product.asking_price();
    let mut value = described(services, product, "Product", summary);
    value["offers"] = json!({
        "@type": "Offer",
        "url": value["url"],
        "price": asking.now?,
        "priceCurrency": product.currency,
        "availability": product.is_in_stock().map(|is| if is { "https://schema.org/InStock" } else { "https://schema.org/OutOfStock" }),
        "priceSpecification": asking.before.map(|price| json!({
            "@type": "UnitPriceSpecification",
            "priceType": "https://schema.org/StrikethroughPrice",
            "price": price,
            "priceCurrency": product.currency,
        })),
    });
    // Google allows no space in it.
    value["sku"] = product.number.replace(char::is_whitespace, "-").into();
    value["gtin"] = gtin(product).into();
    value["inProductGroupWithID"] = product.variant_of.clone().into();
    for (name, text) in &product.attributes {
        option_name(name).inspect(|&property| value[property] = text.clone().into());
    }
    Some(value)
}

fn described(services: &Services, product: &Product, kind: &str, summary: &str) -> Value {
    json!({
        "@type": kind,
        "name": product.name,
        "description": summary,
        "category": product.category,
        "brand": product.brand.as_ref().map(|name| json!({"@type": "Brand", "name": name})),
        "url": services.absolute(href!("/products-display/[number]", product.number)),
        "image": Vec::from_iter(product.pictures.iter().map(|picture| whole_picture(services, picture))),
    })
}
