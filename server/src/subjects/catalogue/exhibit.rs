//! All that a published product's page shows to everyone with one outlook.

use std::{collections::BTreeMap, sync::Arc};

use formats::markdown;
use model::{
    Limit, Paged,
    catalogue::{
        Card, Document, Picture, Product, ProductNumber, PublicAnswer, Translations, Variant,
        VariantOption, variant_picker,
    },
};
use sqlx::types::Json;

use super::{
    NO_SUCH_PRODUCT, Outlook, answers, cards, contact, documents, language_code, number_key,
    row::ProductRow,
};
use crate::{
    Actor, Db, Result,
    services::{
        cache::{OVERHEAD, Weight},
        rules::Operation,
    },
    subjects::languages,
};

const MOST_CARDS: Limit = Limit::of(50);
/// How many variants the picker chooses among.
const MOST_VARIANTS: i64 = 250;
/// In bytes. A longer value of a variant is not kept with its family.
const LONGEST_OPTION: usize = 240;

pub struct Exhibit {
    /// A variant has its product's details, pictures, category, brand, attributes and contact where it has none of its own.
    pub product: Product,
    /// The public ones, in their order.
    pub attributes: Vec<(String, String)>,
    /// Sanitised.
    pub details_html: String,
    /// The number and name of the product that this is a variant of.
    pub parent: Option<(String, String)>,
    /// Its own or, for a variant, its product's.
    pub variants: Paged<Card>,
    /// The contact's name, unless they have left.
    pub contact: Option<String>,
    pub has_comments: bool,
    /// Its own and, for a variant, its product's.
    pub answers: Vec<PublicAnswer>,
    /// Likewise.
    pub documents: Vec<Document>,
    /// The variants whole, but for their details.
    pub family: Vec<Product>,
    pub options: Vec<VariantOption>,
    pub related: Vec<Card>,
}

pub async fn exhibit(db: &Db, actor: &Actor, number: &ProductNumber) -> Result<Arc<Exhibit>> {
    let outlook = &Outlook::in_shop(db, actor, Operation::Get).await?;
    let key = outlook.key(db, number).await?;
    db.memos().exhibits.get(db, &key, || gather(db, outlook, number)).await
}

async fn gather(db: &Db, outlook: &Outlook, number: &ProductNumber) -> Result<Exhibit> {
    let (mut product, extras) = read(db, outlook, number).await?;
    let parent = match &product.variant_of {
        Some(number) => outlook
            .products(db, &[number_key(number)])
            .await?
            .pop()
            .map(|parent| parent.in_language(locale::chosen())),
        None => None,
    };
    parent.iter().for_each(|parent| inherit(&mut product, parent));
    let head = parent.as_ref().unwrap_or(&product);

    let (variants, family) = if extras.has_variants || parent.is_some() {
        read_family(db, outlook, head).await?
    } else {
        (Paged { items: Vec::new(), next: None }, Vec::new())
    };
    let names = if family.iter().chain([&product]).any(|each| !each.attributes.is_empty()) {
        sqlx::query_scalar!("select name from attributes where is_public order by position, id")
            .fetch_all(&db.pool)
            .await?
    } else {
        Vec::new()
    };
    let choices = Vec::from_iter(family.iter().map(as_choice));
    let (mut options, texts) =
        (variant_picker(&choices, &names, &product.number), languages::texts(db).await?);
    options.iter_mut().for_each(|option| option.name = texts.label(&option.name).to_owned());
    let has_variant_in_stock =
        parent.is_none() && family.iter().any(|variant| variant.is_in_stock() == Some(true));
    let related = match &product.category {
        Some(category) => {
            cards::neighbours(db, outlook, category, &number_key(&head.number)).await?
        }
        None => Vec::new(),
    };
    let mut owners = vec![product.id.0, head.id.0];
    owners.dedup();
    Ok(Exhibit {
        attributes: names
            .into_iter()
            .filter_map(|name| {
                product
                    .attributes
                    .get(&name)
                    .cloned()
                    .map(|value| (texts.label(&name).to_owned(), value))
            })
            .collect(),
        details_html: markdown::to_html(&product.details),
        contact: contact(db, &product).await?.map(|contact| contact.name),
        has_comments: extras.has_comments,
        answers: if extras.has_answers { answers::of(db, product.id).await? } else { Vec::new() },
        documents: if extras.has_documents {
            documents::of(db, &owners).await?
        } else {
            Vec::new()
        },
        parent: parent.map(|parent| (parent.number, parent.name)),
        product: match product.is_in_stock() {
            Some(false) if has_variant_in_stock => {
                Product { stock: None, in_stock: None, ..product }
            }
            _ => product,
        },
        variants,
        family,
        options,
        related,
    })
}

