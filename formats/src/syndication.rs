//! Products as feeds: Atom, and the RSS that Google Merchant Center reads.

use locale::in_english;
use model::catalogue::{Price, Product};
use time::{OffsetDateTime, format_description::well_known::Rfc3339};

use crate::markdown;

/// Google's limits.
const LONGEST_ID: usize = 50;
const LONGEST_TITLE: usize = 150;
const LONGEST_DESCRIPTION: usize = 4999;
const MOST_PICTURES: usize = 11;
const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feed {
    Atom,
    Google,
}

pub struct Channel {
    pub company: String,
    pub home_url: String,
    pub own_url: String,
    pub updated_at: OffsetDateTime,
}

pub struct Item<'a> {
    pub product: &'a Product,
    /// `None` if that is not told.
    pub is_available: Option<bool>,
    pub updated_at: OffsetDateTime,
    pub url: String,
    pub picture_urls: Vec<String>,
}

impl Feed {
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Atom => "application/atom+xml; charset=utf-8",
            Self::Google => "application/xml; charset=utf-8",
        }
    }

    pub fn opening(self, channel: &Channel) -> String {
        let [company, home, own] =
            [&channel.company, &channel.home_url, &channel.own_url].map(|text| escaped(text));
        match self {
            Self::Atom => format!(
                "{DECLARATION}<feed xmlns=\"http://www.w3.org/2005/Atom\">\n<id>{own}</id><title>{company}</title>\
                 <updated>{}</updated><author><name>{company}</name></author>\
                 <link rel=\"self\" href=\"{own}\"/><link href=\"{home}\"/>\n",
                moment(channel.updated_at)
            ),
            Self::Google => format!(
                "{DECLARATION}<rss version=\"2.0\" xmlns:g=\"http://base.google.com/ns/1.0\">\n<channel>\
                 <title>{company}</title><link>{home}</link><description>The products of {company}</description>\n"
            ),
        }
    }

    pub fn item(self, item: &Item) -> String {
        match self {
            Self::Atom => atom_entry(item),
            Self::Google => google_item(item),
        }
    }

    pub fn closing(self) -> &'static str {
        match self {
            Self::Atom => "</feed>\n",
            Self::Google => "</channel></rss>\n",
        }
    }
}

/// What the variants may differ in, by Google's name for it.
pub fn option_name(attribute: &str) -> Option<&'static str> {
    match &*attribute.to_lowercase() {
        "color" | "colour" | "farbe" | "couleur" | "kleur" | "colore" => Some("color"),
        "size" | "größe" | "taille" | "maat" | "talla" | "taglia" => Some("size"),
        "material" | "matière" | "materiaal" | "materiale" => Some("material"),
        "pattern" | "muster" | "motif" => Some("pattern"),
        _ => None,
    }
}

/// Its barcode, if that has the form of a GTIN.
pub fn gtin(product: &Product) -> Option<&str> {
    let is_gtin = |code: &&str| {
        matches!(code.len(), 8 | 12..=14) && code.bytes().all(|byte| byte.is_ascii_digit())
    };
    product.barcode.as_deref().filter(is_gtin)
}

fn atom_entry(Item { product, updated_at, url, picture_urls, .. }: &Item) -> String {
    let price =
        product.asking_price().now.map(|price| in_english(|| price.label(&product.currency)));
    let summary = [price, Some(markdown::summary(&product.details))].into_iter().flatten();
    let summary = Vec::from_iter(summary.filter(|part| !part.is_empty())).join(" · ");
    let mut xml = elements([
        ("id", Some(format!("urn:uuid:{}", product.id))),
        ("title", Some(product.name.clone())),
        ("updated", Some(moment(*updated_at))),
        ("summary", Some(summary)),
    ]);
    for (start, value) in [
        ("link href", Some(url)),
        ("link rel=\"enclosure\" href", picture_urls.first()),
        ("category term", product.category.as_ref()),
    ] {
        xml.extend(value.map(|value| format!("<{start}=\"{}\"/>", escaped(value))));
    }
    format!("<entry>{xml}</entry>\n")
}

fn google_item(Item { product, is_available, url, picture_urls, .. }: &Item) -> String {
    let (asking, gtin) = (product.asking_price(), gtin(product));
    let money = |price: Price| format!("{price} {}", product.currency);
    let is_short = |number: &String| number.chars().count() <= LONGEST_ID;
    let id = Some(product.number.clone()).filter(is_short).unwrap_or(product.id.to_string());
    let description = Some(markdown::plain(&product.details, LONGEST_DESCRIPTION));
    let availability = is_available.map(|is| if is { "in_stock" } else { "out_of_stock" });
    let fields = [
        ("g:id", Some(id)),
        ("title", Some(product.name.chars().take(LONGEST_TITLE).collect())),
        ("description", description.filter(|text| !text.is_empty()).or(Some(product.name.clone()))),
        ("link", Some(url.clone())),
        ("g:image_link", picture_urls.first().cloned()),
        ("g:availability", availability.map(str::to_owned)),
        ("g:price", asking.before.or(asking.now).map(money)),
        ("g:sale_price", asking.before.and(asking.now).map(money)),
        ("g:brand", product.brand.clone()),
        ("g:gtin", gtin.map(str::to_owned)),
        (
            "g:identifier_exists",
            (gtin.is_none() && product.brand.is_none()).then(|| "no".to_owned()),
        ),
        ("g:product_type", product.category.clone()),
        ("g:item_group_id", product.variant_of.clone().filter(is_short)),
    ];
    let others = picture_urls.iter().take(MOST_PICTURES).skip(1);
    let others = others.map(|url| ("g:additional_image_link", Some(url.clone())));
    let options = ["g:color", "g:size", "g:material", "g:pattern"].map(|element| {
        let is_it = |name: &&String| option_name(name) == element.strip_prefix("g:");
        (
            element,
            product.attributes.keys().find(is_it).map(|name| product.attributes[name].clone()),
        )
    });
    format!("<item>{}</item>\n", elements(fields.into_iter().chain(others).chain(options)))
}

fn elements(fields: impl IntoIterator<Item = (&'static str, Option<String>)>) -> String {
    let filled = fields.into_iter().filter_map(|(name, text)| Some((name, text?)));
    filled.map(|(name, text)| format!("<{name}>{}</{name}>", escaped(&text))).collect()
}

/// Without the characters that XML cannot hold even as references.
fn escaped(text: &str) -> String {
    let is_forbidden = |letter| matches!(letter, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(text.replace(is_forbidden, " ")).into_owned()
}

fn moment(at: OffsetDateTime) -> String {
    at.format(&Rfc3339).unwrap_or_default()
}
