//! A product in schema.org's terms, as Google's guides to product snippets and variants have them.

use std::collections::BTreeMap;

use catalogue::{
    Exhibit,
    syndication::{gtin, option_name},
};
use model::catalogue::{Price, Product};

use crate::{
    metadata::{Typed, said, whole_picture},
    prelude::*,
};

const MOST_VARIANTS: usize = 50;

/// A product, or a group of them.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Described<'a> {
    #[serde(flatten)]
    texts: BTreeMap<&'static str, &'a str>,
    url: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    brand: Option<Typed<BTreeMap<&'static str, &'a str>>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    image: Vec<String>,
    #[serde(flatten)]
    sold: Option<Sold<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    varies_by: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    has_variant: Vec<Typed<Self>>,
}

#[derive(Serialize)]
struct Sold<'a> {
    sku: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    gtin: Option<&'a str>,
    offers: Typed<Offer<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Offer<'a> {
    url: String,
    price: Price,
    price_currency: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    availability: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    price_specification: Option<Typed<FormerPrice<'a>>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct FormerPrice<'a> {
    price_type: &'static str,
    price: Price,
    price_currency: &'a str,
}

/// `None` without a price, as Google takes a product with no offer for a fault.
pub fn linked_data<'a>(
    services: &Services,
    Exhibit { product, parent, family, options, .. }: &'a Exhibit,
    summary: &'a str,
) -> Option<Typed<Described<'a>>> {
    let variants = family
        .iter()
        .filter(|_| parent.is_none())
        .filter_map(|variant| offered(services, variant, summary));
    let variants = Vec::from_iter(variants.take(MOST_VARIANTS));
    if variants.is_empty() {
        return offered(services, product, summary);
    }
    let varies_by = options.iter().filter_map(|option| option_name(&option.name));
    let mut group = described(services, product, summary);
    group.texts.insert("productGroupID", &product.number);
    group.varies_by = varies_by.map(|name| format!("https://schema.org/{name}")).collect();
    group.has_variant = variants;
    Some(Typed { kind: "ProductGroup", properties: group })
}

fn offered<'a>(
    services: &Services,
    product: &'a Product,
    summary: &'a str,
) -> Option<Typed<Described<'a>>> {
    let mut properties = described(services, product, summary);
    properties.sold = Some(Sold {
        // Google allows no space in it.
        sku: product.number.replace(char::is_whitespace, "-"),
        gtin: gtin(product),
        offers: Typed { kind: "Offer", properties: offer(product, properties.url.clone())? },
    });
    let options =
        product.attributes.iter().filter_map(|(name, text)| Some((option_name(name)?, &**text)));
    let group = ("inProductGroupWithID", product.variant_of.as_deref().unwrap_or_default());
    properties.texts.extend(said(options.chain([group])));
    Some(Typed { kind: "Product", properties })
}

fn offer(product: &Product, url: String) -> Option<Offer<'_>> {
    let (asking, price_currency) = (product.asking_price(), &*product.currency);
    let availability = |is_in_stock| {
        if is_in_stock { "https://schema.org/InStock" } else { "https://schema.org/OutOfStock" }
    };
    let former = |price| Typed {
        kind: "UnitPriceSpecification",
        properties: FormerPrice {
            price_type: "https://schema.org/StrikethroughPrice",
            price,
            price_currency,
        },
    };
    Some(Offer {
        url,
        price: asking.now?,
        price_currency,
        availability: product.is_in_stock().map(availability),
        price_specification: asking.before.map(former),
    })
}

fn described<'a>(services: &Services, product: &'a Product, summary: &'a str) -> Described<'a> {
    let category = product.category.as_deref().unwrap_or_default();
    Described {
        texts: said([("name", &*product.name), ("description", summary), ("category", category)]),
        url: services.absolute(href!("/products-display/[number]", product.number)),
        brand: product
            .brand
            .as_deref()
            .map(|name| Typed { kind: "Brand", properties: said([("name", name)]) }),
        image: product.pictures.iter().map(|picture| whole_picture(services, picture)).collect(),
        sold: None,
        varies_by: Vec::new(),
        has_variant: Vec::new(),
    }
}