async fn read_family(
    db: &Db,
    outlook: &Outlook,
    head: &Product,
) -> Result<(Paged<Card>, Vec<Product>)> {
    let keys = sqlx::query_scalar!(
        "select number_key from products where variant_of = $1 and is_published and deleted_at is null and is_within(limited_to, $3)
         order by variant_of, number_key limit $2",
        head.id.0,
        MOST_VARIANTS,
        outlook.range.buyers(),
    );
    let keys = keys.fetch_all(&db.pool).await?;
    let mut cards =
        cards::of_keys(db, outlook, &keys[..keys.len().min(MOST_CARDS.get() + 1)]).await?;
    let family = outlook.products(db, &keys).await?.into_iter().map(|variant| {
        let mut variant = variant.in_language(locale::chosen());
        // Here they are listed under their product's name, which need not be repeated.
        if let Some(card) = cards.iter_mut().find(|card| card.number == variant.number) {
            card.name.clone_from(&variant.name);
        }
        inherit(&mut variant, head);
        variant.pictures.truncate(1);
        variant.attributes.retain(|_, value| value.len() <= LONGEST_OPTION);
        Product { details: String::new(), ..variant }
    });
    let family = family.collect();
    Ok((Paged::of(cards, MOST_CARDS, |last| last.number.clone()), family))
}

fn as_choice(variant: &Product) -> Variant {
    Variant {
        number: variant.number.clone(),
        name: variant.name.clone(),
        attributes: variant.attributes.clone(),
        is_sold_out: variant.is_in_stock() == Some(false),
    }
}

/// Most products have none of these, and so need no query for them.
struct Extras {
    has_variants: bool,
    has_comments: bool,
    has_answers: bool,
    has_documents: bool,
}

async fn read(db: &Db, outlook: &Outlook, number: &ProductNumber) -> Result<(Product, Extras)> {
    let keys = [number_key(number.as_str())];
    let row = sqlx::query!(
        r#"select id as "id!", number as "number!", name as "name!",
                  name_of_variant(coalesce(translations -> $3 ->> 'name', name), variant_of, $3), translations as "translations: Json<Translations>",
                  details as "details!", price, stock, version as "version!", category, contact_id, parent_number(variant_of),
                  pictures_of(id) as "pictures!: Json<Vec<Picture>>", sale_price, brand, barcode, tags as "tags!", limited_to,
                  case when attributes <> '{}' then named_attributes(attributes, false) end
                      as "attributes: Json<BTreeMap<String, String>>",
                  exists (select from products where variant_of = own.id offset 0) as "has_variants!",
                  exists (select from comments where product_id = own.id offset 0) as "has_comments!",
                  exists (select from product_answers where product_id in (own.id, own.variant_of) offset 0) as "has_answers!",
                  exists (select from product_documents where product_id in (own.id, own.variant_of) offset 0) as "has_documents!"
           from offered_products($2) own where number_key = $1"#,
        keys[0],
        outlook.range.buyers(),
        language_code(),
    );
    let row = row.fetch_optional(&db.pool).await?.ok_or(NO_SUCH_PRODUCT)?;
    let product = ProductRow {
        id: row.id,
        number: row.number,
        name: row.name,
        details: row.details,
        price: row.price,
        stock: row.stock,
        is_published: true,
        version: row.version,
        category: row.category,
        contact_id: row.contact_id,
        parent_number: row.parent_number,
        pictures: row.pictures,
        sale_price: row.sale_price,
        brand: row.brand,
        barcode: row.barcode,
        tags: row.tags,
        attributes: row.attributes,
        limited_to: row.limited_to,
        translations: row.translations,
    };
    let product = product.into_product(db).in_language(locale::chosen());
    let product = Product { name: row.name_of_variant.unwrap_or(product.name), ..product };
    let extras = Extras {
        has_variants: row.has_variants,
        has_comments: row.has_comments,
        has_answers: row.has_answers,
        has_documents: row.has_documents,
    };
    Ok((outlook.show(db, product, &outlook.prices(db, &keys).await?), extras))
}

pub(super) fn inherit(variant: &mut Product, parent: &Product) {
    if variant.details.is_empty() {
        variant.details.clone_from(&parent.details);
    }
    if variant.pictures.is_empty() {
        variant.pictures.clone_from(&parent.pictures);
    }
    variant.category = variant.category.take().or_else(|| parent.category.clone());
    variant.brand = variant.brand.take().or_else(|| parent.brand.clone());
    for (name, value) in &parent.attributes {
        variant.attributes.entry(name.clone()).or_insert_with(|| value.clone());
    }
    variant.contact = variant.contact.or(parent.contact);
}

impl Weight for Exhibit {
    fn weight(&self) -> usize {
        let pictures =
            self.product.pictures.iter().map(|picture| size_of::<Picture>() + picture.alt.len());
        size_of::<Self>()
            + self.product.details.len()
            + self.details_html.len()
            + self.variants.weight()
            + (self.family.len() + self.related.len() + self.documents.len()) * 3 * OVERHEAD
            + self
                .attributes
                .iter()
                .map(|(name, value)| 2 * (name.len() + value.len()))
                .sum::<usize>()
            + self.product.tags.weight()
            + self.answers.iter().map(|each| each.question.len() + each.answer.len()).sum::<usize>()
            + pictures.sum::<usize>()
    }
}
